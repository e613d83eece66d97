// The rules for a barcode: for each, a forgery that breaks that rule alone.
#include "certificate/editing.hpp"
#include "support/environment.hpp"

namespace sglmy::test {
namespace {

// A directed triangle that closes at level 2, and a shortcut that fills it at level 3. The file is frozen:
// every release must accept it.
std::string filled() { return file_text(source_file("tests/certificate/version-2-barcode.jsonl")); }
std::string filled(const std::string& from, const std::string& to) { return edited(filled(), from, to); }

const char* const triangle_bar =
    R"("kind":"bar","degree":1,"chain":[[1,[1,-2,3]],[1,[1,3,1]]],"pivot":[3,1])";

// The vertices a, b and c enter at the levels 0, 1 and 2.
std::string three_points(const std::string& arrows, const std::string& bars, const std::string& records) {
  return R"({"format":"sglmy-certificate","version":2,"proves":"barcode","ring":"Q","regular":true,)"
         R"("by":"value","vertices":["a","b","c"],"vertex_levels":[0,1,2],"values":["0","1","2","3","4"],)"
         R"("arrows":[)" +
         arrows + "]}\n{\"bars\":[[" + bars + "]]}\n" + records;
}

// Then a reaches b at level 3, and c at level 4.
std::string fork(const std::string& bars) {
  return three_points("[1,2,1,3],[1,3,1,4]", "[0,null]," + bars,
                      R"({"kind":"class","degree":0,"cycle":[[1,[1]]],"cocycle":[[1,[1]],[1,[2]],[1,[3]]]}
{"kind":"bar","degree":0,"chain":[[1,[1,2]]],"pivot":[2],"cocycle":[[1,[2]]]}
{"kind":"bar","degree":0,"chain":[[1,[1,3]]],"pivot":[3],"cocycle":[[1,[3]]]}
)");
}

BOOST_AUTO_TEST_SUITE(barcode_rules)

BOOST_AUTO_TEST_CASE(the_frozen_sample) {
  const Verdict verdict = checked(filled());
  BOOST_TEST_REQUIRE(verdict.accepted, verdict.reason);
  BOOST_TEST(verdict.version == 2);
  BOOST_TEST(verdict.proves == "barcode");
  BOOST_CHECK(verdict.by == By::strength);
  BOOST_CHECK(verdict.bars == (std::vector<std::vector<Bar>>{{{0}, {0, 1}, {0, 1}}, {{2, 3}}}));
  BOOST_TEST(verdict.values == (std::vector<std::string>{"", "0.9", "0.8", "0.5"}));
  BOOST_TEST(verdict.betti == (std::vector<std::uint64_t>{1, 0}));
  BOOST_TEST(verdict.omega == (std::vector<std::uint64_t>{3, 4}));
  BOOST_TEST(verdict.rank == (std::vector<std::uint64_t>{0, 2, 2}));
}

BOOST_AUTO_TEST_CASE(the_problem) {
  rejects(filled(R"("proves":"barcode",)", ""), 1, "\"proves\" is missing");
  rejects(filled("\"barcode\"", "\"bars\""), 1, "version 2 proves");
  rejects(filled("\"Q\"", "\"Z\""), 1, "ring");
  rejects(filled("strength", "size"), 1, "\"by\"");
  rejects(filled("\"0.8\"", "null"), 1, "the first may be null");
  rejects(filled("\"0.8\"", "0.8"), 1, "list of strings");
  rejects(filled("[0,0,0]", "[0,0]"), 1, "one level for each vertex");
  rejects(filled("[0,0,0]", "[0,0,4]"), 1, "below the number of values");
  rejects(filled("[1,3,1,3]", "[1,3,1,4]"), 1, "below the number of values");
  rejects(filled("[1,3,1,3]", "[1,3,1]"), 1, "its level follows");
  rejects(filled("[0,0,0]", "[0,0,2]"), 1, "earlier than one of its ends");
  accepts(filled("\"0.5\"", R"("1/2","0.25")"));
}

BOOST_AUTO_TEST_CASE(the_values_are_in_order) {
  rejects(filled("\"0.8\"", "\"0.90\""), 1, "not below the one before");
  rejects(filled("strength", "distance"), 1, "not above the one before");
  rejects(filled("\"0.8\"", "\"high\""), 1, "not a decimal");
  rejects(filled("\"0.8\"", "\"1970-01-01\""), 1, "mixes dates");
}

BOOST_AUTO_TEST_CASE(the_claim) {
  rejects(filled("[[[0,null],[0,1],[0,1]],[[2,3]]]", "[]"), 2, "one list of [birth, death]");
  rejects(filled("[[2,3]]]", "[[2]]]"), 2, "one list of [birth, death]");
  rejects(filled("[[2,3]]]", "[[null,3]]]"), 2, "a level must be");
  rejects(filled("[[2,3]]]", "[[1,3]]]"), 6, "the birth is not");
  rejects(filled("[[2,3]]]", "[[2,null]]]"), 6, "the death is not");
  rejects(filled("[[2,3]]]", "[]]"), 6, "more bars of this degree");
  rejects(filled("[[2,3]]]", "[[2,3],[2,3]]]"), 8, "the claim has more bars of degree 1");
}

BOOST_AUTO_TEST_CASE(a_pair) {
  const std::string pair = R"("chain":[[1,[1,-2,3]]],"pivot":[1,3])";
  rejects(filled("\"pair\"", "\"image\""), 7, "kind");
  rejects(filled(pair, R"("chain":[[1,[1,2,3]]],"pivot":[1,3])"), 7, "[1,2,3], which is not allowed");
  rejects(filled(pair, R"("chain":[[1,[1,-2,3]]],"pivot":[1,-3])"), 7, "does not occur");
  rejects(filled(pair, R"("chain":[[1,[1,-2,3]]],"pivot":[1,-2])"), 7, "earlier boundary");
  rejects(filled(triangle_bar, R"("kind":"pair","degree":1,"chain":[[1,[1,-2,3]]],"pivot":[1,-2])"), 6,
          "the pivot is earlier than the boundary");
  // One whose pivot is never allowed counts for nothing in the top degree.
  accepts(filled() + R"({"kind":"pair","degree":1,"chain":[[1,[3,1,-2]]],"pivot":[3,-2]})");
}

BOOST_AUTO_TEST_CASE(a_bar) {
  const std::string cocycle = "[[-1,[2,-1]],[1,[3,-2]],[1,[3,1]]]";
  rejects(filled(R"("pair","degree":1,)", R"("bar","degree":1,"cocycle":[[1,[1,3]]],)"), 7,
          "the pivot is not earlier than the chain");
  rejects(filled(cocycle, "[[1,[3,-2]],[1,[3,1]]]"), 6, "not zero on the boundary of");
  rejects(filled(cocycle, "[[1,[1,-3]]]"), 6, "zero on its own cycle");
  rejects(filled(R"("cocycle":[[1,[3]]])", R"("cocycle":[[1,[3]],[1,[1]]])"), 5, "earlier cycle");
}

BOOST_AUTO_TEST_CASE(a_class) {
  rejects(filled(R"("cycle":[[1,[1]]])", R"("cycle":[])"), 3, "zero on its own cycle");
  const std::string endless = filled("[[2,3]]]", "[[2,null]]]");
  const auto with_cycle = [&](const std::string& cycle) {
    return edited(endless, triangle_bar, R"("kind":"class","degree":1,"cycle":)" + cycle);
  };
  rejects(with_cycle("[[1,[1,2]],[1,[2,3]],[1,[3,1]]]"), 6, "not allowed");
  rejects(with_cycle("[[1,[3,1]]]"), 6, "boundary of the cycle");
  // A bar made immortal: its cocycle is not zero on what fills it.
  rejects(with_cycle("[[1,[1,-2]],[1,[-2,3]],[1,[3,1]]]"), 6, "not zero on the boundary of");
}

BOOST_AUTO_TEST_CASE(a_hidden_bar) {
  const std::string unclaimed = filled("[[2,3]]]", "[]]");
  rejects(edited(unclaimed, R"("bar","degree":1)", R"("pair","degree":1)"), 6,
          "the pivot is earlier than the chain");
  Lines lines = lines_of(unclaimed);
  lines.erase(lines.begin() + 5);
  rejects(text_of(lines), 7, "account for 3 allowed paths of degree 1, and there are 4");
}

BOOST_AUTO_TEST_CASE(two_deaths_swapped) {
  accepts(fork("[1,3],[2,4]"));
  rejects(fork("[1,4],[2,3]"), 4, "the death is not");
  // The class of b is made to wait for the arrow to c, which then is the latest in its boundary.
  rejects(edited(fork("[1,4],[2,3]"), "[[1,[1,2]]]", "[[1,[1,2]],[1,[1,3]]]"), 4,
          "the pivot is earlier than the boundary");
}

BOOST_AUTO_TEST_CASE(a_late_birth_leaves_a_level_short) {
  const std::string records = R"({"kind":"class","degree":0,"cycle":[[1,[2]]],"cocycle":[[1,[2]]]}
{"kind":"class","degree":0,"cycle":[[1,[3]]],"cocycle":[[1,[3]]]}
{"kind":"class","degree":0,"cycle":[[1,[1]]],"cocycle":[[1,[1]]]})";
  accepts(three_points("", "[1,null],[2,null],[0,null]", records));
  rejects(three_points("", "[1,null],[2,null],[1,null]",
                       edited(records, R"("cycle":[[1,[1]]])", R"("cycle":[[1,[1]],[1,[2]]])")),
          6, "too few allowed paths of degree 0 and level 0");
}

BOOST_AUTO_TEST_CASE(demands) {
  const auto reason = [](const VerifyOptions& options) { return verified(filled(), options).reason; };
  BOOST_TEST(reason({.ring = Ring::parse("Q"), .max_degree = 1, .regular = true, .barcode = true}).empty());
  BOOST_TEST(reason({.max_degree = 0}).empty());
  BOOST_TEST(reason({.max_degree = 2}) == "the claim ends at degree 1, and degree 2 was demanded");
  BOOST_TEST(reason({.ring = Ring::parse("GF(2)")}) == "it is over Q, and GF(2) was demanded");
  BOOST_TEST(reason({.regular = false}) == "it is in the regular convention, and the other was demanded");
  BOOST_TEST(verified(certificate_of(Graph(), {}), {.barcode = true}).reason ==
             "it proves homology, and a barcode was demanded");

  const Graph graph({"a", "b", "c"}, {{0, 1, -1}, {1, 2, -1}, {2, 0, 1}, {0, 2, 1}});
  const auto weighted = [&](const std::string& last, By by) {
    return Filtration(graph, {{0, 1, "-0.90"}, {1, 2, "9/10"}, {2, 0, "8e-1"}, {0, 2, last}}, by);
  };
  const std::string other = "the certificate is about other weights: ";
  BOOST_TEST(reason({.filtration = weighted("0.5", By::strength)}).empty());
  BOOST_TEST(reason({.filtration = weighted("0.4", By::strength)}) ==
             other + R"(its arrow "a" -> "c" enters at "0.5", and in the graph at "0.4")");
  BOOST_TEST(reason({.filtration = weighted("0.5", By::distance)}) ==
             other + "it is by strength, and the graph by distance");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
