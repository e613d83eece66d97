// sglmy export
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_export(Command& command) {
  Job job(command);
  std::string folder;
  job.add_file();
  command.option("-o,--output", "DIR", folder, "The folder to write; an earlier export in it is replaced");
  command.required();
  job.add_complex_options();
  job.parse(
      "For each degree p from 0 to N + 1 it writes boundary_p.mtx, gram_p.mtx, basis_p.mtx (the\n"
      "basis of Ω, a column for each chain) and paths_p.tsv (the path of each row of the basis).\n"
      "Entries are exact integers. It warns of any that a double cannot hold.",
      {"export network.csv -o matrices --max-degree 1"});

  const Graph graph = job.load().graph;
  ExportResult result;
  while_writing([&] { result = export_matrices(folder, graph, job.options); });
  for (const std::string& warning : result.warnings) warn(warning);
  print(job.json ? export_json(graph, result).line()
                 : summary_line(job.file, graph) + export_text(result, folder));
  return success;
}

}  // namespace sglmy::cli
