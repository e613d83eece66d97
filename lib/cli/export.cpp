// sglmy export
#include <sglmy/matrices.hpp>

#include "base/escape.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "base/json.hpp"
#include "cli/subcommands.hpp"
#include "cli/text.hpp"

#include <fmt/format.h>

namespace sglmy::cli {

using detail::Json;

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
  warn_if_long(graph, options.max_degree);
  ExportResult result;
  while_writing([&] { result = export_matrices(folder, graph, options); });
  for (const std::string& warning : result.warnings) warn(warning);
  if (json) {
    print(Json::object({{"vertices", graph.vertex_count()},
                        {"arrows", graph.arrows().size()},
                        {"omega", result.omega},
                        {"files", result.files},
                        {"warnings", result.warnings}})
              .line());
  } else {
    print(fmt::format("{}Wrote {} files to {}, for degrees 0 to {}, where dim Ω = {}\n",
                      summary_line(file, graph), result.files.size(), detail::printable(folder),
                      options.max_degree + 1, tuple_text({result.omega.begin(), result.omega.end()})));
  }
  return success;
}

}  // namespace sglmy::cli
