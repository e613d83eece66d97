// sglmy homology
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_homology(Command& command) {
  Job job(command, "a lower --max-degree is quicker");
  job.add_file();
  job.add_complex_options();
  command.flag("--cycles", job.options.cycles, "Also print cycles whose classes are a basis");
  job.parse(
      "A cycle of degree 1 is printed as a closed walk in the double cover, where v+ and v-\n"
      "are the two lifts of v, and ← is a step against an arrow.",
      {"homology bowtie.txt --undirected --cycles",
       "homology network.csv.gz --max-degree 1 --ring Z --json"});

  const Graph graph = job.load().graph;
  const Homology result = homology(graph, job.options);
  const HomologyView view = view_of(result, job.options.cycles);
  print(job.json ? homology_json(view).line() : summary_line(job.file, graph) + homology_text(view));
  return success;
}

}  // namespace sglmy::cli
