// sglmy compare
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_compare(Command& command) {
  Job job(command, "a lower --max-degree is quicker");
  std::string first_file;
  std::string second_file;
  command.argument("FIRST", first_file, "The graph before the change");
  command.argument("SECOND", second_file, "The graph after it");
  job.add_complex_options(fields_only);
  command.flag("--cycles", job.options.cycles, "Also print a cycle for each shared, lost and gained class");
  job.parse(
      "Vertices are matched by name. A class is shared if one cycle carries it in both graphs.\n"
      "The first graph's other classes are lost, and the second's are gained. Signs are compared\n"
      "as given, so a switching can change the counts. The reading options apply to both graphs.",
      {"compare five-020.txt five-040.txt", "compare healthy.csv diseased.csv --max-degree 1 --cycles"});
  require_one_stdin({first_file, second_file});

  const Graph first = job.load(first_file).graph;
  const Graph second = job.load(second_file).graph;
  const Comparison result = compare(first, second, job.options);
  print(job.json ? comparison_json(result, job.options.cycles).line()
                 : summary_line(first_file, first) + summary_line(second_file, second) +
                       comparison_text(result, job.options.cycles));
  return success;
}

}  // namespace sglmy::cli
