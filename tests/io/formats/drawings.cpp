// DOT, yEd and Gephi, where the look of an edge may be its sign.
#include <sglmy/limits.hpp>

#include "io/reading.hpp"

#include <future>

using namespace sglmy;
using namespace sglmy::test;

namespace {

std::string yed(const std::string& body) {
  return "<graphml><key id='d' for='edge' yfiles.type='edgegraphics'/><graph edgedefault='directed'>\n"
         "<node id='a'/><node id='b'/><node id='c'/>" +
         body + "</graph></graphml>";
}

std::string yed_edge(const std::string& ends, const std::string& tail, const std::string& head,
                     const std::string& color = "#000000") {
  return "\n<edge source='" + ends.substr(0, 1) + "' target='" + ends.substr(1) +
         "'><data key='d'><y:PolyLineEdge><y:LineStyle color='" + color +
         "' type='line'/><y:Arrows source='" + tail + "' target='" + head +
         "'/></y:PolyLineEdge></data></edge>";
}

std::string gexf(const std::string& type, const std::string& edges) {
  return "<gexf><graph " + type +
         "><attributes class='edge'><attribute id='0' title='effect'/></attributes>\n"
         "<nodes><node id='1' label='a'><nodes><node id='2' label='b'/></nodes></node><node "
         "id='c'/></nodes>\n<edges>" +
         edges + "</edges></graph></gexf>";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(drawings)

BOOST_AUTO_TEST_CASE(the_grammar_of_dot) {
  check_reads("/* a\n note */ DiGraph \"g h\"\n{ a -> b -> c // note\n# note\n d }", "a>b b>c d");
  check_reads("graph{a--{b c}[sign=-1]}", "edges: a~b a~c");
  check_reads("digraph { {a -> b} -> c; d, e -> a }", "a>b a>c b>c d>a e>a");
  check_reads("digraph { a:p:n -> b:s [color=red style=bold; label=<<b>x</b>>][len=2] }", "a>b");
  check_reads("digraph { \"a\\\"\" + \"b\" -> é -> -1.5 -> \"%1\" -> \"node\" }",
              "a\"b>é é>-1.5 -1.5>%1 %1>node");
  check_reads("digraph { subgraph s { edge [arrowhead=tee]; a -> b } b -> c; subgraph s { c -> a } }",
              "a~b b>c c~a");
  check_reads("strict digraph { a -> b; a -> b [arrowhead=tee] }", "a~b");
  check_reads("digraph { \"" + std::string(20'000, 'x') + "\" }", std::string(20'000, 'x'));
  check_reads("digraph { v0 [label=\"x &amp; \\\\y\"]; v1 [label=z]; v0 -> v1 }", "x & \\y>z");
  check_reads("digraph { a [label=same]; b [label=same]; a -> b }", "a>b");
  check_reads("graph x {'weight': -1}\n", "graph~x");
}

BOOST_AUTO_TEST_CASE(faulty_dot_is_refused_with_its_line) {
  check_refused("digraph {\na -> b\nb -- c\nc -> d\n}", {"line 3", "'--'"});
  check_refused("digraph {\na -> b [\n}\n\n", {"line 3", "'}'"});
  check_refused("digraph {\na -> b", {"cut short"});
  check_refused("digraph {\na -> \"b }\n", {"line 2", "quotation mark"});
  check_refused("digraph {\na -> 5HT }", {"line 2", "'5HT'", "quotes"});
  check_refused("digraph {\na -> IL-6 }", {"line 2", "'IL-6'", "quotes"});
  check_refused("digraph { a }\ndigraph { b }", {"line 2", "more after"});
  check_refused("digraph {\na -> b\nb -> c\na -> b [arrowhead=tee]\nc -> d }",
                {"line 4", "line 2", "--conflicts"});
  check_reads("digraph { a -> b }", "a>b");
}

BOOST_AUTO_TEST_CASE(dot_is_held_to_the_limits_before_it_is_expanded) {
  check_refused<LimitError>("digraph " + std::string(20'000, '{') + std::string(20'000, '}'),
                            {"nesting", "256"});
  std::string nodes;
  for (int v = 0; v < 3000; ++v) nodes += " " + std::to_string(v);
  for (const std::string& body :
       {"{" + nodes + "} -> {" + nodes + "}", "subgraph s {" + nodes + "} subgraph s {} -> subgraph s {}"})
    check_refused<LimitError>("digraph {" + body + "}", {"--memory"}, {.control = {.memory = 100'000'000}});
}

BOOST_AUTO_TEST_CASE(dot_is_read_on_several_threads_at_once) {
  const auto read_often = [](const std::string& name) {
    int right = 0;
    for (int round = 0; round < 50; ++round)
      right += spelled(read_text("digraph { a -> " + name + " }").graph) == "a>" + name ? 1 : 0;
    return right;
  };
  auto other = std::async(std::launch::async, read_often, "b");
  BOOST_TEST(read_often("c") == 50);
  BOOST_TEST(other.get() == 50);
}

BOOST_AUTO_TEST_CASE(the_look_of_dot) {
  check_reads("digraph { a -> b [weight=2]; b -> c [arrowhead=tee, color=red, weight=3] }", "a>b b~c");
  check_reads("digraph { a -> b [dir=back, arrowtail=tee]; b -> c [dir=both, arrowhead=tee] }",
              "b~a b~c c>b");
  check_reads("digraph { a -> b [dir=none]; b -> c [arrowtail=tee] }", "a>b b>a b>c");
  check_reads("digraph { a -> b [label=\"+\"]; b -> c [label=\"-\", color=red] }", "a>b b~c");
  check_reads("digraph { a -> b; b -> c [style=invis] }", "a>b c", {}, "invis");
  const char* colored = "digraph { a -> b [color=green]; b -> c [color=red] }";
  check_reads(colored, "a>b b>c", {}, "style");
  check_reads(colored, "a>b b>c", {.ignore_signs = true});
  check_reads(colored, "a>b b~c", {.sign_column = "color", .sign_map = "green=+,red=-"});
  const char* heads = "digraph { a -> b [arrowhead=tee]; b -> c [arrowhead=odot]; c -> a }";
  check_reads(heads, "a~b b>c c>a", {}, "'odot'");
  check_reads(heads, "a~b b~c c>a", {.sign_column = "arrowhead", .sign_map = "odot=-"});
}

BOOST_AUTO_TEST_CASE(the_look_of_yed) {
  const std::string plain = yed_edge("ab", "none", "standard");
  check_reads(yed(plain + yed_edge("bc", "none", "t_shape")), "a>b b~c");
  check_reads(yed(plain + yed_edge("bc", "t_shape", "none")), "a>b c~b");
  check_reads(yed(plain + yed_edge("bc", "t_shape", "delta")), "a>b b>c c~b");
  check_reads(yed(plain + yed_edge("bc", "none", "standard", "#FF0000")), "a>b b>c", {}, "style");
  const std::string group = "<node id='g' yfiles.foldertype='group'><graph><node id='d'/></graph></node>";
  check_reads(yed(group + plain), "a>b c d");
  check_reads(yed(group + yed_edge("ag", "none", "standard")), "a>g b c d", {}, "group 'g'");
  check_reads(
      "graph [ directed 1 node [ id 0 label \"a\" gid 2 ] node [ id 1 label \"b\" ] node [ id 2 isGroup 1 ]\n"
      "edge [ source 0 target 1 graphics [ sourceArrow \"standard\" targetArrow \"t_shape\" ] ] ]",
      "a~b b>a");
}

BOOST_AUTO_TEST_CASE(the_look_of_pajek) {
  check_reads("*Vertices 3\n*Arcs\n1 2 1 c Blue\n2 3 1 c Red\n", "1>2 2>3", {}, "style");
  check_reads("*Vertices 3\n*Arcs\n1 2 1 c Blue\n2 3 -1 c Red\n", "1>2 2~3");
}

BOOST_AUTO_TEST_CASE(gephi_xml) {
  const std::string directed = "defaultedgetype='directed'";
  const std::string edges =
      "<edge id='-1' source='1' target='2'/><edge source='2' target='c' weight='-2.0'/>";
  check_reads(gexf(directed, edges), "a>b b~c");
  check_reads(gexf("defaultedgetype='undirected'", edges), "edges: a>b b~c");
  check_reads(gexf("", edges), "edges: a>b b~c", {}, "--directed");
  check_reads(gexf(directed, edges), "b~c a", {.threshold = "1.5"});
  check_reads(gexf(directed, "<edge source='1' target='2' type='mutual'/><edge source='2' target='c'/>"),
              "a>b b>a b>c");
  check_reads(gexf(directed,
                   "<edge source='1' target='2' weight='3'><attvalues><attvalue for='0' "
                   "value='inhibits'/></attvalues></edge>"),
              "a~b c");
  check_reads(
      gexf(
          directed,
          "<edge source='1' target='2'><viz:color r='255' g='0' b='0'/></edge><edge source='2' target='c'/>"),
      "a>b b>c", {}, "style");
  check_refused(gexf(directed, "<edge source='1' target='9'/>"), {"line 3", "'9'"});
}

BOOST_AUTO_TEST_CASE(gephi_json) {
  const auto file = [](const std::string& type, const std::string& second) {
    return R"({"options": {"type": ")" + type +
           R"("}, "nodes": [{"key": "0", "attributes": {"label": "a", "id": "x"}},
      {"key": "1", "attributes": {"label": "b"}}, {"key": "c"}], "edges": [{"key": "-1", "source": "0", "target": "1",
      "attributes": {"weight": -1.0, "source": "a paper"}}, {"source": "1", "target": "c", "attributes": {"weight": 2})" +
           second + "}]}";
  };
  check_reads(file("directed", ""), "a~b b>c");
  check_reads(file("undirected", ""), "edges: a~b b>c");
  check_reads(file("mixed", R"(, "undirected": true)"), "a~b b>c c>b");
}

BOOST_AUTO_TEST_SUITE_END()
