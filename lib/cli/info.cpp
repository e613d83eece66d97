// sglmy info
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_info(Command& command) {
  std::string file;
  Control control;
  ReadOptions reading;
  bool json = false;
  add_graph_file(command, file);
  add_json_flag(command, json);
  add_control_options(command, control);
  add_reading_options(command, reading);
  command.explain(
      "Each weak component, largest first, comes with a witness: two sides such that exactly the\n"
      "negative arrows join them, or a cycle, taken along or against arrows, whose sign is -1.",
      {"info bowtie.txt --undirected"});
  command.parse();

  const ReadResult read = load_graph(file, reading, control);
  print(json ? info_json(read).line() : summary_line(file, read.graph) + info_text(read));
  return success;
}

}  // namespace sglmy::cli
