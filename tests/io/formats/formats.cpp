// The formats that have a specification. Each is recognised by its content alone.
#include "io/reading.hpp"

using namespace sglmy;
using namespace sglmy::test;

namespace {

std::string market(const std::string& rest) { return "%%MatrixMarket matrix " + rest; }

std::string graphml(const std::string& keys, const std::string& direction, const std::string& edges) {
  return "<?xml version='1.0'?>\n<graphml>" + keys + "<graph edgedefault='" + direction +
         "'><node id='a'/><node id='b'/><node id='c'/>\n" + edges + "</graph></graphml>";
}

std::string node_link(const std::string& edges) {
  return R"({"directed": true, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],)"
         "\n\"edges\": [" +
         edges + "]}";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(formats)

BOOST_AUTO_TEST_CASE(pajek) {
  check_reads("% note\n*Network x\n*Vertices 3\n1 \"a b\" 0.1 0.2\n2 c\n*Arcs\n1 2 -1 c Red\n2 1 p Dots\n",
              "a b~c c>a b 3");
  check_reads("/* note */\n*vertices 2\n*arcs\n*edges\n1 2 -2.5\n", "edges: 1~2");
  check_reads("*Vertices 3\n*Arcs\n1 2 -1\n*Edges\n2 3\n", "1~2 2>3 3>2");
  check_reads("*Vertices 3\n*Arcslist\n1 2 -3\n", "1>2 1~3");
  check_reads("*Vertices 3\n*Edgeslist\n1 2 3\n", "edges: 1>2 1>3");
  check_reads("*Vertices 2\n*Matrix\n0 1\n-1 0\n*Partition p\n*Vertices 2\n1\n2\n", "1>2 2~1");
  check_reads("*Vertices 3 1\n*Matrix\n1 -1\n", "edges: 1>2 1~3");
  check_reads("*vertices 3\n*arcs\n1 2 1.0 note \"a sign\" sign -\n2 3 1.0 type x\n", "1~2 2>3");
  check_reads("*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"dislikes\"\n2 3\n", "1>2 2>3", {},
              "relation");
  check_reads("*Vertices 2\n1 x\n2 x\n*Arcs\n1 2\n", "1>2", {}, "labelled 'x'");
  check_reads("*Vertices 2\n1 x\n", "x 2", {}, "cut short");
  check_refused("*Vertices 2\n*Arcs\n1 3\n", {"line 3", "out of range"});
  check_refused("*Vertices 2\n*Matrix\n0 1\n1\n", {"3 of 4"});
  check_reads("Five genes\n2024 draft\n\n*Vertices 2\n*Arcs\n1 2 -1\n", "1~2");
  check_reads("*Vertices 3\n*Arcs\n1 2 5 sign -\n2 3 2 sign +\n", "1~2 3", {.threshold = "3"});
  check_refused("1 2\n*Vertices 2\n", {"line 1", "outside any section"});
  check_refused("*Arcs\n1 2\n", {"line 1", "*Vertices"});
}

BOOST_AUTO_TEST_CASE(matrix_market) {
  check_reads(market("coordinate real general\n%\n4 4 2\n1 2 1e-3\n2 3 -1.5D0\n"), "1>2 2~3 4");
  check_reads(market("coordinate pattern symmetric\n2 2 1\n2 1\n"), "edges: 1>2");
  check_reads(market("coordinate integer skew-symmetric\n2 2 1\n2 1 -3\n"), "1>2 2~1");
  check_reads(market("array real general\n2 2\n0\n-1\n0\n0\n"), "2~1");
  check_reads(market("array integer symmetric\n3 3\n0\n1\n0\n0\n-1\n0\n"), "edges: 1>2 2~3");
  check_reads(market("array real skew-symmetric\n3 3\n0\n0\n1\n"), "2~3 3>2 1");
  check_reads(market("array real general\n2 2\n0\n0.3\n0.30000000000000004\n0\n"), "1>2 2>1", {},
              "--undirected");
  check_refused(market("coordinate real general\n2 2 2\n1 2 1\n"), {"declares 2", "has 1"});
  check_refused(market("coordinate real general\n2 2 1\n1 2 1\n2 1 1\n"), {"line 4", "more entries"});
  check_refused(market("coordinate real general\n2 3 0\n"), {"line 2", "not square"});
  check_refused(market("coordinate real general\n2 2 1\n0 1 1\n"), {"line 3", "out of range"});
  check_refused(market("coordinate complex general\n2 2 0\n"), {"complex"});
  check_refused("2 2 1\n1 2 1\n", {"%%MatrixMarket"}, {}, "in.mtx");
}

BOOST_AUTO_TEST_CASE(flagser) {
  check_reads("dim 0:\n0 0.5 0 0\ndim 1:\n0 1 -0.5\n1 2\n", "0>1 1>2 3");
  const char* filtered = "dim 0\n-1 -1 3\ndim 1\n0 1 -0.5\n1 2 4\n";
  check_reads(filtered, "0>1", {.threshold = "0"});
  check_reads(filtered, "0>1 2", {.threshold = "3"});
  check_refused("dim 0\n0 2\ndim 1\n0 1 1\n", {"line 4"}, {.weights = true});
  check_refused("dim 0\n0 0\ndim 1\n0 2\n", {"line 4", "out of range"});
}

BOOST_AUTO_TEST_CASE(graph_markup_language) {
  const std::string key = "<key id='d' for='edge' attr.name='sign'><default>1</default></key>";
  const std::string edges =
      "<edge source='a' target='b'/><edge source='b' target='c'><data key='d'> -1 </data></edge>";
  check_reads(graphml(key, "directed", edges), "a>b b~c");
  check_reads(graphml(key, "undirected", edges), "edges: a>b b~c");
  check_reads(graphml(key, "undirected", edges), "a>b b~c", {.directed = true});
  check_reads(
      graphml("", "directed", "<edge source='a' target='b' directed='false'/><edge source='b' target='c'/>"),
      "a>b b>a b>c");
  check_reads(graphml("", "directed", "<edge source='a' target='b' weight='-2'/>"), "a~b c");
  check_reads(
      "<graphml><key id='v' for='node' attr.name='name'/><graph edgedefault='directed'>"
      "<edge source='n0' target='n1'/><node id='n0'><data key='v'>x &amp; y</data></node>"
      "<node id='n1'><data key='v'>z</data></node></graph></graphml>",
      "x & y>z");
  check_refused(graphml("", "directed", "<edge source='a' target='x'/>"), {"line 3", "'x'"});
  check_refused(graphml("", "directed", "<hyperedge/>"), {"line 3", "hyperedge"});
  check_refused(graphml("", "directed", "<edge source='a'"), {"line 3", "malformed"});
  check_refused("<!DOCTYPE graphml [<!ENTITY e '-1'>]>" +
                    graphml("", "directed", "<edge source='a' target='b' sign='&e;'/>"),
                {"'&e;'"});
}

BOOST_AUTO_TEST_CASE(graph_modelling_language) {
  const std::string nodes = "node [ id 0 label \"&Eacute;&#233;&quot;\" graphics [ x 1 ] ] node [ id 1 ]\n";
  check_reads("Creator \"x\"\ngraph\n[ " + nodes + "edge [ source 1 target 0 value -1 ] ]", "edges: Éé\"~1");
  for (const char* sign : {"weight -.5", "weight NP.FLOAT64(-0.5)", "label \"-\"", "data [ sign -1 ]",
                           "type \"inhibits\" graphics [ w 1 ]"})
    check_reads("graph [ edge [ source 1 target 0 " + std::string(sign) + " ] " + nodes + "directed 1 ]",
                "1~Éé\"");
  check_refused(
      "graph [ " + nodes +
          "edge [ source 0 target 1 label \"inhibits\" ]\nedge [ source 1 target 0 label \"binds\" ] ]",
      {"line 3", "binds"});
  check_refused("graph [ " + nodes + "edge [ source 0 target 2 ] ]", {"line 2", "'2'"});
  check_refused("graph [ " + nodes + "node [ id 1 ] ]", {"line 2", "two nodes"});
  check_refused("graph [ " + nodes, {"cut short"});
  check_reads("graph [ " + nodes + "edge [ root_index -1 source 1 target 0 ] directed 1 ]", "1>Éé\"");
}

BOOST_AUTO_TEST_CASE(node_link_json) {
  for (const char* edges :
       {R"({"source": "a", "target": "b", "weight": -1e-400})", R"({"source": 0, "target": 1, "sign": "-"})",
        R"({"from": "a", "to": "b", "metadata": {"sign": -1}})", R"(["a", "b", -1])",
        R"(["a", "b", {"weight": -Infinity}])"})
    check_reads(node_link(edges), "a~b c");
  check_reads(
      R"({"links": [{"source": 1, "target": [0, 1]}], "nodes": [{"id": [0, 1]}, {"id": 1}], "directed": false})",
      "edges: (0, 1)>1");
  check_reads(R"([{"source": "a", "target": "b", "sign": -1}])", "a~b");
  check_reads(R"({"links": [{"source": "a", "target": "b"}]})", "edges: a>b", {}, "--directed");
  check_reads(node_link(R"({"source": "a", "target": "b", "weight": -1}, {"source": "b", "target": "c"})"),
              "a~b b>c", {}, "no 'weight'");
  check_reads(node_link(R"({"source": "a", "target": "b", "sign": -1}, {"source": "b", "target": "c"})"),
              "a~b c", {}, "unknown sign");
  check_refused(node_link(R"({"source": "a", "target": "x"})"), {"line 2", "'x'"});
  check_refused(node_link(R"({"source": "a"})"), {"line 2", "'target'"});
  check_refused(R"([{"source": "a", "target": null}])", {"null"});
  check_refused(node_link("").substr(0, 50), {"cut short"});
  check_refused(node_link("") + node_link(""), {"more after"});
}

BOOST_AUTO_TEST_CASE(boolean_networks) {
  const std::string header = "# note\ntargets, factors\n";
  check_reads(header + "a, !(b | !c) & !!d # note\nb, 0\n", "b~a c>a d>a");
  check_reads("a,!b&&NF-kB||TRUE\n", "b~a NF-kB>a", {}, "", "in.bnet");
  check_reads("targets\tfactors\na\t!b\n", "b~a");
  check_reads(header + "a, maj(b, !c) | !sumlt(d, !e, 2)\n", "b>a c~a d>a e~a");
  check_reads("targets, factors, probabilities\na, b, 0.4\na, !c, 0.6\n", "b>a c~a");
  check_reads(header + "a, a | b\n", "b>a", {}, "loop");
  const std::string exclusive = header + "a, b & !c | !b & d\n";
  check_refused(exclusive, {"line 3", "'b'", "--conflicts"});
  check_reads(exclusive, "c~a d>a b", {.conflicts = Conflicts::drop});
  check_refused(header + "a, b\na, c\n", {"line 4", "line 3"});
  for (const char* rule : {"a, b and not c", "a, (b", "a, b)", "a, b &", "a,", "a", "a, b ^ c", "a, ~b",
                           "a, -b", "a, ¬b", "a, b[-2]", "a, sumis(b, c, 1)", "a, b, c"})
    check_refused(header + rule, {"line 3"});
  check_refused<LimitError>(header + "a, " + std::string(20'000, '('), {"nesting"});
}

BOOST_AUTO_TEST_CASE(content_counts_before_the_name) {
  BOOST_TEST(read_text("*Vertices 1\n", {}, "in.csv").format == "pajek");
  BOOST_TEST(read_text("graph [ ]", {}, "in.json").format == "gml");
  BOOST_TEST(read_text("a b\n", {}, "in.net").format == "edges");
  BOOST_CHECK_THROW(read_text("a b\n", {.format = "xls"}), InputError);
  check_refused("*Vertices 1\n", {"--sign-column"}, {.sign_column = "3"});
}

BOOST_AUTO_TEST_SUITE_END()
