#include "cli/report.hpp"

#include "cli/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::cli {
namespace {

std::vector<std::uint64_t> by_degree(const Homology& homology, std::uint64_t (Homology::*number)(int) const,
                                     int beyond = 0) {
  std::vector<std::uint64_t> numbers;
  for (int p = 0; p <= homology.max_degree() + beyond; ++p) numbers.push_back((homology.*number)(p));
  return numbers;
}

/// Such as "Z^2 ⊕ (Z/2)^3 ⊕ Z/6".
std::string group_text(const Homology& homology, int p) {
  std::string text;
  const auto add = [&text](const std::string& summand, std::uint64_t copies) {
    if (copies == 0) return;
    text.append(text.empty() ? "" : " ⊕ ").append(summand);
    if (copies > 1) text += fmt::format("^{}", copies);
  };
  add(homology.ring().name(), homology.betti(p));
  const auto& torsion = homology.torsion(p);
  for (auto first = torsion.begin(); first != torsion.end();) {
    const auto copies = std::upper_bound(first, torsion.end(), *first) - first;
    add(copies == 1 ? "Z/" + first->str() : "(Z/" + first->str() + ')', static_cast<std::uint64_t>(copies));
    first += copies;
  }
  return text.empty() ? "0" : text;
}

/// The terms of a cycle of degree 1 are the steps of a walk; one with coefficient -1 is against its arrow.
std::string walk_text(const Graph& graph, const Chain& cycle) {
  std::string text;
  for (const auto& [coefficient, path] : cycle) {
    const bool along = coefficient > 0;
    if (text.empty()) text = lifted_text(graph, path[along ? 0 : 1]);
    text.append(along ? " → " : " ← ") += lifted_text(graph, path[along ? 1 : 0]);
  }
  return text;
}

std::string cycles_text(const Homology& homology) {
  std::string text;
  for (int p = 0; p <= homology.max_degree(); ++p) {
    std::vector<std::vector<std::string>> rows;
    for (const Chain& cycle : homology.cycles(p))
      rows.push_back({fmt::format("{}:{}", p, rows.size() + 1),
                      p == 1 ? walk_text(homology.graph(), cycle) : chain_text(homology.graph(), cycle)});
    if (rows.empty()) continue;
    text += fmt::format("\nCycles of degree {}{}:\n{}", p,
                        p == 1 ? ", as closed walks in the double cover" : "", table_text("ll", rows));
  }
  if (!text.empty() && !homology.ring().is_field()) text += "\nThese cycles are a basis of H ⊗ Q.\n";
  return text.empty() ? "\nThere are no cycles to list: every Betti number is 0.\n" : text;
}

}  // namespace

std::string chain_text(const Graph& graph, const Chain& chain) {
  std::string text;
  for (const auto& [coefficient, path] : chain) {
    const bool negative = coefficient < 0;
    if (!text.empty())
      text += negative ? " - " : " + ";
    else if (negative)
      text = "-";
    if (const std::string size = coefficient.str().substr(negative ? 1 : 0); size != "1") text += size + ' ';
    for (std::size_t i = 0; i < path.size(); ++i)
      text.append(i == 0 ? "[" : " ") += lifted_text(graph, path[i]);
    text += ']';
  }
  return text.empty() ? "0" : text;
}

Json chain_json(const Chain& chain) {
  constexpr std::int64_t inexact = std::int64_t{1} << 53;  // for a reader that holds numbers as doubles
  return Json::array(chain, [&](const Term& term) {
    const bool small = abs(term.coefficient) < inexact;
    const Json path =
        Json::array(term.path, [](LiftedVertex v) { return (std::int64_t{v.vertex} + 1) * v.sheet; });
    return Json::array(
        {small ? Json(term.coefficient.convert_to<std::int64_t>()) : Json(term.coefficient.str()), path});
  });
}

std::string convention_text(const std::string& ring, bool regular) {
  return fmt::format("over {}, {} convention", ring, regular ? "regular" : "non-regular");
}

std::string homology_text(const std::string& file, const Homology& homology, bool cycles) {
  const int top = homology.max_degree();
  std::vector<std::vector<std::string>> rows{{"degree", "dim Ω", "rank ∂", "homology"}};
  for (int p = 0; p <= top; ++p)
    rows.push_back({std::to_string(p), std::to_string(homology.omega(p)), std::to_string(homology.rank(p)),
                    group_text(homology, p)});
  rows.push_back({std::to_string(top + 1), "", std::to_string(homology.rank(top + 1))});
  return fmt::format("{}Betti numbers {} {}\n\n{}{}", summary_line(file, homology.graph()),
                     tuple_text(by_degree(homology, &Homology::betti)),
                     convention_text(homology.ring().name(), homology.regular()), table_text("rrrl", rows),
                     cycles ? cycles_text(homology) : "");
}

Json homology_json(const Homology& homology, bool cycles) {
  const Graph& graph = homology.graph();
  Json json = Json::object({{"vertices", graph.vertex_count()},
                            {"arrows", graph.arrows().size()},
                            {"negative_arrows", negative_arrows(graph)},
                            {"ring", homology.ring().name()},
                            {"regular", homology.regular()},
                            {"betti", by_degree(homology, &Homology::betti)},
                            {"omega", by_degree(homology, &Homology::omega)},
                            {"rank", by_degree(homology, &Homology::rank, 1)}});
  Json torsion = Json::array();
  Json representatives = Json::array();
  for (int p = 0; p <= homology.max_degree(); ++p) {
    torsion.push(Json::array(homology.torsion(p), [](const Integer& factor) { return factor.str(); }));
    if (cycles) representatives.push(Json::array(homology.cycles(p), chain_json));
  }
  if (!homology.ring().is_field()) json.add("torsion", torsion);
  if (cycles) json.add("cycles", representatives).add("names", graph.names());
  return json;
}

}  // namespace sglmy::cli
