// sglmy info
#include "cli/subcommands.hpp"

namespace sglmy::cli {

ExitStatus run_info(Command& command) {
  Job job(command);
  job.add_file();
  job.parse(
      "Each weak component, largest first, comes with a witness: two sides such that exactly the\n"
      "negative arrows join them, or a cycle, taken along or against arrows, whose sign is -1.\n"
      "The line 'with no guess' has the flags that read the file in just this way: use them in a script.",
      {"info bowtie.txt --undirected"});

  const ReadResult read = job.load();
  print(job.json ? info_json(read).line() : summary_line(job.file, read.graph) + info_text(read));
  return success;
}

}  // namespace sglmy::cli
