// What a graph holds, and what it refuses to hold.
#include <sglmy/error.hpp>
#include <sglmy/graph.hpp>

#include "support/graphs.hpp"

#include <boost/test/unit_test.hpp>

namespace sglmy::test {
namespace {

BOOST_AUTO_TEST_SUITE(graphs)

BOOST_AUTO_TEST_CASE(arrows_are_sorted_and_antiparallel_ones_keep_their_signs) {
  const Graph graph({"b", "", "007"}, {{2, 0, 1}, {0, 2, -1}, {0, 1, 1}});
  BOOST_TEST((graph.arrows() == std::vector<Arrow>{{0, 1, 1}, {0, 2, -1}, {2, 0, 1}}));
  BOOST_TEST(graph.arrows_from(0).size() == 2U);
  BOOST_TEST(graph.arrows_from(1).empty());
  BOOST_TEST(graph.sign(0, 2) == -1);
  BOOST_TEST(graph.sign(2, 0) == 1);
  BOOST_TEST(graph.sign(1, 0) == 0);
  BOOST_TEST(graph.find("").value() == 1U);
  BOOST_TEST(graph.find("007").value() == 2U);
  BOOST_TEST(!graph.find("7"));
  BOOST_TEST(!Graph().find(""));
}

BOOST_AUTO_TEST_CASE(a_signed_graph_is_its_bidirected_completion) {
  const Graph graph = Graph::undirected(numbered_names(3), {{1, 0, -1}, {1, 2, 1}});
  BOOST_TEST((graph.arrows() == std::vector<Arrow>{{0, 1, -1}, {1, 0, -1}, {1, 2, 1}, {2, 1, 1}}));
  BOOST_TEST((graph == Graph::undirected(numbered_names(3), {{2, 1, 1}, {0, 1, -1}})));
  BOOST_TEST((graph != Graph(graph.names(), graph.arrows())));
}

BOOST_AUTO_TEST_CASE(what_is_no_signed_digraph_is_refused) {
  const auto names = numbered_names(2);
  BOOST_CHECK_THROW(Graph({"a", "a"}, {}), InputError);
  BOOST_CHECK_THROW(Graph({"\xff"}, {}), InputError);
  BOOST_CHECK_THROW(Graph(names, {{1, 1, 1}}), InputError);
  BOOST_CHECK_THROW(Graph(names, {{0, 2, 1}}), InputError);
  BOOST_CHECK_THROW(Graph(names, {{0, 1, 0}}), InputError);
  BOOST_CHECK_THROW(Graph(names, {{0, 1, 1}, {0, 1, -1}}), InputError);
  BOOST_CHECK_THROW(Graph::undirected(names, {{0, 1, 1}, {1, 0, 1}}), InputError);
  BOOST_CHECK_THROW(static_cast<void>(Graph(names, {}).arrows_from(2)), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
