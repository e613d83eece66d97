#include "io/network/directions.hpp"

#include "base/strings.hpp"
#include "io/network/headings.hpp"

#include <algorithm>
#include <string>

namespace sglmy::detail {

std::optional<Direction> direction_of(std::string_view cell) {
  const std::string word = lower_case(cell);
  if (is_among(word, "directed forward unidirectional")) return Direction::forward;
  if (is_among(word, "undirected mutual both bidirectional bidirected <-> <--> \u2194"))
    return Direction::both;
  if (is_among(word, "backward reverse reversed <- <-- \u2190")) return Direction::backward;
  return std::nullopt;
}

bool is_direction_flag(std::string_view name) { return is_among(column_key(name), "directed isdirected"); }

Corner read_corner(std::string_view corner) {
  constexpr std::size_t longest = 200;
  constexpr std::size_t none = std::string::npos;
  const std::string text = lower_case(corner.substr(0, longest));
  // Where each is first mentioned.
  std::size_t source = none;
  std::size_t target = none;
  std::size_t row = text.find("\u2193");
  std::size_t column = text.find("\u2192");
  std::size_t words = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end = std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", at), text.size());
    const std::string_view word = std::string_view(text).substr(at, end - at);
    if (word.empty()) continue;
    ++words;
    if (names_end(word, End::source) || is_among(word, "cause causes")) source = std::min(source, at);
    if (names_end(word, End::target) || is_among(word, "effect effects")) target = std::min(target, at);
    if (is_among(word, "row rows")) row = std::min(row, at);
    if (is_among(word, "column columns col cols")) column = std::min(column, at);
    at = end;
  }
  if (source == none && target == none) return Corner::sources;
  // An arrow to the right with none downwards stands between the ends, as in "from → to".
  const bool says_sides = row != none || (column != none && text[column] == 'c');
  if (!says_sides && source == none) return words <= 2 ? Corner::perhaps_targets : Corner::sources;
  const bool columns_first = says_sides && column < row;
  return (target < source) != columns_first ? Corner::targets : Corner::sources;
}

}  // namespace sglmy::detail
