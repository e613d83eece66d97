// sglmy classify
#include "cli/subcommands.hpp"

#include <fmt/format.h>

namespace sglmy::cli {
namespace {

void set_shard(Selection& selection, const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos)
    throw InputError(fmt::format("'{}' is not of the form I/N, such as 1/4", text));
  selection.shards = whole_number(text.substr(slash + 1), 1);
  selection.shard = whole_number(text.substr(0, slash));
  if (selection.shard < 1 || selection.shard > selection.shards)
    throw InputError(fmt::format("the parts are numbered from 1/{0} to {0}/{0}", selection.shards));
}

}  // namespace

ExitStatus run_classify(Command& command) {
  Job job(command, "--sample N or --shard I/N does fewer");
  Selection selection;
  const auto shard = [&](const std::string& text) { set_shard(selection, text); };
  const auto sample = [&](const std::string& text) { selection.sample = whole_number(text, 1); };
  const auto seed = [&](const std::string& text) { selection.seed = whole_number(text); };
  job.add_file();
  job.add_complex_options();
  command.option("--shard", "I/N", shard, "Do part I of N, from 1; the counts of the parts add up");
  command.option("--sample", "N", sample, "Do N distinct switching classes, drawn uniformly");
  command.option("--seed", "S", seed, "The seed of the sample (default 0)");
  job.parse(
      "The file's own signs play no part. Homology is computed once for each switching class,\n"
      "and there are 2^(arrows - vertices + components) of those, or edges for a signed graph.",
      {"classify five-101.txt", "classify network.csv --max-degree 1 --sample 1000 --seed 7"});
  if (command.given("--seed") && selection.sample == 0) throw InputError("--seed needs --sample N");

  const Graph graph = job.load().graph;
  const Classification result = classify(graph, job.options, selection);
  print(job.json
            ? classification_json(graph, result, job.options, selection).line()
            : summary_line(job.file, graph) + classification_text(graph, result, job.options, selection));
  return success;
}

}  // namespace sglmy::cli
