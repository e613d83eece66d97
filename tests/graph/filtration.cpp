// The order in which arrows enter, and what a filtration refuses.
#include <sglmy/error.hpp>
#include <sglmy/filtration.hpp>

#include <boost/test/unit_test.hpp>

namespace sglmy::test {
namespace {

using Levels = std::vector<std::uint32_t>;

Filtration weighted_square(const std::vector<std::string>& weights, By by,
                           const std::vector<std::string>& vertices = {}) {
  return {Graph({"a", "b", "c", "d"}, {{3, 0, 1}, {0, 1, -1}, {1, 2, 1}, {2, 3, 1}}),
          {{3, 0, weights[3]}, {0, 1, weights[0]}, {1, 2, weights[1]}, {2, 3, weights[2]}},
          by,
          vertices};
}

BOOST_AUTO_TEST_SUITE(filtrations)

BOOST_AUTO_TEST_CASE(each_order_has_its_levels) {
  const std::vector<std::string> weights = {"-1/2", "0.50", "0.3", "0.30000000000000000001"};
  BOOST_TEST((weighted_square(weights, By::strength).arrow_levels() == Levels{1, 1, 3, 2}));
  BOOST_TEST((weighted_square(weights, By::distance).arrow_levels() == Levels{3, 3, 1, 2}));
  BOOST_TEST((weighted_square(weights, By::value).arrow_levels() == Levels{1, 4, 2, 3}));
  BOOST_TEST(weighted_square(weights, By::strength).value(1) == "0.5");
  BOOST_TEST(weighted_square(weights, By::value).value(1) == "-0.5");
  BOOST_TEST(weighted_square(weights, By::value).value(0).empty());
  BOOST_CHECK_THROW((void)weighted_square(weights, By::value).value(5), InputError);
}

BOOST_AUTO_TEST_CASE(a_threshold_includes_itself) {
  const Filtration all = weighted_square({"-4", "3", "2", "1"}, By::strength);
  const std::vector<std::pair<const char*, std::uint32_t>> expected = {{"5", 0}, {"3", 2},   {"5/2", 2},
                                                                       {"0", 4}, {"inf", 0}, {"-inf", 4}};
  for (const auto& [threshold, level] : expected) BOOST_TEST(all.level_at(threshold) == level);
  BOOST_TEST((all.until("3").graph() == Graph({"a", "b", "c", "d"}, {{0, 1, -1}, {1, 2, 1}})));
  BOOST_TEST(all.until("3").last_level() == 2U);
  BOOST_CHECK_THROW((void)all.level_at("2024-01-01"), InputError);
  BOOST_CHECK_THROW((void)all.level_at("strong"), InputError);
}

BOOST_AUTO_TEST_CASE(vertices_may_have_values_of_their_own) {
  const Filtration all = weighted_square({"5", "2", "2", "5"}, By::value, {"4", "1", "1", "2"});
  BOOST_TEST((all.vertex_levels() == Levels{3, 1, 1, 2}));
  BOOST_TEST((all.until("3").graph() == Graph({"b", "c", "d"}, {{0, 1, 1}, {1, 2, 1}})));
  BOOST_TEST((all.until("3").vertex_levels() == Levels{1, 1, 2}));
  BOOST_CHECK_THROW(weighted_square({"3", "2", "2", "5"}, By::value, {"4", "1", "1", "2"}), InputError);
  BOOST_CHECK_THROW(weighted_square({"5", "2", "2", "5"}, By::value, {"1"}), InputError);
}

BOOST_AUTO_TEST_CASE(dates_enter_by_value_only) {
  const std::vector<std::string> dates = {"2024-03-01", "2024-02-29T23:00-01:00", "2023-12-31", "2024-04"};
  BOOST_TEST((weighted_square(dates, By::value).arrow_levels() == Levels{2, 2, 1, 3}));
  BOOST_TEST(weighted_square(dates, By::value).level_at("2024-03-15") == 2U);
  BOOST_CHECK_THROW(weighted_square(dates, By::strength), InputError);
  BOOST_CHECK_THROW(weighted_square({"2024-03-01", "1", "2", "3"}, By::value), InputError);
}

BOOST_AUTO_TEST_CASE(each_arrow_needs_one_weight_and_an_edge_shares_it) {
  const Graph edges = Graph::undirected({"a", "b", "c"}, {{0, 1, 1}, {1, 2, -1}});
  const Filtration both(edges, {{1, 0, "1"}, {1, 2, "2"}});
  BOOST_TEST((both.arrow_levels() == Levels{2, 2, 1, 1}));
  BOOST_TEST((both.until("2").graph() == Graph::undirected({"a", "b", "c"}, {{1, 2, -1}})));
  BOOST_CHECK_THROW(Filtration(edges, {{0, 1, "1"}}), InputError);
  BOOST_CHECK_THROW(Filtration(edges, {{0, 1, "1"}, {1, 2, ""}}), InputError);
  BOOST_CHECK_THROW(Filtration(edges, {{0, 1, "1"}, {1, 2, "2"}, {2, 1, "3"}}), InputError);
  BOOST_CHECK_THROW(Filtration(edges, {{0, 1, "1"}, {1, 2, "2"}, {0, 2, "3"}}), InputError);
  BOOST_CHECK_THROW(Filtration(edges, {{0, 1, "1"}, {1, 2, "2"}, {0, 7, "3"}}), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
