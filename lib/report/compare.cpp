// Which classes two graphs share.
#include "chain/encoding.hpp"
#include "report/results.hpp"

#include <fmt/format.h>

namespace sglmy::detail {
namespace {

using ComparedDegree = Comparison::Degree;

std::string compared_cycles_text(const char* title, const Comparison& comparison, const Graph& graph,
                                 std::vector<Chain> ComparedDegree::*cycles) {
  TextRows rows;
  for (std::size_t p = 0; p < comparison.degrees.size(); ++p) {
    std::size_t index = 0;
    for (const Chain& cycle : comparison.degrees[p].*cycles)
      rows.push_back({fmt::format("{}:{}", p, ++index), cycle_text(graph.names(), cycle)});
  }
  return rows.empty() ? "" : fmt::format("\n{}:\n{}", title, table_text("ll", rows));
}

}  // namespace

std::string comparison_text(const Comparison& comparison, bool cycles) {
  TextRows rows{{"degree", "first", "second", "shared", "lost", "gained"}};
  for (const ComparedDegree& degree : comparison.degrees) {
    rows.push_back({std::to_string(rows.size() - 1)});
    for (const auto count :
         {degree.first_betti, degree.second_betti, degree.shared, degree.lost, degree.gained})
      rows.back().push_back(std::to_string(count));
  }
  std::string text = fmt::format(
      "In common: {} and {}; {} flipped, {} removed, {} added\nClasses {}\n\n{}",
      counted(comparison.common_vertices, "vertex", "vertices"), counted(comparison.common_arrows, "arrow"),
      comparison.flipped_arrows, comparison.removed_arrows, comparison.added_arrows,
      convention_text(comparison.ring.name(), comparison.regular), table_text("rrrrrr", rows));
  if (comparison.switching_equivalent && comparison.flipped_arrows == 0)
    text += "\nThe two graphs are the same.\n";
  else if (comparison.switching_equivalent)
    text +=
        "\nThe two differ only by a switching, so their homology is isomorphic.\n"
        "The counts are about the signs as given.\n";
  if (!cycles) return text;
  return text +
         compared_cycles_text("Shared, as cycles of both", comparison, comparison.first,
                              &ComparedDegree::shared_cycles) +
         compared_cycles_text("Lost, as cycles of the first", comparison, comparison.first,
                              &ComparedDegree::lost_cycles) +
         compared_cycles_text("Gained, as cycles of the second", comparison, comparison.second,
                              &ComparedDegree::gained_cycles);
}

Json comparison_json(const Comparison& comparison, bool cycles) {
  const auto counts = [&](std::uint64_t ComparedDegree::*count) {
    return Json::array(comparison.degrees, [&](const ComparedDegree& degree) { return degree.*count; });
  };
  const auto chains = [&](std::vector<Chain> ComparedDegree::*kind) {
    return Json::array(comparison.degrees,
                       [&](const ComparedDegree& degree) { return chains_json(degree.*kind); });
  };
  Json json = Json::object({{"ring", comparison.ring.name()},
                            {"regular", comparison.regular},
                            {"first_betti", counts(&ComparedDegree::first_betti)},
                            {"second_betti", counts(&ComparedDegree::second_betti)},
                            {"shared", counts(&ComparedDegree::shared)},
                            {"lost", counts(&ComparedDegree::lost)},
                            {"gained", counts(&ComparedDegree::gained)},
                            {"common_vertices", comparison.common_vertices},
                            {"common_arrows", comparison.common_arrows},
                            {"flipped_arrows", comparison.flipped_arrows},
                            {"removed_arrows", comparison.removed_arrows},
                            {"added_arrows", comparison.added_arrows},
                            {"switching_equivalent", comparison.switching_equivalent}});
  if (cycles) {
    json.add("shared_cycles", chains(&ComparedDegree::shared_cycles));
    json.add("lost_cycles", chains(&ComparedDegree::lost_cycles));
    json.add("gained_cycles", chains(&ComparedDegree::gained_cycles));
    json.add("first_names", comparison.first.names()).add("second_names", comparison.second.names());
  }
  return json;
}

}  // namespace sglmy::detail
