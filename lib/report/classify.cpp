// The Betti vectors of the signings of a graph.
#include "report/results.hpp"

#include <fmt/format.h>

namespace sglmy::detail {
namespace {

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
  Integer count = 0;
  for (const auto& found : result.classes) count += found.switching_classes;
  const std::string visited = count.str();
  const std::string part = fmt::format("Shard {}/{}", selection.shard, selection.shards);
  if (selection.sample != 0)
    return fmt::format(
        "{} random sample with seed {}: {} of the {} switching classes. Counts are of the sample only.\n",
        selection.shards > 1 ? part + " of a" : "A", selection.seed, visited, total);
  if (selection.shards > 1) return fmt::format("{}: {} of the {} switching classes\n", part, visited, total);
  return fmt::format("All signings, in {} switching class{}\n", total, total == "1" ? "" : "es");
}

}  // namespace

std::string classification_text(const Graph& graph, const Classification& result, const Options& options,
                                const Selection& selection) {
  TextRows rows{{"Betti numbers", "signings", "switching classes",
                 fmt::format("negative {} of a representative", graph.is_undirected() ? "edges" : "arrows")}};
  for (const auto& found : result.classes) {
    const auto arrow = [&](std::size_t i) {
      return name_text(graph.names()[found.negative[i].tail]) + (graph.is_undirected() ? " — " : " → ") +
             name_text(graph.names()[found.negative[i].head]);
    };
    rows.push_back({tuple_text(found.betti), count_text(found.signings), found.switching_classes.str(),
                    found.negative.empty() ? "none" : list_text(found.negative.size(), arrow)});
  }
  return fmt::format("{}{} {}\n\n{}", scope_line(result, selection),
                     counted(result.classes.size(), "Betti vector"),
                     convention_text(options.ring.name(), options.regular), table_text("lrrl", rows));
}

Json classification_json(const Graph& graph, const Classification& result, const Options& options,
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
  Json json = size_json(graph).add("ring", options.ring.name()).add("regular", options.regular);
  json.add("total_switching_classes", result.total_switching_classes.str());
  if (selection.shards > 1) json.add("shard", fmt::format("{}/{}", selection.shard, selection.shards));
  if (selection.sample != 0)
    json.add("sample", Json::object({{"size", std::to_string(selection.sample)},
                                     {"seed", std::to_string(selection.seed)}}));
  json.add("classes", Json::array(result.classes, one_class));
  return json;
}

}  // namespace sglmy::detail
