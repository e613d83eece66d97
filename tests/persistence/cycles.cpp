// Each bar's cycle is there at its birth, and bounds exactly at its death.
#include "persistence/cases.hpp"
#include "support/environment.hpp"
#include "support/naive.hpp"

#include <boost/test/unit_test.hpp>

namespace sglmy::test {
namespace {

void check_cycles(const Filtration& filtration, Options options) {
  options.cycles = true;
  const Barcode found = barcode(filtration, options);
  for (int p = 0; p <= options.max_degree; ++p) {
    const std::vector<Bar>& bars = found.bars(p);
    BOOST_TEST_REQUIRE(found.cycles(p).size() == bars.size());
    std::vector<Chain> cycles;
    for (const Chain& cycle : found.cycles(p)) {
      BOOST_TEST(boundary(cycle, options.ring, options.regular).empty());
      for (const Term& term : cycle)
        BOOST_TEST(naive_level(filtration, term.path) <= bars[cycles.size()].birth);
      cycles.push_back(normalized(cycle, options.ring));
    }
    for (std::uint32_t level = 0; !bars.empty() && level <= filtration.last_level(); ++level) {
      std::vector<Chain> chains = naive_boundaries(filtration, p + 1, level, options.regular);
      std::size_t rank = naive_span(chains, options.ring);
      for (std::size_t i = 0; i < bars.size(); ++i)
        if (bars[i].death && *bars[i].death <= level) chains.push_back(cycles[i]);
      BOOST_TEST(naive_span(chains, options.ring) == rank, "a dead bar's cycle does not bound");
      for (std::size_t i = 0; i < bars.size(); ++i)
        if (bars[i].birth <= level && bars[i].death.value_or(UINT32_MAX) > level)
          chains.push_back(cycles[i]), ++rank;
      BOOST_TEST(naive_span(chains, options.ring) == rank, "the living bars' cycles are dependent");
    }
  }
}

/// How many closed walks its terms are, one after another; 0 if they are not.
std::size_t closed_walks_in(const Chain& chain, bool one_sheet) {
  const auto same = [&](LiftedVertex a, LiftedVertex b) {
    return a.vertex == b.vertex && (one_sheet || a.sheet == b.sheet);
  };
  const auto end = [&](std::size_t i, bool last) {
    return chain[i].path[(chain[i].coefficient > 0) == last ? 1 : 0];
  };
  std::size_t walks = 0;
  for (std::size_t i = 0, start = 0; i < chain.size(); ++i) {
    if (abs(chain[i].coefficient) != 1) return 0;
    if (i + 1 < chain.size() && same(end(i, true), end(i + 1, false))) continue;
    if (!same(end(i, true), end(start, false))) return 0;
    start = i + 1;
    ++walks;
  }
  return walks;
}

BOOST_AUTO_TEST_SUITE(cycles_of_bars)

BOOST_AUTO_TEST_CASE(those_alive_are_a_basis_and_those_dead_bound) {
  for (std::uint64_t seed = 0; seed < random_cases(40); ++seed) {
    BOOST_TEST_CONTEXT("seed " << seed) {
      const Filtration small = small_case(seed);
      check_cycles(small, options_of_case(seed, small.graph().arrows().size() < 14 ? 2 : 1));
      if (seed % 4 == seed / 4 % 4) check_cycles(middling_case(11 * seed, 4), options_of_case(seed, 2));
    }
  }
}

BOOST_AUTO_TEST_CASE(in_degree_one_they_are_closed_walks) {
  for (std::uint64_t seed = 0; seed < random_cases(60); ++seed) {
    Options options = options_of_case(seed, 1);
    options.cycles = true;
    const Filtration filtration = middling_case(seed, 100);
    const Barcode found = barcode(filtration, options);
    const Barcode components = barcode(filtration, {.max_degree = 0, .ring = Ring::prime_field(2)});
    for (std::size_t i = 0; i < found.bars(1).size(); ++i) {
      const std::size_t walks = closed_walks_in(found.cycles(1)[i], options.ring.characteristic() == 2);
      const bool connected = components.betti_at(filtration.value(found.bars(1)[i].birth))[0] == 1;
      BOOST_TEST((connected ? walks == 1 : walks >= 1), "seed " << seed);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_walk_between_two_unbalanced_parts_crosses_twice) {
  const Graph dumbbell(numbered_names(6),
                       {{0, 1, 1}, {1, 2, 1}, {2, 0, -1}, {3, 4, 1}, {4, 5, 1}, {5, 3, -1}, {0, 3, 1}});
  std::vector<Weight> weights;
  for (const Arrow& arrow : dumbbell.arrows())
    weights.push_back({arrow.tail, arrow.head, arrow.head == 3 && arrow.tail == 0 ? "1" : "2"});
  const Filtration filtration(dumbbell, weights);
  check_cycles(filtration, {.max_degree = 1});
  const Chain walk = barcode(filtration, {.max_degree = 1, .cycles = true}).cycles(1).at(0);
  BOOST_TEST(walk.size() == 8U);
  BOOST_TEST(closed_walks_in(walk, false) == 1U);
}

BOOST_AUTO_TEST_CASE(large_coefficients_survive) {
  check_cycles(random_filtration(3, telescope(6, Cap::far), 5), {.max_degree = 1});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
