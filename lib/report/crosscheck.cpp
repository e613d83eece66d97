// Floating-point claims beside the exact values.
#include "base/decimal.hpp"
#include "report/results.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

Json double_json(double value) { return Json::raw(fmt::format("{}", value)); }

std::string signed_decimal(const Rational& value, int digits) {
  return (value < 0 ? "-" : "") + decimal_text(abs(value), digits);
}

std::string cycle_verdict(const CyclesCheck::Vector& vector, double tolerance) {
  if (vector.is_cycle) {
    const auto coordinate = [&](std::size_t i) { return signed_decimal(vector.coordinates[i], 6); };
    return vector.coordinates.empty() ? "0" : "(" + list_text(vector.coordinates.size(), coordinate) + ")";
  }
  if (!vector.allowed) return "wrong: no cycle, and it has paths that are not allowed";
  return vector.residual <= tolerance ? "wrong: its boundary is tiny, but no cycle is near it"
                                      : "wrong: no cycle";
}

}  // namespace

ClaimReport numbers_report(const Numbers& claim, const NumbersCheck& check, const Options& options) {
  TextRows rows{{"", "degree", "claimed", "exact"}};
  const auto compare = [&](const char* name, const auto& claimed, const auto& exact) {
    for (std::size_t p = 0; p < claimed.size(); ++p) {
      rows.push_back(
          {p == 0 ? name : "", std::to_string(p), std::to_string(claimed[p]), std::to_string(exact[p])});
      if (claimed[p] != exact[p]) rows.back().emplace_back("wrong");
    }
  };
  compare("Betti number", claim.betti, check.exact.betti);
  compare("dim Ω", claim.omega, check.exact.omega);
  compare("rank ∂", claim.rank, check.exact.rank);
  const std::string text =
      fmt::format("Exact values {}:\n{}", convention_text(options.ring.name(), options.regular),
                  table_text("lrrrl", rows));
  const auto lists = [](const Numbers& numbers) {
    return Json::object({{"betti", numbers.betti}, {"omega", numbers.omega}, {"rank", numbers.rank}});
  };
  return {"numbers", check.holds, text + check.diagnosis,
          Json::object({{"holds", check.holds},
                        {"claimed", lists(claim)},
                        {"exact", lists(check.exact)},
                        {"causes", check.causes},
                        {"untried", check.untried}})};
}

ClaimReport cycles_report(const std::vector<FloatChain>& chains, const CyclesCheck& check, int degree,
                          double tolerance) {
  TextRows rows{{"vector", "‖∂x‖/‖x‖", "class, in the basis of homology --cycles"}};
  Json vectors = Json::array();
  std::uint64_t cycles = 0;
  for (std::size_t j = 0; j < chains.size(); ++j) {
    const CyclesCheck::Vector& vector = check.vectors[j];
    cycles += vector.is_cycle ? 1 : 0;
    rows.push_back({printable(chains[j].label), fmt::format("{:.2g}", vector.residual),
                    cycle_verdict(vector, tolerance)});
    const auto rounded = [](const Rational& value) { return Json::raw(signed_decimal(value, 17)); };
    vectors.push(
        Json::object({{"label", chains[j].label},
                      {"is_cycle", vector.is_cycle},
                      {"allowed", vector.allowed},
                      {"residual", double_json(vector.residual)},
                      {"class", vector.is_cycle ? Json::array(vector.coordinates, rounded) : Json()},
                      {"exact_class", vector.is_cycle ? strings_json(vector.coordinates) : Json()}}));
  }
  std::string text = fmt::format(
      "Chains of degree {}, to a relative tolerance of {}:\n{}Cycles: {} of {}. Their classes span {} of the "
      "{} of H{}.\n",
      degree, tolerance, chains.empty() ? "" : table_text("lrl", rows), cycles, chains.size(), check.rank,
      counted(check.betti, "dimension"), degree);
  if (check.holds && cycles > check.betti) {
    text +=
        fmt::format("They are no basis, for their classes are dependent: the Betti number is {}, not {}.\n",
                    check.betti, cycles);
  }
  return {"cycles", check.holds, text,
          Json::object({{"holds", check.holds},
                        {"betti", check.betti},
                        {"rank", check.rank},
                        {"spans", check.rank == check.betti},
                        {"vectors", vectors}})};
}

ClaimReport eigenvalues_report(const EigenvaluesCheck& check, int degree, double tolerance) {
  constexpr std::size_t always_shown = 20;
  TextRows rows{{"", "claimed", "exact"}};
  Json values = Json::array();
  std::size_t right = 0;
  for (std::size_t i = 0; i < check.values.size(); ++i) {
    const auto& [value, exact, holds] = check.values[i];
    right += holds ? 1 : 0;
    values.push(Json::object({{"claimed", double_json(value)},
                              {"exact", exact.empty() ? Json() : Json::raw(exact)},
                              {"holds", holds}}));
    if (holds && i >= always_shown && i != check.nullity) continue;
    rows.push_back({std::to_string(i + 1), fmt::format("{}", value), exact.empty() ? "none" : exact});
    if (!holds) rows.back().emplace_back("wrong");
  }
  std::string text = fmt::format("Eigenvalues of the Laplacian of degree {}, to a tolerance of {}:\n{}",
                                 degree, tolerance, table_text("rlll", rows));
  if (const std::size_t hidden = check.values.size() + 1 - rows.size(); hidden != 0) {
    text += fmt::format("  and {} more within the tolerance\n", hidden);
  }
  text += fmt::format("Right: {} of {}. Exactly zero: {} of all {}.", right, check.values.size(),
                      check.nullity, check.dimension);
  text += check.first_nonzero ? fmt::format(" The first nonzero one is {}.\n", *check.first_nonzero) : "\n";
  if (check.tiny != 0) {
    text += fmt::format("A threshold of {} would count {}, and the nullity is {}.\n", tolerance,
                        counted(check.nullity + check.tiny, "zero"), check.nullity);
  }
  return {"eigenvalues", check.holds, text,
          Json::object({{"holds", check.holds},
                        {"dimension", check.dimension},
                        {"nullity", check.nullity},
                        {"tiny", check.tiny},
                        {"first_nonzero", check.first_nonzero ? Json::raw(*check.first_nonzero) : Json()},
                        {"values", values}})};
}

ClaimReport crosscheck_report(const Graph& graph, const std::vector<ClaimReport>& reports,
                              std::optional<int> degree, double tolerance) {
  const bool holds = std::ranges::all_of(reports, &ClaimReport::holds);
  ClaimReport all{"crosscheck", holds, "", Json::object({{"holds", holds}})};
  all.json.add("vertices", graph.vertex_count()).add("arrows", graph.arrows().size());
  if (degree) all.json.add("degree", *degree).add("tolerance", double_json(tolerance));
  for (const ClaimReport& report : reports) {
    all.text += '\n' + report.text;
    all.json.add(report.key, report.json);
  }
  all.text += holds ? "\nThe claim holds.\n" : "\nThe claim is wrong.\n";
  return all;
}

}  // namespace sglmy::detail
