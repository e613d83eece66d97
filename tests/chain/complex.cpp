// Rings, chains, and the explicit bases and matrices of the chain complex.
#include "support/environment.hpp"
#include "support/graphs.hpp"
#include "support/naive.hpp"

#include <sglmy/complex.hpp>
#include <sglmy/error.hpp>

#include <boost/test/unit_test.hpp>
#include <map>

namespace sglmy::test {
namespace {

bool all_allowed(const Graph& graph, const Chain& chain) {
  return std::ranges::all_of(chain, [&](const Term& term) { return is_allowed(graph, term.path); });
}

void add_multiple(Chain& sum, const Integer& factor, const Chain& chain) {
  for (const Term& term : chain) sum.push_back({factor * term.coefficient, term.path});
}

bool independent(const std::vector<Chain>& chains, const Ring& ring) {
  std::map<Path, Chain> by_last_path;
  for (Chain chain : chains) {
    while (!chain.empty() && by_last_path.contains(chain.back().path)) {
      const Chain& pivot = by_last_path[chain.back().path];
      Chain next;
      add_multiple(next, pivot.back().coefficient, chain);
      add_multiple(next, -chain.back().coefficient, pivot);
      chain = normalized(next, ring);
    }
    if (chain.empty()) return false;
    by_last_path[chain.back().path] = chain;
  }
  return true;
}

void check_degree(const Graph& graph, const Options& options, const ChainComplex& complex, int p,
                  std::uint64_t rank) {
  const auto d = [&](const Chain& chain) { return boundary(chain, options.ring, options.regular); };
  const std::vector<Chain> basis = complex.basis(p);
  const std::vector<Chain> below = complex.basis(p - 1);
  BOOST_REQUIRE(independent(basis, options.ring));
  std::vector<Chain> columns(basis.size());
  for (const auto& entry : complex.boundary_matrix(p).entries)
    add_multiple(columns[entry.column], entry.value, below[entry.row]);
  for (std::size_t j = 0; j < basis.size(); ++j) {
    BOOST_REQUIRE(all_allowed(graph, basis[j]) && all_allowed(graph, d(basis[j])));
    BOOST_REQUIRE(normalized(columns[j], options.ring) == d(basis[j]));
    BOOST_REQUIRE(d(d(basis[j])).empty());
  }

  const std::vector<Chain> kernel = complex.kernel(p);
  BOOST_REQUIRE_EQUAL(kernel.size(), basis.size() - rank);
  BOOST_REQUIRE(independent(kernel, options.ring));
  for (const Chain& cycle : kernel) BOOST_REQUIRE(all_allowed(graph, cycle) && d(cycle).empty());

  const std::vector<Chain> image = complex.image(p);
  BOOST_REQUIRE_EQUAL(image.size(), rank);
  BOOST_REQUIRE(independent(image, options.ring));
  for (std::size_t j = 0; j < basis.size(); j += 7) {
    std::vector<Chain> more = image;
    more.push_back(d(basis[j]));
    BOOST_REQUIRE(!independent(more, options.ring));
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_ring_is_named_exactly) {
  for (const char* name : {"Q", "Z", "GF(2)", "GF(9223372036854775783)"})
    BOOST_TEST(Ring::parse(name).name() == name);
  // The last two are a strong pseudoprime to many bases, and the first prime above 2^63.
  for (const char* name : {"", "R", "GF()", "GF(0)", "GF(1)", "GF(4)", "GF(-3)", "GF(3) ", "GF(3.0)",
                           "GF(18446744073709551629)", "GF(3825123056546413051)", "GF(9223372036854775837)"})
    BOOST_CHECK_THROW(static_cast<void>(Ring::parse(name)), InputError);
}

BOOST_AUTO_TEST_CASE(a_face_obeys_the_deck_relation_and_the_convention) {
  const Chain there_and_back{{1, {{0, 1}, {1, -1}, {0, 1}}}};
  const Chain regular{{1, {{0, 1}, {1, -1}}}, {-1, {{1, 1}, {0, -1}}}};
  BOOST_CHECK(boundary(there_and_back) == regular);
  BOOST_TEST(boundary(there_and_back, {}, false).size() == 3U);
  BOOST_TEST(boundary({{1, {{0, 1}, {1, 1}, {0, -1}}}}).size() == 3U);
  BOOST_TEST(normalized({{1, {{0, 1}, {1, -1}}}, {1, {{0, -1}, {1, 1}}}}).empty());
  BOOST_CHECK_THROW(static_cast<void>(normalized({{1, {{0, 0}}}})), InputError);
}

BOOST_AUTO_TEST_CASE(allowed_paths_are_counted_without_overflow) {
  const Graph graph = random_digraph(5, 7, 20);
  const std::vector<Integer> counts = count_allowed_paths(graph, 4);
  for (int p = 0; p <= 4; ++p) BOOST_TEST(counts.at(p) == naive_allowed_paths(graph, p).size());
  BOOST_TEST(count_allowed_paths(random_digraph(0, 11, 110), 30).back() ==
             Integer(11 * pow(Integer(10), 30)));
}

BOOST_AUTO_TEST_CASE(bases_matrices_kernels_and_images_agree_with_the_definitions) {
  const std::vector<Ring> rings{Ring::rationals(), Ring::integers(), Ring::prime_field(2),
                                Ring::prime_field(7)};
  for (std::uint64_t seed = 0; seed < random_cases(48); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Graph graph = random_digraph(seed, 6, 6 + seed % 11, seed % 3 == 0 ? 0 : 25);
    const Options options{.max_degree = 2, .ring = rings[seed % 4], .regular = seed % 5 != 0};
    const NaiveHomology expected = naive_homology(graph, options);
    const ChainComplex complex(graph, options);
    for (int p = 0; p <= 3; ++p) {
      BOOST_REQUIRE_EQUAL(complex.dimension(p), p == 3 ? expected.top_omega : expected.omega[p]);
      if (p > 0) check_degree(graph, options, complex, p, expected.rank[p]);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_ends_of_the_complex) {
  const ChainComplex complex(torus(4, 4), {.max_degree = 0});
  BOOST_TEST(complex.kernel(0).size() == 16U);
  BOOST_TEST(complex.image(0).empty());
  BOOST_CHECK(complex.boundary_matrix(0) == (SparseMatrix{0, 16}));
  BOOST_CHECK_THROW(static_cast<void>(complex.basis(2)), InputError);
  BOOST_CHECK_THROW(static_cast<void>(complex.kernel(-1)), InputError);
  BOOST_TEST(ChainComplex(Graph()).dimension(3) == 0U);
}

}  // namespace sglmy::test
