// Λ, chain maps, and the maps that morphisms induce on homology.
#include <sglmy/complex.hpp>
#include <sglmy/cover.hpp>
#include <sglmy/induced.hpp>

#include "graph/morphisms.hpp"
#include "support/environment.hpp"

#include <array>
#include <boost/test/unit_test.hpp>

namespace sglmy::test {
namespace {

using RationalRows = std::vector<std::vector<Rational>>;

Ring ring_for_seed(std::uint64_t seed) {
  return Ring::parse(std::array{"Q", "GF(2)", "Q", "GF(3)", "Z", "GF(9223372036854775783)"}[seed % 6]);
}

Rational in_ring(const Rational& value, const Ring& ring) {
  const Integer p = ring.characteristic();
  return p == 0 ? value : Rational((numerator(value) % p + p) % p);
}

RationalRows product_of_maps(const InducedMap& second, const InducedMap& first, const Ring& ring) {
  RationalRows product(second.matrix.size(), std::vector<Rational>(first.columns));
  for (std::size_t i = 0; i < product.size(); ++i)
    for (std::size_t j = 0; j < first.columns; ++j)
      for (std::size_t k = 0; k < second.columns; ++k)
        product[i][j] = in_ring(product[i][j] + second.matrix[i][k] * first.matrix[k][j], ring);
  return product;
}

/// By Gauss's method, dividing by nothing.
std::size_t plain_rank(RationalRows rows, const Ring& ring) {
  std::size_t rank = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto pivot = std::ranges::find_if(rows[i], [](const Rational& x) { return x != 0; });
    if (pivot == rows[i].end()) continue;
    ++rank;
    for (std::size_t k = i + 1; k < rows.size(); ++k) {
      const Rational factor = rows[k][static_cast<std::size_t>(pivot - rows[i].begin())];
      for (std::size_t j = 0; factor != 0 && j < rows[k].size(); ++j)
        rows[k][j] = in_ring(rows[k][j] * *pivot - rows[i][j] * factor, ring);
    }
  }
  return rank;
}

BOOST_AUTO_TEST_SUITE(induced)

BOOST_AUTO_TEST_CASE(the_triangle_goes_to_the_digon_term_by_term) {
  const Morphism f = triangle_to_digon();
  const auto image = [&f](LiftedVertex tail, LiftedVertex head) { return chain_map(f, {{1, {tail, head}}}); };
  BOOST_TEST(image({0, 1}, {1, -1}).empty());
  BOOST_TEST((image({1, 1}, {2, 1}) == Chain{{-1, {{0, 1}, {1, -1}}}}));
  BOOST_TEST((image({2, 1}, {0, 1}) == Chain{{1, {{1, 1}, {0, 1}}}}));
  // This path is not allowed, and its image x+ x- is regular.
  BOOST_TEST((image({0, 1}, {1, 1}) == Chain{{1, {{0, 1}, {0, -1}}}}));
  BOOST_CHECK_THROW(image({0, 1}, {3, 1}), InputError);
}

BOOST_AUTO_TEST_CASE(lambda_and_chain_maps_commute_with_the_boundary_and_each_other) {
  std::mt19937_64 random(4);
  for (std::uint64_t seed = 0; seed < random_cases(36); ++seed) {
    const Ring ring = ring_for_seed(seed);
    const bool regular = seed % 5 != 0;
    const Morphism f = random_morphism_into(random, random_digraph(seed, 5, 10), regular);
    const Morphism lift = f.lift();
    const ChainComplex complex(f.source(), {.max_degree = 1, .ring = ring, .regular = regular});
    for (int p = 0; p <= 2; ++p)
      for (const Chain& z : complex.basis(p)) {
        const Chain image = chain_map(f, z, ring, regular);
        const Chain above = to_cover(z, ring);
        const Chain faces = boundary(z, ring, regular);
        for (const Term& term : image) BOOST_REQUIRE(is_allowed(f.target(), term.path));
        for (const Term& term : above) BOOST_REQUIRE(is_allowed(lift.source(), term.path));
        BOOST_REQUIRE(boundary(image, ring, regular) == chain_map(f, faces, ring, regular));
        BOOST_REQUIRE(boundary(above, ring, regular) == to_cover(faces, ring));
        BOOST_REQUIRE(to_cover(image, ring) == chain_map(lift, above, ring, regular));
        BOOST_REQUIRE(from_cover(above, ring) == z);
      }
  }
}

BOOST_AUTO_TEST_CASE(lambda_is_inverted_on_anti_invariant_chains_only) {
  const Chain above = to_cover({{3, {{1, -1}, {0, 1}}}});
  BOOST_TEST((above == Chain{{-3, {{2, 1}, {1, 1}}}, {3, {{3, 1}, {0, 1}}}}));
  BOOST_TEST((deck(above) == Chain{{3, {{2, 1}, {1, 1}}}, {-3, {{3, 1}, {0, 1}}}}));
  const Chain invariant{{1, {{0, 1}}}, {1, {{1, 1}}}};
  BOOST_CHECK_THROW(from_cover(invariant), InputError);
  BOOST_TEST((from_cover(invariant, Ring::prime_field(2)) == Chain{{1, {{0, 1}}}}));
  BOOST_CHECK_THROW(deck(Chain{{1, {{0, 1}, {2, -1}}}}), InputError);
}

BOOST_AUTO_TEST_CASE(signed_homology_is_the_anti_invariant_part_of_the_homology_of_the_cover) {
  for (std::uint64_t seed = 0; seed < random_cases(30); ++seed) {
    const Graph graph = seed % 2 == 0 ? small_random_graph(seed) : random_digraph(seed, 8, 20);
    const Homology below = homology(graph, {.cycles = true});
    const Homology above = homology(double_cover(graph), {.cycles = true});
    const Morphism tau =
        Morphism(graph, graph, Morphism::identity(graph).vertex_map(), Switching(graph.vertex_count(), -1))
            .lift();
    for (int p = 0; p <= 2; ++p) {
      RationalRows tau_plus_one = induced_map(tau, above, above, p).matrix;
      for (std::size_t i = 0; i < tau_plus_one.size(); ++i) tau_plus_one[i][i] += 1;
      BOOST_TEST(above.betti(p) - plain_rank(tau_plus_one, {}) == below.betti(p));
      RationalRows lifted;
      for (const Chain& cycle : below.cycles(p)) lifted.push_back(above.class_of(to_cover(cycle), p));
      BOOST_TEST(plain_rank(lifted, {}) == below.betti(p));
    }
  }
}

BOOST_AUTO_TEST_CASE(homology_is_a_functor_and_negating_the_switching_negates_the_map) {
  std::mt19937_64 random(5);
  std::size_t higher_rank = 0;
  for (std::uint64_t seed = 0; seed < random_cases(60); ++seed) {
    const Options options{.ring = ring_for_seed(seed), .regular = seed % 5 != 0, .cycles = true};
    const Graph last = seed % 4 == 0 ? random_signed_graph(seed, 7, 9) : random_digraph(seed, 7, 14);
    const Morphism g = random_morphism_into(random, last, options.regular);
    const Morphism f = random_morphism_into(random, g.source(), options.regular);
    const Morphism opposite(g.source(), last, g.vertex_map(), negated(g.switching()));
    const Homology a = homology(f.source(), options);
    const Homology b = homology(g.source(), options);
    const Homology c = homology(last, options);
    for (int p = 0; p <= 2; ++p) {
      const InducedMap second = induced_map(g, b, c, p);
      const InducedMap both = induced_map(compose(g, f), a, c, p);
      BOOST_REQUIRE(both.matrix == product_of_maps(second, induced_map(f, a, b, p), options.ring));
      BOOST_REQUIRE(both.rank == plain_rank(both.matrix, options.ring));
      RationalRows minus = second.matrix;
      for (auto& row : minus)
        for (Rational& entry : row) entry = in_ring(-entry, options.ring);
      BOOST_REQUIRE(induced_map(opposite, b, c, p).matrix == minus);
      const InducedMap same = induced_map(Morphism::identity(last), c, c, p);
      BOOST_REQUIRE(same.rank == c.betti(p) && product_of_maps(same, same, options.ring) == same.matrix);
      higher_rank += p > 0 ? both.rank : 0;
    }
  }
  BOOST_TEST(higher_rank > 0U);
}

BOOST_AUTO_TEST_CASE(winding_twice_has_a_rank_that_depends_on_the_ring) {
  const Graph hexagon(numbered_names(6), {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}});
  const Graph triangle(numbered_names(3), {{0, 1}, {1, 2}, {2, 0}});
  const auto wound = [&](const Ring& ring) {
    const Options options{.ring = ring, .cycles = true};
    return induced_map({hexagon, triangle, {0, 1, 2, 0, 1, 2}}, homology(hexagon, options),
                       homology(triangle, options), 1);
  };
  BOOST_TEST((abs(wound({}).matrix.at(0).at(0)) == 2));
  BOOST_TEST(wound({}).rank == 1U);
  BOOST_TEST(wound(Ring::prime_field(2)).rank == 0U);
}

BOOST_AUTO_TEST_CASE(what_does_not_fit_together_is_refused) {
  const Morphism f = triangle_to_digon();
  const auto both = [&f](const Options& source, const Options& target, int p = 1) {
    return induced_map(f, homology(f.source(), source), homology(f.target(), target), p);
  };
  const Options usual{.cycles = true};
  const Options non_regular{.regular = false, .cycles = true};
  BOOST_CHECK_NO_THROW(both(usual, usual));
  BOOST_CHECK_THROW(both(usual, usual, 3), InputError);
  BOOST_CHECK_THROW(both(usual, {}), InputError);
  BOOST_CHECK_THROW(both(usual, {.ring = Ring::prime_field(3), .cycles = true}), InputError);
  BOOST_CHECK_THROW(both(non_regular, non_regular), InputError);
  BOOST_CHECK_THROW(chain_map(f, {}, {}, false), InputError);
  const Homology digon = homology(f.target(), usual);
  BOOST_CHECK_THROW(induced_map(f, digon, digon, 0), InputError);

  const Graph points(numbered_names(300), {});
  const Homology many = homology(points, usual);
  BOOST_CHECK_THROW(induced_map(Morphism::identity(points), many, many, 0, {.memory = 1 << 20}), LimitError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
