// The comparison of two graphs, against ranks taken straight from the definitions.
#include <sglmy/balance.hpp>
#include <sglmy/compare.hpp>
#include <sglmy/error.hpp>
#include <sglmy/homology.hpp>
#include <sglmy/io.hpp>

#include "homology/families.hpp"
#include "support/environment.hpp"
#include "support/naive.hpp"

#include <boost/test/unit_test.hpp>
#include <numeric>

namespace sglmy::test {
namespace {

/// Some arrows are dropped, flipped or added, a vertex may be renamed, and the vertices are in reverse order.
Graph perturbed(const Graph& graph, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto size = static_cast<Vertex>(graph.vertex_count());
  std::vector<std::string> names(graph.names().rbegin(), graph.names().rend());
  if (size > 1 && seed % 4 == 0) names[random() % size] = "new";
  const std::uint64_t drops = seed % 3;
  std::vector<Arrow> arrows;
  for (Vertex tail = 0; tail < size; ++tail)
    for (Vertex head = 0; head < size; ++head) {
      int sign = graph.sign(tail, head);
      const std::uint64_t roll = random() % (4 * size);
      if (roll < 2 * drops) sign = roll == 0 ? -sign : 0;
      if (roll == 3 && seed % 5 != 0 && tail != head) sign = 1;
      if (sign != 0) arrows.push_back({size - 1 - tail, size - 1 - head, sign});
    }
  return {names, arrows};
}

/// In the numbering of `to`. A vertex that it lacks gets a number that no path there has.
Chain by_name(Chain chain, const Graph& from, const Graph& to) {
  for (Term& term : chain)
    for (LiftedVertex& v : term.path) v.vertex = to.find(from.names()[v.vertex]).value_or(1000 + v.vertex);
  return chain;
}

bool lies_in(const Graph& graph, const Chain& chain) {
  return std::ranges::all_of(chain, [&](const Term& term) { return is_allowed(graph, term.path); });
}

/// On the vertices of `first`. Those that `second` lacks have no arrow here, and no 0-cycle is taken on them.
std::vector<Chain> naive_common_cycles(const Graph& first, const Graph& second, int p,
                                       const Options& options) {
  std::vector<Arrow> arrows;
  for (const Arrow& a : first.arrows())
    if (lies_in(second, by_name({{1, {{a.tail, 1}, {a.head, a.sign}}}}, first, second))) arrows.push_back(a);
  std::vector<Chain> cycles = naive_cycles(Graph(first.names(), arrows), p, options);
  std::erase_if(cycles, [&](const Chain& cycle) { return !lies_in(second, by_name(cycle, first, second)); });
  return cycles;
}

template <class T>
std::vector<T> joined(std::vector<T> a, const std::vector<T>& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// A chain of the second graph, in a summand of its own.
Chain apart(Chain chain) {
  for (Term& term : chain)
    for (LiftedVertex& v : term.path) v.vertex += 2000;
  return chain;
}

void require_naive_comparison(const Comparison& found, int p, const Options& options) {
  const Graph& first = found.first;
  const Graph& second = found.second;
  const Comparison::Degree& degree = found.degrees[static_cast<std::size_t>(p)];
  const auto rank_modulo = [&](const std::vector<Chain>& chains, const std::vector<Chain>& boundaries) {
    return naive_span(joined(boundaries, chains), options.ring) - boundaries.size();
  };
  const auto in_second = [&](std::vector<Chain> chains) {
    for (Chain& chain : chains) chain = by_name(chain, first, second);
    return chains;
  };
  const std::vector<Chain> b1 = naive_boundaries(first, p, options);
  const std::vector<Chain> b2 = naive_boundaries(second, p, options);
  const std::vector<Chain> common = naive_common_cycles(first, second, p, options);
  std::vector<Chain> both;
  std::vector<Chain> b12 = b1;
  for (const Chain& cycle : common) both.push_back(joined(cycle, apart(by_name(cycle, first, second))));
  for (const Chain& chain : b2) b12.push_back(apart(chain));
  BOOST_REQUIRE_EQUAL(degree.shared,
                      rank_modulo(common, b1) + rank_modulo(in_second(common), b2) - rank_modulo(both, b12));
  BOOST_REQUIRE_EQUAL(degree.first_betti, naive_cycles(first, p, options).size() - b1.size());
  BOOST_REQUIRE_EQUAL(degree.second_betti, naive_cycles(second, p, options).size() - b2.size());
  BOOST_REQUIRE_EQUAL(degree.shared + degree.lost, degree.first_betti);
  BOOST_REQUIRE_EQUAL(degree.shared + degree.gained, degree.second_betti);

  BOOST_REQUIRE_EQUAL(degree.shared_cycles.size(), degree.shared);
  const auto require_basis = [&](const Graph& graph, const std::vector<Chain>& cycles,
                                 const std::vector<Chain>& boundaries, std::uint64_t betti) {
    for (const Chain& cycle : cycles)
      BOOST_REQUIRE(lies_in(graph, cycle) && boundary(cycle, options.ring, options.regular).empty());
    BOOST_REQUIRE_EQUAL(cycles.size(), betti);
    BOOST_REQUIRE_EQUAL(rank_modulo(cycles, boundaries), betti);
  };
  require_basis(first, joined(degree.shared_cycles, degree.lost_cycles), b1, degree.first_betti);
  require_basis(second, joined(in_second(degree.shared_cycles), degree.gained_cycles), b2,
                degree.second_betti);
  // What is lost or gained is no class of the other graph.
  for (const Chain& cycle : in_second(degree.lost_cycles))
    BOOST_REQUIRE(!lies_in(second, cycle) || rank_modulo({cycle}, b2) == 0);
  for (const Chain& gained : degree.gained_cycles) {
    const Chain cycle = by_name(gained, second, first);
    BOOST_REQUIRE(!lies_in(first, cycle) || rank_modulo({cycle}, b1) == 0);
  }
}

Graph five_with(const std::vector<std::string>& negative) {
  const Graph graph = read_graph(source_file("proofs/paper/five-000.txt")).graph;
  std::vector<Arrow> arrows = graph.arrows();
  for (Arrow& a : arrows)
    a.sign = std::ranges::count(negative, graph.names()[a.tail] + graph.names()[a.head]) != 0 ? -1 : 1;
  return {graph.names(), arrows};
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_comparison_agrees_with_naive_spans) {
  std::vector<std::uint64_t> seen(9);
  const std::uint64_t cases = std::max<std::uint64_t>(120, random_cases(120));  // Fewer miss some kinds.
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const Graph first = seed % 2 == 0 ? small_random_graph(seed) : random_digraph(seed, 7, 12 + seed % 9, 15);
    const Ring ring = some_rings()[seed % 7 % 5];
    const Options options{.ring = ring.is_field() ? ring : Ring(), .regular = seed % 11 > 2, .cycles = true};
    const Comparison found = compare(first, perturbed(first, seed), options);
    for (int p = 0; p <= 2; ++p) {
      require_naive_comparison(found, p, options);
      const auto place = static_cast<std::size_t>(p);
      seen[3 * place] += found.degrees[place].shared;
      seen[3 * place + 1] += found.degrees[place].lost;
      seen[3 * place + 2] += found.degrees[place].gained;
    }
  }
  BOOST_TEST(std::ranges::count(seen, 0U) == 0);
}

BOOST_AUTO_TEST_CASE(a_comparison_is_symmetric_and_the_same_on_any_threads) {
  const Graph first = random_digraph(5, 80, 500, 10);
  const Graph second = perturbed(first, 1);
  const Comparison one = compare(first, second, {.cycles = true, .control = {.threads = 1}});
  const Comparison two = compare(first, second, {.cycles = true, .control = {.threads = 2}});
  const Comparison back = compare(second, first);
  BOOST_TEST(one.degrees[1].shared * one.degrees[1].lost * one.degrees[1].gained > 0U);
  for (std::size_t p = 0; p <= 2; ++p) {
    BOOST_CHECK(one.degrees[p].shared_cycles == two.degrees[p].shared_cycles);
    BOOST_CHECK(one.degrees[p].lost_cycles == two.degrees[p].lost_cycles);
    BOOST_CHECK(one.degrees[p].gained_cycles == two.degrees[p].gained_cycles);
    BOOST_TEST(back.degrees[p].shared == one.degrees[p].shared);
    BOOST_TEST(back.degrees[p].lost == one.degrees[p].gained);
    BOOST_TEST(back.degrees[p].lost_cycles.empty());
  }
}

BOOST_AUTO_TEST_CASE(the_papers_signings_share_classes_as_they_are_given) {
  const Graph first = five_with({"23", "24"});
  const Graph near = five_with({"23", "24", "01"});
  const Graph far = five_with({"20", "13", "14"});
  for (const auto& [second, shared] : {std::pair(near, 2U), std::pair(far, 0U)}) {
    const Comparison found = compare(first, second);
    BOOST_TEST(found.degrees[1].first_betti == 2U);
    BOOST_TEST(found.degrees[1].second_betti == 4U);
    BOOST_TEST(found.degrees[1].shared == shared);
    BOOST_TEST(!found.switching_equivalent);
  }
  BOOST_TEST(compare(near, far).switching_equivalent);
}

BOOST_AUTO_TEST_CASE(a_comparison_counts_arrows_and_refuses_what_it_cannot_match) {
  const Graph first({"a", "b", "c", "d"}, {{0, 1, 1}, {1, 2, 1}, {2, 0, 1}, {2, 3, 1}});
  const Graph second({"c", "b", "a", "e"}, {{2, 1, 1}, {1, 0, -1}, {2, 0, 1}, {3, 0, 1}, {3, 1, 1}});
  const Comparison found = compare(first, second);
  const std::vector<std::uint64_t> counts{found.common_vertices, found.common_arrows, found.flipped_arrows,
                                          found.removed_arrows, found.added_arrows};
  BOOST_CHECK(counts == (std::vector<std::uint64_t>{3, 1, 1, 2, 3}));
  BOOST_TEST(!found.switching_equivalent);
  BOOST_TEST(compare(first, first).switching_equivalent);
  BOOST_CHECK_THROW(static_cast<void>(compare(first, first, {.ring = Ring::integers()})), InputError);
  const auto names_the_cause = [](const InputError& error) {
    return std::string_view(error.what()).find("no vertex name in common") != std::string_view::npos;
  };
  for (const Graph& other : {torus(3, 3), Graph()})
    BOOST_CHECK_EXCEPTION(static_cast<void>(compare(first, other)), InputError, names_the_cause);
}

}  // namespace sglmy::test
