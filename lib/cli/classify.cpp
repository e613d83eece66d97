// sglmy classify
#include <sglmy/classify.hpp>
#include <sglmy/error.hpp>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/report.hpp"
#include "cli/subcommands.hpp"
#include "cli/text.hpp"

#include <fmt/format.h>

#include <chrono>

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

/// Classes cost about alike, so the first seconds tell how long all of them will take.
void warn_by_pace(Control& control) {
  using Clock = std::chrono::steady_clock;
  control.progress = [bar = control.progress, start = Clock::now(),
                      warned = false](const Progress& progress) mutable {
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    if (!warned && seconds > 2 && progress.done > 0 && progress.done < progress.total) {
      const double minutes =
          seconds / 60 * static_cast<double>(progress.total) / static_cast<double>(progress.done);
      warned = minutes >= 2;
      if (warned)
        warn(fmt::format(
            "at this pace the {} switching classes take about {:.0f} {}; --sample N or --shard I/N does "
            "fewer",
            progress.total, minutes < 120 ? minutes : minutes / 60, minutes < 120 ? "minutes" : "hours"));
    }
    if (bar) bar(progress);
  };
}

Integer visited_classes(const Classification& result) {
  Integer visited = 0;
  for (const auto& found : result.classes) visited += found.switching_classes;
  return visited;
}

/// Every count of all the classes, or of the signings in one, is a power of two; a long one is written so.
std::string count_text(const Integer& count) {
  constexpr unsigned longest = 64;
  if (count == 0 || msb(count) <= longest) return count.str();
  const auto twos = lsb(count);
  const Integer odd = count >> twos;
  return fmt::format("{}2^{}", odd == 1 ? "" : odd.str() + " × ", twos);
}

std::string scope_line(const Classification& result, const Selection& selection) {
  const std::string total = count_text(result.total_switching_classes);
  const std::string visited = visited_classes(result).str();
  const std::string part = fmt::format("Shard {}/{}", selection.shard, selection.shards);
  if (selection.sample != 0)
    return fmt::format(
        "{} random sample with seed {}: {} of the {} switching classes. Counts are of the sample only.\n",
        selection.shards > 1 ? part + " of a" : "A", selection.seed, visited, total);
  if (selection.shards > 1) return fmt::format("{}: {} of the {} switching classes\n", part, visited, total);
  return fmt::format("All signings, in {} switching class{}\n", total, total == "1" ? "" : "es");
}

std::string classes_text(const Graph& graph, const Classification& result, const Options& options) {
  std::vector<std::vector<std::string>> rows{
      {"Betti numbers", "signings", "switching classes",
       fmt::format("negative {} of a representative", graph.is_undirected() ? "edges" : "arrows")}};
  for (const auto& found : result.classes) {
    const auto arrow = [&](std::size_t i) { return arrow_text(graph, found.negative[i]); };
    rows.push_back({tuple_text(found.betti), count_text(found.signings), found.switching_classes.str(),
                    found.negative.empty() ? "none" : list_text(found.negative.size(), arrow)});
  }
  return fmt::format("{} {}\n\n{}", counted(result.classes.size(), "Betti vector"),
                     convention_text(options.ring.name(), options.regular), table_text("lrrl", rows));
}

Json classes_json(const Graph& graph, const Classification& result, const Options& options,
                  const Selection& selection) {
  const auto pair = [&names = graph.names()](const Arrow& a) {
    return Json::array({names[a.tail], names[a.head]});
  };
  const auto one_class = [&pair](const Classification::Class& found) {
    return Json::object({{"betti", found.betti},
                         {"signings", found.signings.str()},
                         {"switching_classes", found.switching_classes.str()},
                         {"negative", Json::array(found.negative, pair)}});
  };
  Json json = Json::object({{"vertices", graph.vertex_count()},
                            {"arrows", graph.arrows().size()},
                            {"ring", options.ring.name()},
                            {"regular", options.regular},
                            {"total_switching_classes", result.total_switching_classes.str()}});
  if (selection.shards > 1) json.add("shard", fmt::format("{}/{}", selection.shard, selection.shards));
  if (selection.sample != 0)
    json.add("sample", Json::object({{"size", std::to_string(selection.sample)},
                                     {"seed", std::to_string(selection.seed)}}));
  json.add("classes", Json::array(result.classes, one_class));
  return json;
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
  add_control_options(command, options.control);
  add_reading_options(command, reading);
  command.explain(
      "The file's own signs play no part. Homology is computed once for each switching class,\n"
      "and there are 2^(arrows - vertices + components) of those, or edges for a signed graph.",
      {"classify five-101.txt", "classify network.csv --max-degree 1 --sample 1000 --seed 7"});
  command.parse();
  if (seeded && selection.sample == 0) throw InputError("--seed needs --sample N");

  const Graph graph = load_graph(file, reading, options.control).graph;
  warn_if_long(graph, options.max_degree);
  warn_by_pace(options.control);
  const Classification result = classify(graph, options, selection);
  print(json ? classes_json(graph, result, options, selection).line()
             : summary_line(file, graph) + scope_line(result, selection) +
                   classes_text(graph, result, options));
  return success;
}

}  // namespace sglmy::cli
