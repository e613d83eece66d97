// sglmy homology
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_homology(Command& command) {
  std::string file;
  Options options;
  ReadOptions reading;
  bool json = false;
  add_graph_file(command, file);
  add_complex_options(command, options);
  command.flag("--cycles", options.cycles, "Also print cycles whose classes are a basis");
  add_json_flag(command, json);
  add_control_options(command, options.control, "a lower --max-degree is quicker");
  add_reading_options(command, reading);
  command.explain(
      "A cycle of degree 1 is printed as a closed walk in the double cover, where v+ and v-\n"
      "are the two lifts of v, and ← is a step against an arrow.",
      {"homology bowtie.txt --undirected --cycles",
       "homology network.csv.gz --max-degree 1 --ring Z --json"});
  command.parse();

  const Graph graph = load_graph(file, reading, options.control).graph;
  const Homology result = homology(graph, options);
  const HomologyView view = view_of(result, options.cycles);
  print(json ? homology_json(view).line() : summary_line(file, graph) + homology_text(view));
  return success;
}

}  // namespace sglmy::cli
