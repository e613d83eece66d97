// sglmy cover
#include <sglmy/cover.hpp>

#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_cover(Command& command) {
  std::string file;
  std::string output = "-";
  Control control;
  ReadOptions reading;
  bool json = false;
  add_graph_file(command, file);
  add_graph_output(command, output);
  add_json_flag(command, json);
  add_control_options(command, control);
  add_reading_options(command, reading);
  command.explain(
      "The two lifts of a vertex v are named v+ and v-, and every arrow is positive. The list\n"
      "reads back with no options.",
      {"cover bowtie.txt --undirected | sglmy homology -"});
  command.parse();
  require_distinct(file, output);

  save_graph(output, double_cover(load_graph(file, reading, control).graph), json);
  return success;
}

}  // namespace sglmy::cli
