// Cycles, cocycles, and the class of a cycle.
#include "homology/families.hpp"
#include "homology/result.hpp"
#include "support/environment.hpp"

#include <sglmy/complex.hpp>
#include <sglmy/error.hpp>

#include <boost/test/unit_test.hpp>

namespace sglmy::test {
namespace {

/// Both must be in normal form.
bool pairs_to_zero(const Chain& cochain, const Chain& chain, const Ring& ring) {
  Integer sum;
  for (const Term& term : chain) {
    const auto found = std::ranges::lower_bound(cochain, term.path, {}, &Term::path);
    if (found != cochain.end() && found->path == term.path) sum += found->coefficient * term.coefficient;
  }
  return ring.characteristic() == 0 ? sum == 0 : sum % ring.characteristic() == 0;
}

void require_closed_walk(const Chain& cycle, const Ring& ring) {
  const auto end = [](const Term& step, bool leaving) {
    return step.path[(step.coefficient > 0) == leaving ? 0 : 1];
  };
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    BOOST_REQUIRE(abs(cycle[i].coefficient) == 1);
    LiftedVertex next = end(cycle[(i + 1) % cycle.size()], true);
    if (ring.characteristic() == 2) next.sheet = end(cycle[i], false).sheet;
    BOOST_REQUIRE(end(cycle[i], false) == next);
  }
}

void require_dual_bases(const Homology& h, int p, const std::vector<Chain>& boundaries) {
  const Ring& ring = h.ring();
  BOOST_REQUIRE(h.cycles(p).size() == h.betti(p) && h.cocycles(p).size() == h.betti(p));
  Chain combination = boundaries.empty() ? Chain() : boundaries.back();
  std::vector<Rational> coordinates;
  for (std::size_t i = 0; i < h.betti(p); ++i) {
    const Chain cycle = normalized(h.cycles(p)[i], ring);
    for (const Term& term : cycle) BOOST_REQUIRE(is_allowed(h.graph(), term.path));
    BOOST_REQUIRE(boundary(cycle, ring, h.regular()).empty());
    if (p == 1) require_closed_walk(h.cycles(p)[i], ring);
    for (std::size_t k = 0; k < h.betti(p); ++k)
      BOOST_REQUIRE(pairs_to_zero(h.cocycles(p)[k], cycle, ring) == (i != k));
    for (const Chain& image : boundaries) BOOST_REQUIRE(pairs_to_zero(h.cocycles(p)[i], image, ring));
    for (const Term& term : cycle) combination.push_back({term.coefficient * (i + 2), term.path});
    coordinates.emplace_back(ring.characteristic() == 0 ? i + 2 : (i + 2) % ring.characteristic());
  }
  BOOST_REQUIRE(h.class_of(combination, p) == coordinates);
}

void require_dual_bases(const Homology& h) {
  const ChainComplex complex(h.graph(), {h.max_degree(), h.ring(), h.regular()});
  for (int p = 0; p <= h.max_degree(); ++p) require_dual_bases(h, p, complex.image(p + 1));
}

Graph bowtie() {
  return Graph::undirected(numbered_names(5), {{0, 1, -1}, {1, 2}, {2, 0}, {0, 3, -1}, {3, 4}, {4, 0}});
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_papers_six_cycle_generates_the_homology_of_the_bowtie) {
  const Homology h = homology(bowtie(), {.cycles = true});
  BOOST_TEST(h.cycles(1).at(0).size() == 6U);
  const Path walk{{0, 1}, {1, -1}, {2, -1}, {0, -1}, {4, -1}, {3, -1}, {0, 1}};
  Chain z;
  for (std::size_t i = 0; i < 6; ++i) z.push_back({1, {walk[i], walk[i + 1]}});
  BOOST_TEST(abs(h.class_of(z).at(0)) == 1);
}

BOOST_AUTO_TEST_CASE(cycles_and_cocycles_are_dual_bases) {
  for (std::uint64_t seed = 0; seed < random_cases(40); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Options options{.max_degree = 1 + static_cast<int>(seed % 7 % 3),
                          .ring = some_rings()[seed % 5],
                          .regular = seed % 3 != 0,
                          .cycles = true};
    require_dual_bases(homology(small_random_graph(seed), {2, options.ring, options.regular, true}));
    require_dual_bases(homology(random_digraph(seed, 14, 30 + seed % 30, seed % 2 == 0 ? 0 : 15), options));
  }
  require_dual_bases(homology(fu_ivanov(), {.max_degree = 4, .ring = Ring::prime_field(2), .cycles = true}));
  require_dual_bases(homology(telescope(70, Cap::none), {.cycles = true}));
}

BOOST_AUTO_TEST_CASE(a_walk_may_cross_a_bridge_between_two_negative_cycles) {
  // The bridge is the last arrow in any order of the vertices by degree, and both its sides are unbalanced.
  const Graph handcuffs(numbered_names(6), {{0, 1, -1}, {1, 0}, {0, 4}, {2, 3, -1}, {3, 2}, {2, 5}, {4, 5}});
  for (const Ring& ring : some_rings())
    require_dual_bases(homology(handcuffs, {.ring = ring, .cycles = true}));
  // Around each digon, and twice over the three arrows between them.
  BOOST_TEST(homology(handcuffs, {.cycles = true}).cycles(1).at(0).size() == 10U);
  for (std::uint64_t seed = 0; seed < random_cases(30); ++seed)
    require_dual_bases(homology(random_digraph(seed, 40, 45 + seed % 20, 50),
                                {.max_degree = 1, .ring = some_rings()[seed % 5], .cycles = true}));
}

BOOST_AUTO_TEST_CASE(large_integers_give_dual_bases_too) {
  for (std::uint64_t seed = 0; seed < random_cases(10); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Graph graph = random_digraph(seed, 14, 55, 5);
    const Options options{.max_degree = 3, .cycles = true};
    detail::Tower tower = detail::empty_tower(graph, options, detail::Adjacency::Order::hubs_first);
    tower.inflation = detail::Scalar(Integer(3) << 80);
    require_dual_bases(detail::HomologyMaker::compute(graph, options, tower));
  }
}

BOOST_AUTO_TEST_CASE(what_is_no_cycle_has_no_class) {
  const Homology h = homology(bowtie(), {.cycles = true});
  for (const Chain& chain : std::vector<Chain>{{},
                                               {{1, {{1, 1}, {2, 1}}}},
                                               {{1, {{1, 1}, {3, 1}}}, {1, {{3, 1}, {1, 1}}}},
                                               {{1, {{9, 1}}}},
                                               {{1, {{0, 1}}}, {1, {{1, 1}, {2, 1}}}}})
    BOOST_CHECK_THROW(static_cast<void>(h.class_of(chain)), InputError);
  BOOST_CHECK_THROW(static_cast<void>(h.cycles(3)), InputError);
  BOOST_CHECK_THROW(static_cast<void>(homology(bowtie()).cycles(1)), InputError);
}

}  // namespace sglmy::test
