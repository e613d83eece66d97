// What is written reads back.
#include "io/reading.hpp"

#include <random>
#include <set>
#include <tuple>

using namespace sglmy;
using namespace sglmy::test;

namespace {

/// The vertices and arrows by name, in no order.
auto by_name(const Graph& graph) {
  std::set<std::tuple<std::string, std::string, int>> items;
  for (const std::string& name : graph.names()) items.emplace(name, "", 0);
  for (const Arrow& arrow : graph.arrows())
    items.emplace(graph.names()[arrow.tail], graph.names()[arrow.head], arrow.sign);
  return std::pair(items, graph.is_undirected());
}

std::string written_as(const Graph& graph, const std::string& format) {
  std::ostringstream out;
  write_graph(out, graph, format);
  return out.str();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(writers)

BOOST_AUTO_TEST_CASE(awkward_names_and_isolated_vertices_survive) {
  std::vector<std::string> pool = {"a,b",  "say \"x\"", "two\nlines",  "tab\there", " padded ", "=1+1",
                                   "#tag", "<&>",       "NA",          "007",       "-1",       "n0",
                                   "n1",   "source",    "target",      "α",         "0",        "1",
                                   "null", "x;y",       "back\\slash", "-"};
  std::mt19937 random(7);
  for (int round = 0; round < 150; ++round) {
    std::shuffle(pool.begin(), pool.end(), random);
    const auto count = static_cast<Vertex>(1 + random() % 6);
    const std::vector<std::string> names(pool.begin(), pool.begin() + count);
    const bool undirected = round % 2 == 0;
    std::vector<Arrow> arrows;
    for (Vertex tail = 0; tail < count; ++tail)
      for (Vertex head = undirected ? tail : 0; head < count; ++head)
        if (tail != head && random() % 4 == 0) arrows.push_back({tail, head, random() % 2 == 0 ? 1 : -1});
    const Graph graph = undirected ? Graph::undirected(names, arrows) : Graph(names, arrows);
    for (const std::string format : {"csv", "tsv", "graphml", "json"}) {
      const std::string text = written_as(graph, format);
      BOOST_TEST_CONTEXT(text) {
        const Graph back = read_text(text, {.strict = true}, "in." + format).graph;
        BOOST_CHECK(format == "csv" ? by_name(back) == by_name(graph) : back == graph);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(each_format_is_what_other_programs_expect) {
  const Graph graph = Graph::undirected({"a", "b c", "alone"}, {{0, 1, -1}});
  BOOST_TEST(written_as(graph, "csv") ==
             "source,target,sign,type\na,\"b c\",-1,undirected\nalone,,,undirected\n");
  BOOST_TEST(
      written_as(graph, "json") ==
      R"({"directed": false, "multigraph": false, "nodes": [{"id": "a"}, {"id": "b c"}, {"id": "alone"}], )"
      R"("edges": [{"source": "a", "target": "b c", "sign": -1}]})"
      "\n");
}

BOOST_AUTO_TEST_CASE(the_name_decides_or_is_refused) {
  BOOST_TEST(written_format("dir.json/c.CSV.gz") == "csv");
  BOOST_TEST(written_format("c.graphml") == "graphml");
  BOOST_TEST(written_format("c.json.gz") == "json");
  for (const char* name : {"-", "c", "c.tsv", "c.txt", "c.gz", "c.edges", "/dev/stdout"})
    BOOST_TEST(written_format(name) == "tsv");
  for (const char* name :
       {"c.xlsx", "c.gml.gz", "c.net", "c.mtx", "c.dot", "c.npz", "c.sif", "c.pkl", "c.svg"})
    BOOST_CHECK_THROW(written_format(name), InputError);
  std::ostringstream out;
  BOOST_CHECK_THROW(write_graph(out, Graph({"a"}, {}), "gml"), InputError);
  BOOST_CHECK_THROW(write_graph(out, Graph({"a", "bell\a"}, {}), "graphml"), InputError);
  BOOST_TEST(out.str().empty());
}

BOOST_AUTO_TEST_SUITE_END()
