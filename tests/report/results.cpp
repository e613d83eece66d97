// The JSON writer, chains as text, and the scale and pictures of a barcode.
#include "report/results.hpp"

#include "persistence/result.hpp"
#include "report/scale.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

namespace sglmy::detail {
namespace {

/// One bar of degree 0 for each value after the first, which is where all are born.
Barcode bars_ending_at(const std::vector<std::string>& values, By by) {
  std::vector<std::string> names{"hub"};
  std::vector<Arrow> arrows;
  std::vector<Weight> weights;
  std::vector<Bar> bars;
  for (Vertex v = 1; v <= values.size(); ++v) {
    names.push_back(std::to_string(v));
    arrows.push_back({0, v, 1});
    weights.push_back({0, v, values[v - 1]});
    if (v > 1) bars.push_back({1, v});
  }
  return BarcodeMaker::make({Graph(names, arrows), weights, by}, {}, true, {bars}, {});
}

/// The labels of the ticks, from the start on.
std::string ticks_between(const std::string& from, const std::string& to, By by = By::value) {
  const Barcode barcode = bars_ending_at({from, to}, by);
  std::vector<Scale::Tick> ticks = Scale(barcode).ticks(60);
  std::ranges::sort(ticks, {}, &Scale::Tick::place);
  std::string labels;
  for (const auto& [place, label] : ticks) {
    BOOST_TEST((place >= 0 && place <= 1));
    labels += (labels.empty() ? "" : " | ") + label;
  }
  return labels;
}

BOOST_AUTO_TEST_SUITE(results)

BOOST_AUTO_TEST_CASE(any_text_is_one_json_string_in_either_style) {
  std::string text = "é\u202e\u0085 [{:";
  for (char c = 0; c < 127; ++c) text += c;
  for (Json json : {Json::raw(""), Json::compact()}) {
    json.open('{').key(text).put(std::vector{text, text}).key("n").put(-3).close('}');
    const auto parsed = nlohmann::json::parse(json.text());
    BOOST_TEST(parsed.at(text).at(1).get<std::string>() == text);
    BOOST_TEST(parsed.at("n").get<int>() == -3);
  }
  BOOST_TEST(Json::compact().put(std::vector{"\n", "\u202e"}).text() == "[\"\\u000a\",\"\u202e\"]");
  BOOST_TEST(Json::array({"\n", "\u202e", "\xff", Json()}).text() == R"(["\n", "\u202e", "\ufffd", null])");
}

BOOST_AUTO_TEST_CASE(a_cycle_is_a_walk_only_if_its_steps_join) {
  const std::vector<std::string> names{"a", "b", "c d"};
  const Term ab{1, {{0, 1}, {1, -1}}};
  const Term ba{1, {{1, -1}, {0, 1}}};
  const Term bc{1, {{1, 1}, {2, 1}}};
  const Term back{-1, bc.path};
  BOOST_TEST(cycle_text(names, {ab, ba}) == "a+ → b- → a+");
  BOOST_TEST(cycle_text(names, {ab, ba, bc, back}) == R"(a+ → b- → a+;  b+ → "c d"+ ← b+)");
  BOOST_TEST(cycle_text(names, {ab, back}) == R"([a+ b-] - [b+ "c d"+])");
  BOOST_TEST(cycle_text(names, {ab, {2, ba.path}}) == "[a+ b-] + 2 [b- a+]");
  BOOST_TEST(cycle_text(names, {}) == "0");
}

BOOST_AUTO_TEST_CASE(ticks_are_round_numbers_in_the_order_of_entry) {
  BOOST_TEST(ticks_between("0.93", "-0.07", By::strength) == "0.8 | 0.6 | 0.4 | 0.2");
  BOOST_TEST(ticks_between("3", "40", By::distance) == "0 | 5 | 10 | 15 | 20 | 25 | 30 | 35 | 40");
  BOOST_TEST(ticks_between("-4/3", "4/3") == "-1 | -0.5 | 0 | 0.5 | 1");
  BOOST_TEST(ticks_between("0", "4e400") == "0 | 1e400 | 2e400 | 3e400 | 4e400");
  BOOST_TEST(ticks_between("0.3", "0.30000000000000001") ==
             "0.3 | 0.300000000000000005 | 0.30000000000000001");
}

BOOST_AUTO_TEST_CASE(ticks_of_dates_follow_the_calendar) {
  BOOST_TEST(ticks_between("1961-03-04", "1999-01-01") == "1965 | 1970 | 1975 | 1980 | 1985 | 1990 | 1995");
  BOOST_TEST(ticks_between("2023-11-15", "2024-03-02") == "2023-12 | 2024-01 | 2024-02 | 2024-03");
  BOOST_TEST(ticks_between("2024-02-27", "2024-03-01") ==
             "2024-02-27 | 2024-02-28 | 2024-02-29 | 2024-03-01");
  BOOST_TEST(ticks_between("1969-12-31T23:30+01:00", "1970-01-01T01:10Z") ==
             "1969-12-31 23:00 | 1970-01-01 00:00 | 01:00");
}

BOOST_AUTO_TEST_CASE(a_value_is_a_json_number_only_if_it_is_a_finite_decimal) {
  const auto bars = [](const std::vector<std::string>& values) {
    const std::string json = barcode_json(bars_ending_at(values, By::value), false).text();
    return json.substr(json.find("[[["));
  };
  BOOST_TEST(bars({"-1e-3", "1/3", "0.30000000000000001"}) ==
             R"([[[-0.001, "1/3"], [-0.001, 0.30000000000000001]]]})");
  BOOST_TEST(bars({"2024-05", "2024-05-17"}) == R"([[["2024-05", "2024-05-17"]]]})");
}

BOOST_AUTO_TEST_CASE(text_leaves_out_short_bars_and_a_plot_leaves_out_none) {
  std::vector<std::string> values;
  for (int i = 0; i <= 100; ++i) values.push_back(std::to_string(i));
  const Barcode barcode = bars_ending_at(values, By::value);
  const std::string text = barcode_text(barcode, false);
  BOOST_TEST(text.find("0:10  0      91 ") != std::string::npos, text);
  BOOST_TEST(text.find("90 bars left out") != std::string::npos, text);

  pugi::xml_document svg;
  BOOST_REQUIRE(svg.load_string(barcode_svg(barcode).c_str()));
  BOOST_TEST(svg.select_nodes("//g/circle").size() == 100U);
  std::ptrdiff_t drawn = 0;
  for (const auto& path : svg.select_nodes("//path[@stroke='#0072b2']"))
    drawn += std::ranges::count(std::string(path.node().attribute("d").value()), 'M');
  BOOST_TEST(drawn == 100);
}

BOOST_AUTO_TEST_CASE(a_barcode_with_no_extent_is_still_drawn) {
  for (const auto& values : {std::vector<std::string>{}, {"7"}}) {
    const Filtration filtration = bars_ending_at(values, By::strength).filtration();
    const Barcode barcode = BarcodeMaker::make(filtration, {}, true, {{Bar{}}, {}}, {});
    const std::string svg = barcode_svg(barcode);
    BOOST_TEST((svg.find("nan") == std::string::npos && svg.find("inf") == std::string::npos));
    BOOST_TEST(barcode_text(barcode, false).find("0:1  start  never  ━") != std::string::npos);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::detail
