#include "support/naive_claim.hpp"

#include "support/naive.hpp"
#include "support/naive_barcode.hpp"

#include <algorithm>

namespace sglmy::test {
namespace {

/// Names play no part in a claim.
Graph stated_graph(const checker::Problem& problem) {
  std::vector<std::string> names;
  while (names.size() < problem.names.size()) names.push_back(std::to_string(names.size()));
  std::vector<Arrow> arrows;
  for (const auto& [tail, head, sign, level] : problem.arrows)
    arrows.push_back({static_cast<Vertex>(tail - 1), static_cast<Vertex>(head - 1), sign});
  return {names, arrows};
}

/// The value of each vertex and arrow is its level in the certificate.
Filtration stated_filtration(const checker::Problem& problem) {
  std::vector<Weight> weights;
  for (const auto& [tail, head, sign, level] : problem.arrows)
    weights.push_back({static_cast<Vertex>(tail - 1), static_cast<Vertex>(head - 1), std::to_string(level)});
  std::vector<std::string> values;
  for (const checker::Level level : problem.vertex_levels) values.push_back(std::to_string(level));
  return {stated_graph(problem), weights, By::value, values};
}

bool has_true_bars(const checker::Result& accepted, const Options& options) {
  const Filtration filtration = stated_filtration(accepted.problem);
  const auto as_stated = [&](std::uint32_t level) {
    return static_cast<std::uint32_t>(std::stoul(filtration.value(level)));
  };
  std::vector<std::vector<Bar>> truth = naive_barcode(filtration, options);
  for (std::vector<Bar>& bars : truth)
    for (Bar& bar : bars)
      bar = {as_stated(bar.birth), bar.death ? std::optional(as_stated(*bar.death)) : std::nullopt};
  std::vector<std::vector<Bar>> claimed;
  for (const auto& of_degree : accepted.claim.bars) {
    std::vector<Bar> bars;
    for (const auto& [birth, death] : of_degree)
      bars.push_back({birth, death == checker::never ? std::nullopt : std::optional(death)});
    claimed.push_back(by_level(bars));
  }
  return claimed == truth;
}

}  // namespace

bool is_small(const checker::Result& accepted) {
  const std::size_t degrees = accepted.claim.betti.size();
  return accepted.problem.names.size() <= 12 && accepted.problem.values.size() <= 12 && degrees <= 4 &&
         naive_allowed_paths(stated_graph(accepted.problem), static_cast<int>(degrees)).size() <= 400;
}

bool is_true(const checker::Result& accepted) {
  const checker::Problem& problem = accepted.problem;
  const checker::Claim& claim = accepted.claim;
  const Options options{
      static_cast<int>(claim.betti.size()) - 1,
      problem.characteristic != 0 ? Ring::prime_field(problem.characteristic) : Ring::parse(problem.ring),
      problem.regular};
  const NaiveHomology truth = naive_homology(stated_graph(problem), options);
  std::vector<std::vector<Integer>> torsion(claim.betti.size());
  for (std::size_t p = 0; p < claim.torsion.size(); ++p)
    for (const std::string& order : claim.torsion[p]) torsion[p].emplace_back(order);
  return claim.betti == truth.betti && claim.omega == truth.omega && claim.rank == truth.rank &&
         torsion == truth.torsion && (!problem.barcode || has_true_bars(accepted, options));
}

}  // namespace sglmy::test
