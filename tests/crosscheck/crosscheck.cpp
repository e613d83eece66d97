// Right claims are confirmed, and a planted error of each kind is caught.
#include <sglmy/crosscheck.hpp>
#include <sglmy/error.hpp>
#include <sglmy/homology.hpp>
#include <sglmy/laplacian.hpp>
#include <sglmy/limits.hpp>

#include "support/environment.hpp"
#include "support/graphs.hpp"
#include "support/naive.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <map>

namespace sglmy::test {
namespace {

void add_scaled(FloatChain& sum, const Chain& chain, double scale) {
  for (const Term& term : chain)
    sum.terms.push_back({scale * term.coefficient.convert_to<double>(), term.path});
}

FloatChain in_floats(const Chain& chain, double scale = 1) {
  FloatChain result;
  add_scaled(result, chain, scale);
  return result;
}

Numbers naive_numbers(const Graph& graph, const Options& options = {}) {
  const NaiveHomology naive = naive_homology(graph, options);
  return {naive.betti, naive.omega, naive.rank};
}

Graph directed_square() { return {numbered_names(4), {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 0, 1}}}; }

BOOST_AUTO_TEST_SUITE(crosscheck)

BOOST_AUTO_TEST_CASE(each_usual_cause_is_named) {
  std::map<std::string, int> named;
  const auto expect = [&](const Graph& graph, const Numbers& claim, const std::string& cause) {
    const NumbersCheck check = crosscheck_numbers(graph, claim);
    BOOST_CHECK(check.exact == naive_numbers(graph));
    BOOST_TEST(check.holds == (claim == check.exact));
    BOOST_TEST(std::ranges::count(check.causes, cause) == (check.holds ? 0 : 1));
    named[cause] += check.holds ? 0 : 1;
  };
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Graph graph = random_digraph(seed, 5, 8);
    std::vector<Arrow> positive;
    std::vector<Arrow> both_ways = graph.arrows();
    for (const auto& [tail, head, sign] : graph.arrows()) {
      positive.push_back({tail, head, 1});
      if (graph.sign(head, tail) == 0) both_ways.push_back({head, tail, sign});
    }
    expect(graph, naive_numbers(graph, {.regular = false}), "non-regular");
    expect(graph, naive_numbers(graph, {.ring = Ring::prime_field(2)}), "modulo-2");
    expect(graph, naive_numbers({graph.names(), positive}), "signs-ignored");
    expect(graph, naive_numbers({graph.names(), both_ways}), "directions-ignored");
  }
  for (const auto& [cause, count] : named) BOOST_TEST(count > 0, cause);
}

BOOST_AUTO_TEST_CASE(causes_combine_and_may_be_absent) {
  const Graph mixed(numbered_names(3), {{0, 1, 1}, {1, 2, 1}, {2, 0, -1}});
  const NumbersCheck both = crosscheck_numbers(mixed, {.betti = {1, 0}});
  BOOST_TEST(std::ranges::count(both.causes, "signs-ignored+directions-ignored") == 1);
  const NumbersCheck far = crosscheck_numbers(telescope(3, Cap::far), {.betti = {1, 1, 1}});
  BOOST_TEST(!far.holds);
  BOOST_TEST(far.causes.empty());
  BOOST_TEST(crosscheck_numbers(directed_square(), {.rank = {0, 3, 0}}).holds);
  BOOST_TEST(!crosscheck_numbers(directed_square(), {.betti = {1}, .omega = {4, 4, 0, 1}}).holds);
  BOOST_CHECK_THROW(crosscheck_numbers(mixed, {}), InputError);
}

BOOST_AUTO_TEST_CASE(rounded_cycles_keep_their_classes) {
  for (std::uint64_t seed = 0; seed < random_cases(30); ++seed) {
    const Graph graph = random_digraph(seed, 9, 18 + seed % 14, seed % 3 == 0 ? 0 : 20);
    const Homology exact = homology(graph, {.cycles = true});
    const ChainComplex complex(graph);
    for (int p = 0; p <= 2; ++p) {
      const auto& cycles = exact.cycles(p);
      std::vector<FloatChain> chains(cycles.size());
      for (std::size_t i = 0; i < cycles.size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) add_scaled(chains[i], cycles[j], j == i ? 0.7 : -0.1);
        for (const Chain& chain : complex.image(p + 1)) add_scaled(chains[i], chain, 1.0 / 3);
        chains[i].terms.front().coefficient += 1e-13;
      }
      const CyclesCheck check = crosscheck_cycles(graph, p, chains);
      BOOST_TEST(check.holds);
      for (std::size_t i = 0; i < cycles.size(); ++i) {
        BOOST_TEST(std::abs(check.vectors[i].coordinates.at(i).convert_to<double>() - 0.7) < 1e-10);
      }
      if (chains.size() < 2) continue;
      chains.back() = chains.front();
      for (FloatTerm& term : chains.back().terms) term.coefficient *= 1e30 / 7;
      const CyclesCheck dependent = crosscheck_cycles(graph, p, chains);
      BOOST_TEST(!dependent.holds);
      BOOST_TEST(dependent.rank == cycles.size() - 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_tolerance_is_the_exact_distance_to_a_cycle) {
  // (1, 1, 1, 0) is at the relative distance 1/2 from the multiples of (1, 1, 1, 1).
  const std::vector<FloatChain> open{{.coordinates = {1, 1, 1, 0}}};
  BOOST_TEST(crosscheck_cycles(directed_square(), 1, open, 0.5).vectors[0].is_cycle);
  const CyclesCheck missed = crosscheck_cycles(directed_square(), 1, open, std::nextafter(0.5, 0));
  BOOST_TEST(!missed.vectors[0].is_cycle);
  BOOST_TEST(std::abs(missed.vectors[0].residual - std::sqrt(2.0 / 3)) < 1e-15);

  FloatChain stray{.terms = {{2e-6, {{0, 1}, {2, 1}}}}, .coordinates = {1, 1, 1, 1}};
  BOOST_TEST(crosscheck_cycles(directed_square(), 1, {stray}, 1.1e-6).holds);
  BOOST_TEST(!crosscheck_cycles(directed_square(), 1, {stray}, 0.9e-6).holds);
  BOOST_TEST(!crosscheck_cycles(directed_square(), 1, {stray}).vectors[0].allowed);
}

BOOST_AUTO_TEST_CASE(the_distance_is_exact_among_many_cycles_too) {
  // In a complete digraph on n vertices, the part of one arrow that is no cycle has the squared norm 1 / n.
  for (const Vertex size : {4U, 16U}) {
    const Graph graph = random_digraph(1, size, std::size_t{size} * size, 0);
    const std::vector<FloatChain> arrow{{.terms = {{1, {{0, 1}, {1, 1}}}}}};
    const double distance = 1 / std::sqrt(size);
    BOOST_TEST(crosscheck_cycles(graph, 1, arrow, distance).vectors[0].is_cycle);
    BOOST_TEST(!crosscheck_cycles(graph, 1, arrow, std::nextafter(distance, 0)).vectors[0].is_cycle);
  }
}

BOOST_AUTO_TEST_CASE(a_rounded_cycle_is_confirmed_past_the_limit_of_projections) {
  const Graph graph = torus(48, 48);
  const Homology exact = homology(graph, {.cycles = true});
  BOOST_TEST_REQUIRE(exact.rank(2) > limits::laplacian);
  FloatChain chain = in_floats(exact.cycles(2).at(0), 0.1);
  chain.terms.front().coefficient += 1e-14;
  BOOST_TEST(crosscheck_cycles(graph, 2, {chain}).holds);
  chain.terms.front().coefficient += 1e-5;
  BOOST_TEST(!crosscheck_cycles(graph, 2, {chain}).vectors[0].is_cycle);
}

BOOST_AUTO_TEST_CASE(rounding_noise_spans_nothing) {
  const Graph path(numbered_names(3), {{0, 1, 1}, {1, 2, 1}});
  const std::vector<FloatChain> noise{{.coordinates = {0.1, 0.2, -0.3}}};
  BOOST_TEST(crosscheck_cycles(path, 0, noise).rank == 0U);
  BOOST_TEST(crosscheck_cycles(path, 0, noise, 0).rank == 1U);
  BOOST_TEST(!crosscheck_cycles(path, 0, {}).holds);
  BOOST_TEST(!crosscheck_cycles(path, 0, {FloatChain{}}).holds);
  // The margin is met exactly, and so is not exceeded.
  BOOST_TEST(crosscheck_cycles(directed_square(), 0, {{.coordinates = {0.5, 0, 0, 0}}}, 0.5).rank == 0U);
}

BOOST_AUTO_TEST_CASE(an_integer_cycle_needs_no_margin) {
  const Graph graph = telescope(40, Cap::none);
  for (const Vertex first : {0U, 9U * 40}) {
    Chain triangle;
    for (Vertex k = 0; k < 3; ++k) triangle.push_back({1, {{first + k, 1}, {first + (k + 1) % 3, 1}}});
    BOOST_TEST(crosscheck_cycles(graph, 1, {in_floats(triangle)}).holds);
  }
}

BOOST_AUTO_TEST_CASE(eigenvalues_are_counted_with_multiplicity) {
  const auto holds = [](std::vector<double> values, double tolerance = default_tolerance) {
    return crosscheck_eigenvalues(directed_square(), 1, std::move(values), tolerance).holds;
  };
  BOOST_TEST(holds({4, 2 + 1e-12, -1e-16, 2}));
  BOOST_TEST(holds({0, 2}));
  BOOST_TEST(holds({0, 2, 2, 4}, 0));
  BOOST_TEST(holds({0, 2.25}, 0.25));
  BOOST_TEST(!holds({0, std::nextafter(2.25, 3)}, 0.25));
  BOOST_TEST(!holds({0, 2, 4}));
  BOOST_TEST(!holds({0, 0, 2, 4}));
  BOOST_TEST(!holds({2, 2}));
  BOOST_TEST(!holds({0, 2, 2, 4, 4}));
}

BOOST_AUTO_TEST_CASE(a_tiny_eigenvalue_is_told_from_zero) {
  const Graph graph = telescope(20, Cap::far);
  const EigenvaluesCheck check = crosscheck_eigenvalues(graph, 2, {0});
  BOOST_TEST(check.holds);
  BOOST_TEST(check.nullity == 0U);
  BOOST_TEST(check.tiny == 1U);
  BOOST_TEST(check.first_nonzero.value() == Laplacian(graph, 2).eigenvalues().front());
  BOOST_TEST(!crosscheck_eigenvalues(graph, 2, {0}, 1e-30).holds);
}

BOOST_AUTO_TEST_CASE(contracts) {
  const Graph graph = directed_square();
  const auto names_nan = [](const InputError& error) {
    return std::string(error.what()).find("NaN") != std::string::npos;
  };
  BOOST_CHECK_EXCEPTION(crosscheck_eigenvalues(graph, 1, {0, NAN}), InputError, names_nan);
  BOOST_CHECK_EXCEPTION(crosscheck_eigenvalues(graph, 1, {0}, NAN), InputError, names_nan);
  BOOST_CHECK_EXCEPTION(crosscheck_cycles(graph, 1, {{.coordinates = {1, 1, NAN, 1}}}), InputError,
                        names_nan);
  BOOST_CHECK_THROW(crosscheck_eigenvalues(graph, 1, {}), InputError);
  BOOST_CHECK_THROW(crosscheck_eigenvalues(graph, 1, {INFINITY}), InputError);
  BOOST_CHECK_THROW(crosscheck_cycles(graph, 1, {}, -1), InputError);
  BOOST_CHECK_THROW(crosscheck_cycles(graph, 1, {{.coordinates = {1, 1, 1}}}), InputError);
  BOOST_CHECK_THROW(crosscheck_cycles(graph, 1, {{.terms = {{1, {{0, 1}}}}}}), InputError);
  BOOST_CHECK_THROW(crosscheck_cycles(graph, 1, {{.terms = {{1, {{0, 1}, {9, 1}}}}}}), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
