// Weights are read, ordered and written exactly.
#include "base/value.hpp"

#include "support/environment.hpp"

#include <sglmy/error.hpp>

#include <boost/test/unit_test.hpp>
#include <random>

namespace sglmy::test {
namespace {

using detail::Value;

Value value_of(std::string_view text) { return Value::parse(text).value(); }

BOOST_AUTO_TEST_SUITE(values)

BOOST_AUTO_TEST_CASE(a_number_has_one_text_however_it_was_written) {
  const std::vector<std::pair<const char*, const char*>> spellings = {
      {"0.50", "0.5"},
      {"-.5e1", "-5"},
      {"1e3", "1000"},
      {"12.5%", "0.125"},
      {"0,25", "0.25"},
      {"-0", "0"},
      {"2/4", "0.5"},
      {"-2/6", "-1/3"},
      {"007", "7"},
      {"1e-5", "0.00001"},
      {"(3/9)", "-1/3"},
      {"\u22121.5", "-1.5"},
      {"010/03", "10/3"},
      {"1e20", "100000000000000000000"},
      {"-0.0300000000000000000001000", "-0.0300000000000000000001"},
      {"123456789012345678901.5", "123456789012345678901.5"}};
  for (const auto& [written, text] : spellings) {
    BOOST_TEST(value_of(written).text() == text);
    BOOST_TEST((value_of(written) == value_of(text)));
    BOOST_TEST(value_of(written).is_decimal() ==
               (std::string_view(text).find('/') == std::string_view::npos));
  }
}

BOOST_AUTO_TEST_CASE(what_is_not_exact_is_no_value) {
  for (const char* text : {"", "inf", "nan", "1,234", "1/0", "high", "2023-02-29", "2024-13-01", "01/02/2024",
                           "2024-05-17T25:00", "2024-05-17T10:00+", "2024-05-17T10:00:00.", "2024-05-17x"})
    BOOST_TEST(!Value::parse(text), text);
  BOOST_CHECK_THROW(Value::parse("1e999999999"), LimitError);
}

BOOST_AUTO_TEST_CASE(dates_are_instants) {
  BOOST_TEST(value_of("1970-01-02").exact() == 86'400);
  BOOST_TEST(value_of("2024-02-29T12:00:00.25Z").exact() == Rational(4 * 1'709'208'000LL + 1) / 4);
  BOOST_TEST((value_of("2024-03-01T01:30+02:00") == value_of("2024-02-29 23:30:00")));
  BOOST_TEST((value_of("2024-02-29T20:00-0530") > value_of("2024-03")));
  BOOST_TEST((value_of("1969-12-31").magnitude() < value_of("1970-01-01")));
  BOOST_TEST(value_of("2024-03").text() == "2024-03");
  BOOST_TEST(!value_of("2024-03").is_decimal());
}

BOOST_AUTO_TEST_CASE(the_order_is_that_of_the_rational_numbers) {
  std::mt19937_64 random(1);
  const auto draw = [&] {
    const std::string sign = random() % 2 != 0 ? "-" : "";
    if (random() % 4 == 0) return value_of(sign + std::to_string(random() % 4) + "/3");
    const std::string digits = "0." + std::string(random() % 22, '3') + std::to_string(random() % 5);
    return value_of(sign + digits +
                    (random() % 4 == 0 ? "e" + std::to_string(std::int64_t(random() % 5) * 40 - 80) : ""));
  };
  for (std::uint64_t i = 0; i < random_cases(3000); ++i) {
    const Value a = draw(), b = draw();
    BOOST_TEST((a < b) == (a.exact() < b.exact()));
    BOOST_TEST((a == b) == (a.exact() == b.exact()));
    BOOST_TEST((a > b || a.key() <= b.key()));
    BOOST_TEST((value_of(a.text()) == a));
    BOOST_TEST(a.magnitude().exact() == abs(a.exact()));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
