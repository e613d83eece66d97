// The checker on hand-written certificates: what it must accept, each rule that it enforces, and its limits.
#include "certificate/editing.hpp"
#include "checker/checker.hpp"
#include "support/environment.hpp"

#include <boost/test/unit_test.hpp>

namespace sglmy::test {
namespace {

using Counts = std::vector<std::uint64_t>;

// A directed triangle with two negative arrows. The file is frozen: every release must accept it.
std::string triangle() { return file_text(source_file("tests/certificate/version-1.jsonl")); }

std::string triangle(const std::string& from, const std::string& to) { return edited(triangle(), from, to); }

std::string problem_line(const std::string& vertices, const std::string& arrows) {
  return R"({"format":"sglmy-certificate","version":1,"ring":"Q","regular":true,"vertices":[)" + vertices +
         R"(],"arrows":[)" + arrows + "]}\n";
}

std::string over(const std::string& ring, const std::string& text) {
  return edited(text, R"("Q")", '"' + ring + '"');
}

// The first image record, with `chain` as the coefficient of its chain and `boundary` in its boundary.
std::string with_coefficients(const std::string& chain, const std::string& boundary) {
  return triangle(R"([[1,[1,-2]]],"boundary":[[-1,[1]],[-1,[2]]])",
                  "[[" + chain + R"(,[1,-2]]],"boundary":[[)" + boundary + ",[-1]],[" + boundary + ",[-2]]]");
}

// Two vertices with an arrow each way, and the claim that they make a hole. That is true only in the
// non-regular convention.
std::string digon(const std::string& regular, const std::string& cocycle) {
  return edited(problem_line(R"("a","b")", "[1,2,1],[2,1,1]"), "true", regular) +
         R"({"betti":[1,1],"omega":[2,2],"rank":[0,1,0]}
{"kind":"image","degree":0,"chain":[[1,[1,2]]],"boundary":[[-1,[1]],[1,[2]]],"pivot":[2]}
{"kind":"class","degree":0,"cycle":[[1,[1]]],"cocycle":[[1,[1]],[1,[2]]]}
{"kind":"class","degree":1,"cycle":[[1,[1,2]],[1,[2,1]]],"cocycle":)" +
         cocycle + "}\n";
}

// Two vertices and no arrow.
std::string two_points(const std::string& second_cycle, const std::string& second_cocycle) {
  return problem_line(R"("a","b")", "") + R"({"betti":[2],"omega":[2],"rank":[0,0]}
{"kind":"class","degree":0,"cycle":[[1,[1]]],"cocycle":[[1,[1]],[5,[2]]]}
{"kind":"class","degree":0,"cycle":)" +
         second_cycle + R"(,"cocycle":)" + second_cocycle + "}";
}

std::string zeros(int count) {
  std::string text = "[0";
  for (int i = 1; i < count; ++i) text += ",0";
  return text + "]";
}

std::string empty_graph(int degree) {
  return problem_line("", "") + R"({"betti":)" + zeros(degree + 1) + R"(,"omega":)" + zeros(degree + 1) +
         R"(,"rank":)" + zeros(degree + 2) + "}";
}

std::string with_note(const std::string& value) {
  return triangle(R"({"betti")", R"({"note":)" + value + R"(,"betti")");
}

// Serves `unit` for ever.
class Endless : public std::streambuf {
 public:
  explicit Endless(char unit) : block_(4096, unit) {}

 private:
  int_type underflow() override {
    setg(block_.data(), block_.data(), block_.data() + block_.size());
    return traits_type::to_int_type(block_[0]);
  }
  std::string block_;
};

BOOST_AUTO_TEST_SUITE(valid_certificates)

BOOST_AUTO_TEST_CASE(the_frozen_sample_of_version_1) {
  const Verdict verdict = checked(triangle());
  BOOST_TEST(verdict.accepted);
  BOOST_TEST(verdict.ring == "Q");
  BOOST_TEST(verdict.regular);
  BOOST_TEST(verdict.vertices == 3);
  BOOST_TEST(verdict.arrows == 3);
  BOOST_TEST(verdict.betti == (Counts{1, 1, 0}));
  BOOST_TEST(verdict.omega == (Counts{3, 3, 0}));
  BOOST_TEST(verdict.rank == (Counts{0, 2, 0, 0}));
}

BOOST_AUTO_TEST_CASE(any_layout_of_the_text) {
  std::string text = triangle();
  accepts("\xEF\xBB\xBF" + text);
  accepts(text + "\n \t\r\n");
  accepts(text.substr(0, text.size() - 1));
  accepts(triangle(R"("kind":"class")", " \"\\u006bind\" :\t\"cl\\u0061ss\" "));
  accepts(triangle(R"(["a","b","c"])", R"(["","é\n","\ud83d\ude00"])"));
  for (std::size_t at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 2)) {
    text.insert(at, "\r");
  }
  accepts(text);
}

BOOST_AUTO_TEST_CASE(unknown_keys_hold_anything) {
  accepts(with_note(R"({"betti":[9],"a":[null,true,1.5e-3,"]}"]})"));
  accepts(with_note(R"(1,"note":2)"));
  accepts(with_note(R"(["\\",123456789012345678901234567890,"\"",-1e999])"));
  accepts(triangle(R"("kind":"obstruction")", R"("boundary":"not a key of this kind","kind":"obstruction")"));
  const std::string huge = '"' + std::string(30, '7') + '"';
  const std::string beside = R"("n":99999999999999999999,"chain")";
  accepts(edited(with_coefficients(huge, huge), R"("chain")", beside));
  rejects(edited(with_coefficients(huge, '"' + std::string(31, '7') + '"'), R"("chain")", beside), 3,
          "differs");
}

BOOST_AUTO_TEST_CASE(only_the_sum_of_the_terms_counts) {
  accepts(triangle("[[1,[1,-2]]]", "[[-1,[-1,2]]]"));
  accepts(triangle("[[1,[1,-2]]]", R"([[3,[1,-2]],["2",[-1,2]]])"));
  accepts(triangle("[[1,[1,-2]]]", "[[0,[1,3]],[4,[2,1]],[1,[1,-2]],[4,[-2,-1]]]"));
  accepts(over("GF(3)", triangle("[[1,[1,-2]]]", "[[1,[1,3]],[4,[1,-2]],[2,[1,3]]]")));
  accepts(triangle(R"("pivot":[3])", R"("pivot":[-3])"));
  // A vertex that cancels in the first boundary is still free to be the second pivot.
  accepts(triangle("[[-1,[1]],[-1,[2]]]", "[[-1,[1]],[-1,[2]],[1,[3]],[1,[-3]]]"));
}

BOOST_AUTO_TEST_CASE(coefficients_are_decimal) {
  accepts(with_coefficients(R"("010")", "10"));
  rejects(with_coefficients(R"("010")", "8"), 3, "differs");
  accepts(with_coefficients(R"("+10")", "10"));
  accepts(with_coefficients("-9007199254740991", R"("-9007199254740991")"));
  rejects(with_coefficients(R"("18446744073709551617")", "1"), 3, "differs");
  const std::string power = "\"1" + std::string(3000, '0') + '"';
  accepts(with_coefficients(power, power));
  accepts(over("GF(3)", with_coefficients(power, "1")));
  accepts(over("GF(9223372036854775783)", with_coefficients(R"("9223372036854775782")", "-1")));
}

BOOST_AUTO_TEST_CASE(small_graphs) {
  accepts(empty_graph(0));
  accepts(empty_graph(64));
  accepts(digon("false", "[[1,[1,2]],[1,[1,1]],[1,[2,2]]]"));
  accepts(two_points("[[1,[2]]]", "[[1,[2]]]"));
  accepts(two_points("[[1,[1]],[1,[2]]]", "[[1,[2]]]"));
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(each_rule)

BOOST_AUTO_TEST_CASE(the_text) {
  rejects("", 1, "empty");
  rejects("\x1F\x8B\x08", 1, "gzipped");
  rejects("[]", 1, "JSON object");
  rejects(problem_line("", ""), 2, "before the claim");
  rejects(triangle("\"a\"", "\"\xFF\""), 1, "JSON");
  rejects(triangle("]}\n", "]}"), 1, "JSON");
  rejects(triangle() + "garbage", 10, "JSON");
  rejects(triangle() + '\0', 10, "JSON");
  rejects(with_note("[1,,2]"), 2, "JSON");
  rejects(with_note("0123456789012345678901234567890"), 2, "JSON");
  rejects(triangle(R"({"betti")", R"({"betti":[7,7,7],"betti")"), 2, "repeated");
  rejects(triangle(R"("pivot":[3])", R"("pivot":[3],"p\u0069vot":[2])"), 4, "repeated");
  rejects(triangle(R"(,"pivot":[3])", ""), 4, "\"pivot\" is missing");
}

BOOST_AUTO_TEST_CASE(the_problem) {
  rejects(triangle("sglmy-certificate", "other"), 1, "format");
  for (const char* version : {"3", "1.0", "\"1\""}) {
    rejects(triangle(":1,", std::string(":") + version + ","), 1, "version");
  }
  rejects(triangle("true", "1"), 1, "true or false");
  rejects(triangle("\"c\"", "\"\\u0061\""), 1, "different strings");
  rejects(triangle("\"c\"", "3"), 1, "different strings");
  rejects(triangle("[3,1,1]", "[3,3,1]"), 1, "loop");
  rejects(triangle("[3,1,1]", "[1,2,1]"), 1, "repeated");
  for (const char* arrow : {"[3,1]", "[3,1,1,1]", "[3,1,0]", "[3,1,2]", "[0,1,1]", "[3,4,1]", "[-3,1,1]",
                            "[3,4294967297,1]", "[3,1,true]", "7"}) {
    rejects(triangle("[3,1,1]", arrow), 1, "[tail, head, sign]");
  }
}

BOOST_AUTO_TEST_CASE(the_ring) {
  // The last three are a Carmichael number, and strong pseudoprimes to the first 4 and 9 prime bases.
  for (const char* ring : {"Z", "q", "GF()", "GF(0)", "GF(1)", "GF(4)", "GF(-3)", "GF(3 )", "GF(0x3)", "GF(3",
                           "GF(1681)", "GF(252601)", "GF(3215031751)", "GF(3825123056546413051)"}) {
    rejects(over(ring, triangle()), 1, "ring");
  }
  for (const char* ring : {"GF(2)", "GF(37)", "GF(41)", "GF(65537)", "GF(2305843009213693951)"}) {
    accepts(over(ring, triangle()));
  }
}

BOOST_AUTO_TEST_CASE(the_claim) {
  for (const char* entry : {"-1", "1.0", "\"1\"", "9007199254740992", "18446744073709551617"}) {
    rejects(triangle("[1,1,0]", std::string("[1,") + entry + ",0]"), 2, "lists of integers");
  }
  rejects(triangle("[1,1,0]", "[1,1]"), 2, "one entry for each degree");
  rejects(triangle("[0,2,0,0]", "[0,2,0]"), 2, "one entry for each degree");
  rejects(problem_line("", "") + R"({"betti":[],"omega":[],"rank":[0]})", 2, "one entry for each degree");
  rejects(edited(triangle("[0,2,0,0]", "[1,2,0,0]"), "[1,1,0]", "[0,1,0]"), 2, "rank[0]");
  rejects(triangle("[1,1,0]", "[1,0,0]"), 2, "for p = 1");
  rejects(triangle(R"([1,1,0],"omega":[3,3,0])", R"([2,1,0],"omega":[4,3,0])"), 2, "omega[0] exceeds");
}

BOOST_AUTO_TEST_CASE(the_counts_of_records) {
  const std::string claim = R"([1,1,0],"omega":[3,3,0],"rank":[0,2,0,0])";
  rejects(triangle(claim, R"([1,1,0],"omega":[3,3,1],"rank":[0,2,0,1])"), 9, "more obstruction records");
  rejects(triangle(claim, R"([2,2,0],"omega":[3,3,0],"rank":[0,1,0,0])"), 4, "more image records");
  rejects(triangle(claim, R"([0,0,0],"omega":[3,3,0],"rank":[0,3,0,0])"), 5, "more class records");
  rejects(triangle(claim, R"([1,1,0,0],"omega":[3,3,0,0],"rank":[0,2,0,0,0])"), 10,
          "3 more obstruction record(s) of degree 3");
}

BOOST_AUTO_TEST_CASE(a_count_of_paths_does_not_wrap_round) {
  // The complete digraph on 3 vertices has 3·2^64 allowed 64-paths, which is 0 modulo 2^64.
  std::string text =
      edited(empty_graph(64), R"("vertices":[],"arrows":[])",
             R"("vertices":["a","b","c"],"arrows":[[1,2,1],[2,1,1],[1,3,1],[3,1,1],[2,3,1],[3,2,1]])");
  text = edited(edited(text, R"(0],"omega")", R"(1],"omega")"), R"(0],"rank")", R"(1],"rank")");
  rejects(text, 3, "3 more obstruction record(s) of degree 0");
}

BOOST_AUTO_TEST_CASE(the_shape_of_a_record) {
  rejects(triangle("\"image\"", "\"Image\""), 3, "kind");
  for (const char* degree : {"-1", "3", "0.0", "4294967296"}) {
    rejects(triangle("\"degree\":0", std::string("\"degree\":") + degree), 3, "degree");
  }
  for (const char* chain : {"7", "[1,[1,-2]]", "[[1]]", "[[1,[1,-2],0]]"}) {
    rejects(triangle("[[1,[1,-2]]]", chain), 3, "[coefficient, path]");
  }
  for (const char* path : {"[1,0]", "[1,4]", "[1,-4]", "[1,4294967294]", "[1,-2.0]", "[1,\"-2\"]", "1"}) {
    rejects(triangle("[[1,[1,-2]]]", std::string("[[1,") + path + "]]"), 3, "v or -v");
  }
  rejects(triangle("[[1,[1,-2]]]", "[[1,[1,-2]],[0,[1]]]"), 3, "2 vertices");
  rejects(triangle("[[1,[1,-2]]]", "[[1,[1,-2]],[0,[2,2]]]"), 3, "equal neighbours");
  rejects(triangle("\"pivot\":[2]", "\"pivot\":[]"), 3, "1 vertices");
  for (const char* value : {"1.0", "1e0", "true", "null", "[1]", "9007199254740992", "-9007199254740992",
                            "100000000000000000000000", R"("")", R"("-")", R"("--1")", R"(" 1")", R"("0x10")",
                            R"("1e3")", R"("1/1")", R"("1\u0000")"}) {
    rejects(with_coefficients(value, value), 3, "a coefficient must be");
  }
}

BOOST_AUTO_TEST_CASE(image) {
  rejects(triangle("[[1,[1,-2]]]", "[[1,[1,2]]]"), 3, "the chain has the path [1,2], which is not allowed");
  rejects(triangle("[[-1,[1]],[-1,[2]]]", "[[-1,[2]]]"), 3, "differs from the boundary of the chain at [1]");
  rejects(triangle("[[-1,[1]],[-1,[2]]]", "[[-1,[1]],[-1,[2]],[1,[3]]]"), 3, "differs");
  rejects(triangle("\"pivot\":[2]", "\"pivot\":[3]"), 3, "does not occur");
  rejects(with_coefficients("0", "0"), 3, "does not occur");
  rejects(over("GF(5)", with_coefficients("5", "5")), 3, "does not occur");
  rejects(triangle("\"pivot\":[3]", "\"pivot\":[-2]"), 4, "earlier");
  rejects(edited(triangle("\"pivot\":[2]", "\"pivot\":[1]"), "\"pivot\":[3]", "\"pivot\":[2]"), 4, "earlier");
  rejects(triangle() + R"({"kind":"image","degree":1,"chain":[[1,[1,-2,3]]],"pivot":[1,-2],)"
                       R"("boundary":[[1,[1,-2]],[1,[-2,3]],[-1,[1,3]]]})",
          10, "the boundary of the chain has the path [1,3]");
}

BOOST_AUTO_TEST_CASE(a_face_across_the_sheets_is_not_zero) {
  rejects(problem_line(R"("a","b")", "[1,2,1],[2,1,-1]") + R"({"betti":[1,0],"omega":[2,2],"rank":[0,1,1]}
{"kind":"image","degree":1,"chain":[[1,[1,2,-1]]],"boundary":[[1,[1,2]],[1,[2,-1]]],"pivot":[1,2]})",
          3, "the path [1,-1], which is not allowed");
}

BOOST_AUTO_TEST_CASE(homology_class) {
  const std::string cocycle = "[[1,[1,-2]],[1,[1,3]],[1,[3,-2]]]";
  rejects(triangle("[1,[3,1]]]", "[-1,[1,3]]]"), 6, "the cycle has the path [1,3]");
  rejects(triangle("[1,[3,1]]]", "[2,[3,1]]]"), 6, "boundary of the cycle");
  rejects(triangle(cocycle, "[[1,[1,-2]],[1,[3,-2]]]"), 6, "not zero on the boundary of [1,-2,3]");
  rejects(triangle(cocycle, "[[1,[1,-2]],[1,[1,3]]]"), 6, "not zero on the boundary of [3,1,-2]");
  rejects(triangle(cocycle, "[[1,[1,-2]],[1,[1,3]],[1,[3,-2]],[1,[2,-1]]]"), 6, "boundary of [2,-3,-1]");
  rejects(triangle(cocycle, "[]"), 6, "own cycle");
  rejects(triangle("\"cycle\":[[1,[1]]]", "\"cycle\":[[1,[1]],[-1,[3]]]"), 5, "own cycle");
  rejects(over("GF(3)", triangle("\"cycle\":[[1,[1]]]", "\"cycle\":[[1,[1]],[2,[3]]]")), 5, "own cycle");
  rejects(two_points("[[1,[1]]]", "[[1,[1]]]"), 4, "earlier cycle");
  rejects(two_points("[[1,[2]]]", "[[1,[2]],[3,[-1]]]"), 4, "earlier cycle");
}

BOOST_AUTO_TEST_CASE(cofaces_that_return_to_a_vertex) {
  rejects(digon("true", "[[1,[1,2]]]"), 5, "not zero on the boundary of [2,1,2]");
  rejects(digon("true", "[[1,[1,2]],[1,[1,1]],[1,[2,2]]]"), 5, "equal neighbours");
  rejects(digon("true", "[[1,[1,2]],[1,[1,-1]],[1,[2,-2]]]"), 5, "not zero on the boundary");
  rejects(digon("false", "[[1,[1,2]],[1,[1,1]]]"), 5, "not zero on the boundary of [2,1,2]");
}

BOOST_AUTO_TEST_CASE(obstruction) {
  rejects(triangle("[[1,[1,-2,3]]]", "[[1,[1,2,3]]]"), 7, "the chain has the path [1,2,3]");
  rejects(triangle("\"pivot\":[1,3]", "\"pivot\":[1,-2]"), 7, "is an allowed path");
  rejects(triangle("\"pivot\":[1,3]", "\"pivot\":[1,-3]"), 7, "does not occur");
  rejects(over("GF(2)", triangle("[[1,[1,-2,3]]]", "[[2,[1,-2,3]]]")), 7, "does not occur");
  rejects(triangle("[[1,[1,-2,3]]]", "[[1,[1,-2,3]],[1,[3,1,-2]]]"), 9, "earlier");
  accepts(triangle("[[1,[3,1,-2]]]", "[[1,[1,-2,3]],[1,[3,1,-2]]]"));
  rejects(triangle() + R"({"kind":"obstruction","degree":0,"chain":[[1,[1]]],"pivot":[]})", 10, "degree 0");
  rejects(triangle() + R"({"kind":"obstruction","degree":1,"chain":[[1,[3,1]]],"pivot":[1]})", 10,
          "is an allowed path");
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(running_the_checker)

BOOST_AUTO_TEST_CASE(the_graph_must_be_the_same_in_any_order) {
  const auto reason = [](const Graph& graph) { return verified(triangle(), {.graph = graph}).reason; };
  const std::string other = "the certificate is about another graph: ";
  BOOST_TEST(
      verified(triangle(), {.graph = Graph({"c", "a", "b"}, {{1, 2, -1}, {2, 0, -1}, {0, 1, 1}})}).accepted);
  BOOST_TEST(reason(Graph({"a", "b", "c"}, {{0, 1, -1}, {1, 2, 1}, {2, 0, -1}})) ==
             other + R"(its arrow "b" -> "c" has the other sign in the graph)");
  BOOST_TEST(reason(Graph({"a", "b", "c"}, {{0, 1, -1}, {1, 2, -1}, {0, 2, 1}})) ==
             other + R"(its arrow "c" -> "a" is not in the graph)");
  BOOST_TEST(reason(Graph({"a", "b", "d"}, {{0, 1, -1}, {1, 2, -1}, {2, 0, 1}})) ==
             other + R"(the graph has no vertex "c")");
  BOOST_TEST(reason(Graph({"a", "b", "c", "d"}, {{0, 1, -1}, {1, 2, -1}, {2, 0, 1}})) ==
             other + "it has 3 vertices and 3 arrows, and the graph has 4 and 3");
  BOOST_TEST(reason(Graph({"a", "b", "c"}, {{0, 1, -1}, {1, 2, -1}, {2, 0, 1}, {0, 2, 1}})) ==
             other + "it has 3 vertices and 3 arrows, and the graph has 3 and 4");
  const Verdict escaped = verified(triangle("\"a\"", R"("\u001b[2J\u009b")"),
                                   {.graph = Graph({"a", "b", "c"}, {{0, 1, -1}, {1, 2, -1}, {2, 0, 1}})});
  BOOST_TEST(escaped.line == 1);
  BOOST_TEST(escaped.reason == other + R"(the graph has no vertex "\u001b[2J\u009b")");
}

BOOST_AUTO_TEST_CASE(the_stated_limits) {
  BOOST_CHECK_EXCEPTION(checked(empty_graph(65)), LimitError, mentions("64 for the degree"));
  BOOST_CHECK_EXCEPTION(checked(with_coefficients('"' + std::string(1'000'001, '1') + '"', "1")), LimitError,
                        mentions("line 3 of the certificate: past the limit of 1000000 digits"));
  const auto nested = [](int depth) {
    return std::string(depth - 1, '[') + "0" + std::string(depth - 1, ']');
  };
  accepts(with_note(nested(256)));
  BOOST_CHECK_EXCEPTION(checked(with_note(nested(257))), LimitError, mentions("256 levels of nesting"));
  for (const char* ring : {"GF(9223372036854775837)", "GF(18446744073709551619)"}) {
    BOOST_CHECK_EXCEPTION(checked(over(ring, triangle())), LimitError, mentions("characteristic"));
  }
}

BOOST_AUTO_TEST_CASE(a_limit_is_the_last_value_that_passes) {
  using checker::Settings;
  const std::string text = triangle();
  const auto check = [&](checker::Count Settings::*limit, checker::Count needed, const std::string& unit) {
    for (const checker::Count value : {needed, needed - 1}) {
      Settings settings;
      settings.*limit = value;
      std::istringstream in(text);
      const checker::Result result = checker::check(in, settings);
      BOOST_TEST(static_cast<int>(result.status) == (value == needed ? 0 : 3));
      if (value < needed) BOOST_TEST(result.reason == "past the limit of " + std::to_string(value) + unit);
    }
  };
  check(&Settings::vertices, 3, " vertices");
  check(&Settings::arrows, 3, " arrows");
  check(&Settings::degree, 2, " for the degree");
  check(&Settings::nesting, 4, " levels of nesting");
  check(&Settings::line_bytes, text.find('\n'), " bytes in a line");
  check(&Settings::total_bytes, text.size(), " bytes in a certificate");
}

BOOST_AUTO_TEST_CASE(an_endless_line_meets_the_memory_budget) {
  Endless text('[');
  std::istream in(&text);
  BOOST_CHECK_EXCEPTION(verify(in, {.control = {.memory = 1 << 20}}), LimitError, mentions("memory"));
}

BOOST_AUTO_TEST_CASE(endless_blank_lines_meet_their_limit) {
  Endless text('\n');
  std::istream in(&text);
  BOOST_CHECK_EXCEPTION(verify(in), LimitError, mentions("1048576 bytes in a run of blank lines"));
}

BOOST_AUTO_TEST_CASE(an_endless_file_can_be_stopped) {
  Endless text(' ');
  std::istream in(&text);
  bool reported = false;
  const Control control{.stop = [&] { return reported; },
                        .progress = [&](const Progress&) { reported = true; }};
  BOOST_CHECK_THROW(verify(in, {.control = control}), Interrupted);
}

BOOST_AUTO_TEST_CASE(an_unreadable_stream_is_not_a_rejection) {
  std::ifstream missing(source_file("no such file"));
  BOOST_CHECK_THROW(verify(missing), InputError);
  std::ifstream folder(source_file("proofs"));
  BOOST_CHECK_THROW(verify(folder), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
