// sglmy cover
#include <sglmy/cover.hpp>

#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_cover(Command& command) {
  Job job(command);
  std::string output = "-";
  job.add_file();
  add_graph_output(command, output);
  job.parse(
      "The two lifts of a vertex v are named v+ and v-, and every arrow is positive. The list\n"
      "reads back with no options.",
      {"cover bowtie.txt --undirected | sglmy homology -"});
  require_distinct(job.file, output);

  save_graph(output, job.json, [&] { return double_cover(job.load().graph); });
  return success;
}

}  // namespace sglmy::cli
