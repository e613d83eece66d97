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
  std::string file;
  Options options;
  Selection selection;
  ReadOptions reading;
  bool seeded = false;
  bool json = false;
  const auto shard = [&](const std::string& text) { set_shard(selection, text); };
  const auto sample = [&](const std::string& text) { selection.sample = whole_number(text, 1); };
  const auto seed = [&](const std::string& text) {
    selection.seed = whole_number(text);
    seeded = true;
  };
  add_graph_file(command, file);
  add_complex_options(command, options);
  command.option("--shard", "I/N", shard, "Do part I of N, from 1; the counts of the parts add up");
  command.option("--sample", "N", sample, "Do N distinct switching classes, drawn uniformly");
  command.option("--seed", "S", seed, "The seed of the sample (default 0)");
  add_json_flag(command, json);
  add_control_options(command, options.control, "--sample N or --shard I/N does fewer");
  add_reading_options(command, reading);
  command.explain(
      "The file's own signs play no part. Homology is computed once for each switching class,\n"
      "and there are 2^(arrows - vertices + components) of those, or edges for a signed graph.",
      {"classify five-101.txt", "classify network.csv --max-degree 1 --sample 1000 --seed 7"});
  command.parse();
  if (seeded && selection.sample == 0) throw InputError("--seed needs --sample N");

  const Graph graph = load_graph(file, reading, options.control).graph;
  const Classification result = classify(graph, options, selection);
  print(json ? classification_json(graph, result, options, selection).line()
             : summary_line(file, graph) + classification_text(graph, result, options, selection));
  return success;
}

}  // namespace sglmy::cli
