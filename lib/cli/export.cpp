// sglmy export
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_export(Command& command) {
  std::string file;
  std::string folder;
  Options options;
  ReadOptions reading;
  bool json = false;
  add_graph_file(command, file);
  command.option("-o,--output", "DIR", folder, "The folder to write; an earlier export in it is replaced");
  command.required();
  add_complex_options(command, options);
  add_json_flag(command, json);
  add_control_options(command, options.control);
  add_reading_options(command, reading);
  command.explain(
      "For each degree p from 0 to N + 1 it writes boundary_p.mtx, gram_p.mtx, basis_p.mtx (the\n"
      "basis of Ω, a column for each chain) and paths_p.tsv (the path of each row of the basis).\n"
      "Entries are exact integers. It warns of any that a double cannot hold.",
      {"export network.csv -o matrices --max-degree 1"});
  command.parse();

  const Graph graph = load_graph(file, reading, options.control).graph;
  ExportResult result;
  while_writing([&] { result = export_matrices(folder, graph, options); });
  for (const std::string& warning : result.warnings) warn(warning);
  print(json ? export_json(graph, result).line() : summary_line(file, graph) + export_text(result, folder));
  return success;
}

}  // namespace sglmy::cli
