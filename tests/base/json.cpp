// The JSON writer's quick ways give the text of its plain ones.
#include "base/json.hpp"

#include <boost/test/unit_test.hpp>
#include <functional>
#include <limits>

namespace sglmy::test {

using detail::Json;

BOOST_AUTO_TEST_CASE(integers_of_any_width_are_written_as_a_list_is) {
  for (const std::int64_t widest : {std::int64_t{7}, std::numeric_limits<std::int64_t>::min()}) {
    std::vector<std::int64_t> items;
    for (std::int64_t count = 0; count < 150; ++count) {
      for (const Json& empty : {Json::compact(), Json::raw("")})
        BOOST_TEST(Json(empty).put(1).integers(items, std::identity()).text() ==
                   Json(empty).put(1).put(items).text());
      items.push_back(count % 3 == 0 ? count : widest);
    }
  }
}

BOOST_AUTO_TEST_CASE(escapes_fall_between_runs_of_plain_text) {
  BOOST_TEST(Json("a \"b\"\\\n\x7F"
                  "é~")
                 .text() == R"("a \"b\"\\\n\u007fé~")");
}

}  // namespace sglmy::test
