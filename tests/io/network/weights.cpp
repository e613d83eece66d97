// Where an arrow's weight comes from, and what repeats, conflicts and a threshold make of it.
#include "io/reading.hpp"

using namespace sglmy;
using namespace sglmy::test;

namespace {

/// Such as "a>b=0.5 b~c=2", with each arrow of an edge.
std::string weighed(std::string_view text, ReadOptions options = {}) {
  options.weights = true;
  const ReadResult result = read_text(text, options);
  const Filtration& filtration = result.filtration.value();
  BOOST_CHECK(filtration.graph() == result.graph);
  const auto& names = result.graph.names();
  std::string out;
  std::size_t i = 0;
  for (const Arrow& arrow : result.graph.arrows())
    out += " " + names[arrow.tail] + (arrow.sign > 0 ? ">" : "~") + names[arrow.head] + "=" +
           filtration.value(filtration.arrow_levels()[i++]);
  return out.erase(0, 1);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(weights)

BOOST_AUTO_TEST_CASE(by_flag_then_by_name_then_by_the_sign) {
  const char* text = "from,to,sign,weight,time\na,b,-1,0.50,7\nb,c,1,1/3,-2\n";
  BOOST_TEST(weighed(text) == "a~b=0.5 b>c=1/3");
  BOOST_TEST(weighed(text, {.weight_column = "time", .by = By::value}) == "a~b=7 b>c=-2");
  BOOST_TEST(weighed("from,to,time\na,b,-2\nb,c,0\n", {.weight_column = "3", .by = By::value}) ==
             "a>b=-2 b>c=0");
  BOOST_TEST(weighed("a b -0.25 9\nb c 3 8\n") == "a~b=0.25 b>c=3");
  BOOST_TEST(weighed("a b -0.25\nb c 3\n", {.ignore_signs = true}) == "a>b=0.25 b>c=3");
  BOOST_TEST(weighed("from,to,type,distance\na,b,inhibits,4\n", {.by = By::distance}) == "a~b=4");
  BOOST_TEST(weighed(",a,b\na,0,-2\nb,0.5,0\n") == "a~b=2 b>a=0.5");
  BOOST_TEST(weighed("a b {'sign': -1, 'weight': 3}\nb c {'sign': 1}\n") == "a~b=3 b>c=1");
  BOOST_TEST(weighed("b c 2\na b -1\n", {.undirected = true}) == "b>c=2 b~a=1 c>b=2 a~b=1");
  BOOST_TEST(read_text(text).weight_column == "weight");
  BOOST_TEST(!read_text(text).filtration);
}

BOOST_AUTO_TEST_CASE(a_code_is_no_weight) {
  check_refused("a b +\n", {"--weight-column"}, {.weights = true});
  check_refused("a b\n", {"--weight-column"}, {.threshold = "1"});
  check_refused("a b 2\n", {"--weight-column"}, {.sign_map = "2=-", .weights = true});
  check_refused("from,to,value\na,b,2\n", {"--weight-column"}, {.sign_map = "2=-", .weights = true});
  check_refused("Source Target Type\na b 1\nb c 2\n", {"--weight-column"}, {.weights = true});
}

BOOST_AUTO_TEST_CASE(a_bad_weight_matters_only_when_it_is_needed) {
  for (const std::string cell : {"", "NaN", "inf", "high", "2024-05-17"}) {
    const std::string text = "from,to,sign,time\na,b,1,3\nb,c,-1," + cell + "\n";
    check_reads(text, "a>b b~c", {.weight_column = "time"});
    check_refused(text, {"line 3", "weight"}, {.weight_column = "time", .weights = true});
  }
  BOOST_CHECK_THROW(read_text("a b 1", {.threshold = "high"}), InputError);
}

BOOST_AUTO_TEST_CASE(thousands_are_told_from_decimals) {
  BOOST_TEST(weighed("a;b;1,234\nb;c;0,5\nc;d;1.200\nd;e;-1.200,5\n") ==
             "a>b=1.234 b>c=0.5 c>d=1200 d~e=1200.5");
  BOOST_TEST(weighed("a;b;1,234\nb;c;0.5\nc;d;1.200\nd;e;1,000,000\n") ==
             "a>b=1234 b>c=0.5 c>d=1.2 d>e=1000000");
  check_refused("a;b;1,234\nb;c;2\n", {"line 1", "'1,234'"}, {.weights = true});
}

BOOST_AUTO_TEST_CASE(repeats_and_conflicts) {
  const char* repeated = "a b 2\na b 5\na b 3\n";
  BOOST_TEST(weighed(repeated) == "a>b=5");
  BOOST_TEST(weighed(repeated, {.conflicts = Conflicts::sum, .by = By::distance}) == "a>b=2");
  const char* both = "a b 2\na b 5\na b -1/2\n";
  BOOST_TEST(weighed(both, {.conflicts = Conflicts::first}) == "a>b=2");
  BOOST_TEST(weighed(both, {.conflicts = Conflicts::last}) == "a~b=0.5");
  BOOST_TEST(weighed(both, {.conflicts = Conflicts::sum}) == "a>b=6.5");
  // A conflict is settled on the whole file, though the threshold would leave out one of its rows.
  check_refused(both, {"--conflicts"}, {.threshold = "1"});
  const char* apart = "from,to,sign,weight\na,b,1,1\na,b,1,2\na,b,-1,7\n";
  BOOST_TEST(weighed(apart, {.conflicts = Conflicts::sum}) == "a~b=4");
  check_reads(apart, "a>b", {.conflicts = Conflicts::sum}, "--weight-column");
  check_reads(apart, "a~b", {.conflicts = Conflicts::sum, .weight_column = "weight"});
  BOOST_TEST(weighed("from,to,sign,day\na,b,-1,2020-01-01\na,b,1,2022-01-01\na,b,1,2021-01-01\n",
                     {.conflicts = Conflicts::sum, .weight_column = "day", .by = By::value}) ==
             "a>b=2021-01-01");
}

BOOST_AUTO_TEST_CASE(a_threshold_is_exact_and_keeps_the_vertices) {
  const char* text = "a b 0.3\nb c -0.30000000000000001\nc d 0.29999999999999999\n";
  check_reads(text, "a>b b~c d", {.threshold = "0.3"});
  check_reads(text, "a>b c>d", {.by = By::distance, .threshold = "3/10"});
  check_reads(text, "b~c a d", {.by = By::value, .threshold = "0"});
}

BOOST_AUTO_TEST_CASE(symmetric_but_for_rounding) {
  const auto matrix = [](const std::string& upper, const std::string& lower) {
    return ",a,b,c\na,0," + upper + ",0\nb," + lower + ",0,-0.5\nc,0,-0.50,0\n";
  };
  const char* graph = "a>b b>a b~c c~b";
  check_reads(matrix("0.30000000000000004", "0.3"), graph, {}, "--undirected");
  check_reads(matrix("0.124", "0.123"), graph, {}, "--undirected");
  check_reads(matrix("0.124", "0.123"), graph, {.directed = true});
  check_reads(matrix("0.124", "0.123"), "edges: a>b b~c", {.undirected = true});
  check_reads(matrix("0.3", "3e-1"), graph);
  check_reads(matrix("0.3", "0.4"), graph);
  check_reads(matrix("1000000", "1000001"), graph);
}

BOOST_AUTO_TEST_SUITE_END()
