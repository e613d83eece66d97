// Homology: computed, verified, or exported as matrices.
#include "chain/encoding.hpp"
#include "graph/filtration.hpp"
#include "io/file/source.hpp"
#include "report/bars.hpp"
#include "report/results.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

/// Such as "Z^2 ⊕ (Z/2)^3 ⊕ Z/6".
std::string group_text(const std::string& ring, std::uint64_t betti, const std::vector<Integer>& torsion) {
  std::string text;
  const auto add = [&text](const std::string& summand, std::uint64_t copies) {
    if (copies == 0) return;
    text.append(text.empty() ? "" : " ⊕ ").append(summand);
    if (copies > 1) text += fmt::format("^{}", copies);
  };
  add(ring, betti);
  for (auto first = torsion.begin(); first != torsion.end();) {
    const auto copies = std::upper_bound(first, torsion.end(), *first) - first;
    add(copies == 1 ? "Z/" + first->str() : "(Z/" + first->str() + ')', static_cast<std::uint64_t>(copies));
    first += copies;
  }
  return text.empty() ? "0" : text;
}

std::string cycles_text(const HomologyView& homology) {
  std::string text;
  for (std::size_t p = 0; p < homology.cycles.size(); ++p) {
    TextRows rows;
    for (const Chain& cycle : homology.cycles[p])
      rows.push_back({fmt::format("{}:{}", p, rows.size() + 1), cycle_text(homology.graph.names(), cycle)});
    if (rows.empty()) continue;
    text += fmt::format("\nCycles of degree {}{}:\n{}", p,
                        p == 1 ? ", as closed walks in the double cover" : "", table_text("ll", rows));
  }
  if (!text.empty() && !homology.ring.is_field()) text += "\nThese cycles are a basis of H ⊗ Q.\n";
  TextRows rows;
  for (std::size_t p = 0; p < homology.torsion_cycles.size(); ++p)
    for (std::size_t i = 0; i < homology.torsion_cycles[p].size(); ++i)
      rows.push_back({fmt::format("degree {}", p), "order " + homology.torsion[p][i].str(),
                      chain_text(homology.graph.names(), homology.torsion_cycles[p][i])});
  if (!rows.empty()) text += "\nCycles that generate the torsion:\n" + table_text("lll", rows);
  return text.empty() ? "\nThere are no cycles to list: every Betti number is 0.\n" : text;
}

LevelValue verified_values(const Verdict& verdict) {
  return [&verdict](std::uint32_t level) { return verdict.values[level]; };
}

}  // namespace

HomologyView view_of(const Homology& homology, bool cycles) {
  HomologyView view{homology.graph(), homology.ring(), homology.regular()};
  for (int p = 0; p <= homology.max_degree(); ++p) {
    view.betti.push_back(homology.betti(p));
    view.omega.push_back(homology.omega(p));
    view.rank.push_back(homology.rank(p + 1));
    view.torsion.push_back(homology.torsion(p));
    if (cycles) view.cycles.emplace_back(homology.cycles(p));
    if (cycles && !view.ring.is_field()) view.torsion_cycles.emplace_back(homology.torsion_cycles(p));
  }
  return view;
}

std::string homology_text(const HomologyView& homology) {
  TextRows rows{{"degree", "dim Ω", "rank ∂", "homology"}};
  for (std::size_t p = 0; p < homology.betti.size(); ++p)
    rows.push_back({std::to_string(p), std::to_string(homology.omega[p]), std::to_string(homology.rank[p]),
                    group_text(homology.ring.name(), homology.betti[p], homology.torsion[p])});
  rows.push_back({std::to_string(homology.betti.size()), "", std::to_string(homology.rank.back())});
  return fmt::format("Betti numbers {} {}\n\n{}{}", tuple_text(homology.betti),
                     convention_text(homology.ring.name(), homology.regular), table_text("rrrl", rows),
                     homology.cycles.empty() ? "" : cycles_text(homology));
}

Json homology_json(const HomologyView& homology) {
  Json json = size_json(homology.graph).add("negative_arrows", negative_arrows(homology.graph));
  json.add("ring", homology.ring.name()).add("regular", homology.regular);
  json.add("betti", homology.betti).add("omega", homology.omega).add("rank", homology.rank);
  if (!homology.ring.is_field()) json.add("torsion", Json::array(homology.torsion, strings_json));
  if (!homology.cycles.empty())
    json.add("cycles", Json::array(homology.cycles, chains_json)).add("names", homology.graph.names());
  if (!homology.torsion_cycles.empty())
    json.add("torsion_cycles", Json::array(homology.torsion_cycles, chains_json));
  return json;
}

std::string verdict_text(const Verdict& verdict, const std::string& graph_file) {
  const std::string convention = convention_text(verdict.ring, verdict.regular);
  std::string text = fmt::format("Verified: Betti numbers {} {}\n", tuple_text(verdict.betti), convention);
  TextRows rows;
  if (verdict.by) {
    text = fmt::format("Verified: barcode {} {}\n", order_text(*verdict.by), convention);
    rows.push_back({"Betti", tuple_text(verdict.betti) + ", of the whole graph"});
  }
  for (std::size_t p = 0; p < verdict.torsion.size(); ++p)
    rows.push_back({fmt::format("H{}", p), group_text(verdict.ring, verdict.betti[p], verdict.torsion[p])});
  rows.push_back({"dim Ω", tuple_text(verdict.omega)});
  rows.push_back({"rank ∂", tuple_text(verdict.rank)});
  rows.push_back(
      {"graph", fmt::format("{} and {}{}, {}", counted(verdict.vertices, "vertex", "vertices"),
                            counted(verdict.arrows, "arrow"), verdict.by ? " with their values" : "",
                            graph_file.empty() ? "as the certificate lists them (--graph compares a file)"
                                               : "the same as in " + input_name(graph_file))});
  text += table_text("ll", rows);
  for (std::size_t p = 0; p < verdict.bars.size(); ++p)
    text += bars_text(p, verdict.bars[p], verified_values(verdict));
  return text;
}

Json verdict_json(const Verdict& verdict) {
  Json json = Json::object({{"accepted", verdict.accepted}});
  if (!verdict.accepted) return json.add("line", verdict.line).add("reason", verdict.reason);
  json.add("vertices", verdict.vertices).add("arrows", verdict.arrows);
  json.add("ring", verdict.ring).add("regular", verdict.regular);
  json.add("betti", verdict.betti).add("omega", verdict.omega).add("rank", verdict.rank);
  if (verdict.version > 1) json.add("proves", verdict.proves);
  if (!verdict.torsion.empty()) json.add("torsion", Json::array(verdict.torsion, strings_json));
  const auto degree_json = [&](const auto& bars) { return bars_json(bars, verified_values(verdict)); };
  if (verdict.by) json.add("by", name_of(*verdict.by)).add("bars", Json::array(verdict.bars, degree_json));
  return json;
}

std::string export_text(const ExportResult& result, const std::string& folder) {
  return fmt::format("Wrote {} files to {}, for degrees 0 to {}, where dim Ω = {}\n", result.files.size(),
                     printable(folder), result.omega.size() - 1,
                     tuple_text({result.omega.begin(), result.omega.end()}));
}

Json export_json(const Graph& graph, const ExportResult& result) {
  return size_json(graph)
      .add("omega", result.omega)
      .add("files", result.files)
      .add("warnings", result.warnings);
}

}  // namespace sglmy::detail
