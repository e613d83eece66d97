// The warning about a long run, on a made-up clock.
#include "base/pace.hpp"

#include <boost/test/unit_test.hpp>
#include <vector>

namespace sglmy::test {
namespace {

/// Reports each second of one stage, in which `done_at(second)` steps of `total` are done.
std::vector<std::string> pace_warnings(int seconds, std::uint64_t total, auto done_at) {
  detail::Pace pace;
  std::vector<std::string> warnings;
  for (int t = 0; t < seconds; ++t)
    if (const auto warning = pace.note({"work", static_cast<std::uint64_t>(done_at(t)), total}, t))
      warnings.push_back(*warning);
  return warnings;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_run_that_ends_soon_gets_no_warning) {
  BOOST_TEST(pace_warnings(100, 100, [](int t) { return t; }).empty());
  // The first steps take far longer than the rest.
  BOOST_TEST(pace_warnings(22, 10'000, [](int t) { return t * t * t; }).empty());
  BOOST_TEST(pace_warnings(20, 0, [](int t) { return t; }).empty());
}

BOOST_AUTO_TEST_CASE(a_slow_pace_gets_one_warning_with_the_time_left) {
  BOOST_CHECK(pace_warnings(100, 604, [](int t) { return t; }) ==
              std::vector<std::string>{"at this pace it takes about 10 minutes more (work)"});
  BOOST_CHECK(pace_warnings(100, 18'000, [](int t) { return t; }) ==
              std::vector<std::string>{"at this pace it takes about 5 hours more (work)"});
}

BOOST_AUTO_TEST_CASE(a_long_run_with_no_end_in_sight_gets_a_word) {
  for (const std::uint64_t total : {0U, 10U}) {
    const auto warnings = pace_warnings(100, total, [](int) { return 0; });
    BOOST_REQUIRE_EQUAL(warnings.size(), 1U);
    BOOST_TEST(warnings[0].find("no end is in sight") != std::string::npos);
  }
}

}  // namespace sglmy::test
