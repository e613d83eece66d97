// Switching, balance, the double cover, morphisms and pictures: all that needs no chains.
#include <sglmy/cover.hpp>
#include <sglmy/draw.hpp>

#include "graph/morphisms.hpp"
#include "support/environment.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <set>
#include <sstream>

namespace sglmy::test {
namespace {

/// Whether any of the 2ⁿ switchings passes the test.
template <class Test>
bool some_switching(const Graph& graph, const Test& test) {
  for (std::uint32_t bits = 0; bits < 1U << graph.vertex_count(); ++bits) {
    Switching eta(graph.vertex_count());
    for (std::size_t v = 0; v < eta.size(); ++v) eta[v] = (bits >> v & 1U) != 0 ? -1 : 1;
    if (test(eta)) return true;
  }
  return false;
}

void check_negative_cycle(const Graph& graph, const Component& component) {
  const auto& cycle = component.negative_cycle;
  BOOST_REQUIRE(cycle.size() >= 2);
  Vertex at = cycle.front().tail;
  std::set<Vertex> seen;
  int product = 1;
  for (const Arrow& arrow : cycle) {
    BOOST_REQUIRE(graph.sign(arrow.tail, arrow.head) == arrow.sign);
    BOOST_REQUIRE(arrow.tail == at || arrow.head == at);
    at = arrow.tail == at ? arrow.head : arrow.tail;
    BOOST_REQUIRE(seen.insert(at).second);
    product *= arrow.sign;
  }
  BOOST_TEST(at == cycle.front().tail);
  BOOST_TEST(product == -1);
  BOOST_TEST(std::ranges::binary_search(component.vertices, at));
}

void check_bipartition(const Graph& graph, const Component& component) {
  BOOST_REQUIRE(component.sides.size() == component.vertices.size());
  Switching side(graph.vertex_count());
  for (std::size_t i = 0; i < component.sides.size(); ++i) side[component.vertices[i]] = component.sides[i];
  BOOST_TEST(component.sides.front() == 1);
  for (const Vertex v : component.vertices)
    for (const Arrow& arrow : graph.arrows_from(v)) BOOST_REQUIRE(arrow.sign == side[v] * side[arrow.head]);
}

Graph with_random_signs(std::mt19937_64& random, const Graph& graph) {
  std::vector<Arrow> arrows = graph.arrows();
  for (Arrow& arrow : arrows) arrow.sign *= random() % 6 == 0 ? -1 : 1;
  return {graph.names(), arrows};
}

std::string refusal(const Graph& source, const Graph& target, const std::vector<Vertex>& f,
                    const Switching& eta) {
  try {
    const Morphism morphism(source, target, f, eta);
  } catch (const NotAMorphism& fault) {
    return fault.what();
  }
  return "";
}

std::string dot_text(const Graph& graph, const DrawOptions& options = {}) {
  std::ostringstream out;
  write_dot(out, graph, options);
  return out.str();
}

std::size_t occurrences(const std::string& text, const std::string& piece) {
  std::size_t count = 0;
  for (auto at = text.find(piece); at != std::string::npos; at = text.find(piece, at + 1)) ++count;
  return count;
}

BOOST_AUTO_TEST_SUITE(signs)

BOOST_AUTO_TEST_CASE(every_component_has_a_witness_and_its_cover_splits_if_it_is_balanced) {
  for (std::uint64_t seed = 0; seed < random_cases(300); ++seed) {
    const Graph graph = seed % 2 == 0 ? small_random_graph(seed) : random_digraph(seed, 40, 38);
    const auto found = components(graph);
    std::size_t vertices = 0;
    std::size_t in_cover = 0;
    for (const Component& component : found) {
      (component.balanced ? check_bipartition : check_negative_cycle)(graph, component);
      BOOST_TEST(cover_splits(graph, component.vertices.back()) == component.balanced);
      vertices += component.vertices.size();
      in_cover += component.balanced ? 2 : 1;
    }
    BOOST_TEST(vertices == graph.vertex_count());
    BOOST_TEST(components(double_cover(graph)).size() == in_cover);
    BOOST_TEST(is_balanced(graph) == (in_cover == 2 * found.size()));
  }
}

BOOST_AUTO_TEST_CASE(the_two_traps_are_unbalanced) {
  const Graph digon(numbered_names(2), {{0, 1, -1}, {1, 0, 1}});
  const Graph no_directed_cycle(numbered_names(3), {{0, 1, 1}, {1, 2, 1}, {0, 2, -1}});
  BOOST_TEST(components(digon).at(0).negative_cycle.size() == 2U);
  BOOST_TEST(components(no_directed_cycle).at(0).negative_cycle.size() == 3U);
  BOOST_TEST(is_balanced(Graph::undirected(numbered_names(2), {{0, 1, -1}})));
  BOOST_TEST(is_balanced(Graph()));
}

BOOST_AUTO_TEST_CASE(a_long_cycle_needs_no_deep_stack) {
  constexpr Vertex length = 200'000;
  std::vector<Arrow> arrows;
  for (Vertex v = 0; v < length; ++v) arrows.push_back({v, (v + 1) % length, v == 7 ? -1 : 1});
  BOOST_TEST(components(Graph(numbered_names(length), arrows)).at(0).negative_cycle.size() == length);
}

BOOST_AUTO_TEST_CASE(switching_equivalence_agrees_with_trying_every_switching) {
  std::mt19937_64 random(1);
  for (std::uint64_t seed = 0; seed < random_cases(150); ++seed) {
    const Graph graph = small_random_graph(seed);
    const Graph planted = switched(graph, random_switching(random, graph));
    BOOST_TEST(planted.is_undirected() == graph.is_undirected());
    BOOST_TEST((switched(graph, switching_between(graph, planted).value()) == planted));
    const Graph other = with_random_signs(random, planted);
    const auto reaches = [&](const Switching& eta) {
      return switched(graph, eta).arrows() == other.arrows();
    };
    BOOST_TEST(switching_between(graph, other).has_value() == some_switching(graph, reaches));
  }
}

BOOST_AUTO_TEST_CASE(switching_matches_vertices_by_name_and_refuses_what_is_malformed) {
  const Graph graph({"a", "b", "c"}, {{0, 1, 1}, {1, 2, 1}});
  const Graph reordered({"c", "b", "a"}, {{2, 1, 1}, {1, 0, -1}});
  BOOST_TEST(switching_between(graph, reordered).value() == (Switching{1, 1, -1}));
  BOOST_CHECK_THROW(switching_between(graph, Graph({"a", "b", "c"}, {{0, 1, 1}, {2, 1, 1}})), InputError);
  BOOST_CHECK_THROW(switching_between(graph, Graph({"a", "b", "d"}, graph.arrows())), InputError);
  BOOST_CHECK_THROW(switching_between(Graph(), graph), InputError);
  BOOST_CHECK_THROW(switched(graph, {1, 1}), InputError);
  BOOST_CHECK_THROW(switched(graph, {1, 0, 1}), InputError);
  BOOST_CHECK_THROW(cover_splits(graph, 3), InputError);
}

BOOST_AUTO_TEST_CASE(the_cover_lifts_each_arrow_twice) {
  for (std::uint64_t seed = 0; seed < random_cases(50); ++seed) {
    const Graph graph = small_random_graph(seed);
    const Graph cover = double_cover(graph);
    BOOST_TEST(cover.is_undirected() == graph.is_undirected());
    BOOST_TEST(cover.arrows().size() == 2 * graph.arrows().size());
    for (const Arrow& arrow : cover.arrows()) {
      const int change = lifted_vertex(arrow.tail).sheet * lifted_vertex(arrow.head).sheet;
      BOOST_REQUIRE(graph.sign(projection(arrow.tail), projection(arrow.head)) == change);
      BOOST_REQUIRE(cover.sign(deck(arrow.tail), deck(arrow.head)) == 1);
    }
  }
  const Graph cover = double_cover(Graph({"a", "a+"}, {}));
  BOOST_TEST(cover.names() == (std::vector<std::string>{"a+", "a-", "a++", "a+-"}));
}

BOOST_AUTO_TEST_CASE(the_triangle_lifts_to_the_digon_as_in_the_paper) {
  const Morphism lift = triangle_to_digon().lift();
  std::vector<std::string> images;
  for (const Vertex image : lift.vertex_map()) images.push_back(lift.target().names()[image]);
  BOOST_TEST(images == (std::vector<std::string>{"x+", "x-", "x-", "x+", "y+", "y-"}));
}

BOOST_AUTO_TEST_CASE(a_refusal_names_the_arrow_and_the_condition) {
  const Morphism good = triangle_to_digon();
  const Graph& triangle = good.source();
  const Graph& digon = good.target();
  BOOST_TEST(refusal(triangle, digon, {0, 0, 1}, {}).find("'0' → '1' breaks condition (ii)") !=
             std::string::npos);
  BOOST_TEST(
      refusal(triangle, digon, {0, 0, 1}, {1, -1, -1}).find("'1' → '2' breaks condition (i): its sign") !=
      std::string::npos);
  BOOST_TEST(refusal(triangle, triangle, {0, 2, 1}, {}).find("no arrow '0' → '2'") != std::string::npos);
  BOOST_CHECK_THROW(refusal(triangle, digon, {0, 0}, {}), InputError);
  BOOST_CHECK_THROW(refusal(triangle, digon, {0, 0, 2}, {}), InputError);
  BOOST_CHECK_THROW(refusal(triangle, digon, {0, 0, 1}, {1, -1, 2}), InputError);
  BOOST_CHECK_THROW(compose(good, good), InputError);
}

BOOST_AUTO_TEST_CASE(morphisms_and_their_lifts_form_a_category) {
  std::mt19937_64 random(2);
  for (std::uint64_t seed = 0; seed < random_cases(60); ++seed) {
    const Morphism h = random_morphism_into(random, small_random_graph(seed));
    const Morphism g = random_morphism_into(random, h.source());
    const Morphism f = random_morphism_into(random, g.source());
    BOOST_TEST((compose(compose(h, g), f) == compose(h, compose(g, f))));
    BOOST_TEST((compose(f, Morphism::identity(f.source())) == f));
    BOOST_TEST((compose(Morphism::identity(f.target()), f) == f));
    BOOST_TEST((compose(g, f).lift() == compose(g.lift(), f.lift())));
    const auto lifted = f.lift().vertex_map();
    for (Vertex v = 0; v < lifted.size(); ++v) {
      BOOST_REQUIRE(lifted[deck(v)] == deck(lifted[v]));
      BOOST_REQUIRE(projection(lifted[v]) == f.vertex_map()[projection(v)]);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_switching_is_found_exactly_when_there_is_one) {
  std::mt19937_64 random(3);
  for (std::uint64_t seed = 0; seed < random_cases(100); ++seed) {
    const Morphism planted = random_morphism_into(random, random_digraph(seed, 4, seed % 8));
    const auto& f = planted.vertex_map();
    BOOST_TEST(Morphism::find_switching(planted.source(), planted.target(), f).switching().front() == 1);
    const Graph source = with_random_signs(random, planted.source());
    if (some_switching(
            source, [&](const Switching& eta) { return refusal(source, planted.target(), f, eta).empty(); }))
      BOOST_CHECK_NO_THROW(Morphism::find_switching(source, planted.target(), f));
    else
      BOOST_CHECK_THROW(Morphism::find_switching(source, planted.target(), f), NotAMorphism);
  }
}

BOOST_AUTO_TEST_CASE(a_picture_shows_signs_sheets_and_the_highlight) {
  const Graph triangle = Graph::undirected(numbered_names(3), {{0, 1, -1}, {1, 2, 1}, {2, 0, 1}});
  const std::string base = dot_text(triangle, {.highlight = {{{1, -1}, {0, 1}}}});
  BOOST_TEST(occurrences(base, "style=solid") == 2U);
  BOOST_TEST(occurrences(base, "v0 -- v1 [sign=-1, color=\"#d1342b\", style=dashed, penwidth=4]") == 1U);
  const std::string cover = dot_text(triangle, {.cover = true, .highlight = {{{1, -1}, {0, 1}}}});
  BOOST_TEST(occurrences(cover, " -- ") == 6U);
  BOOST_TEST(occurrences(cover, "penwidth=4") == 1U);
  BOOST_TEST(occurrences(cover, "v0 -- v3 [sign=1, color=\"#d1342b\", style=dashed, penwidth=4]") == 1U);
  BOOST_TEST(occurrences(dot_text(triangle_to_digon().target()), " -> ") == 2U);
  BOOST_CHECK_THROW(dot_text(triangle, {.highlight = {{{0, 1}, {1, 1}}}}), InputError);
  BOOST_CHECK_THROW(dot_text(triangle, {.highlight = {{{3, 1}}}}), InputError);
}

BOOST_AUTO_TEST_CASE(names_stay_text_in_a_picture) {
  const std::string dot = dot_text(Graph({"a\"]; b", "\\N", "&lt;", "two\nlines"}, {}));
  for (const char* label : {R"("a\"]; b")", R"("\\N")", R"("&amp;lt;")", R"("two\\nlines")"})
    BOOST_TEST(occurrences(dot, std::string("[label=") + label + ']') == 1U, label);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
