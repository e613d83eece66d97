#include "base/number.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <string>

namespace sglmy::detail {
namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool take_prefix(std::string_view& text, char prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

int take_sign(std::string_view& text) {
  if (text.empty() || (text[0] >= '0' && text[0] <= '9') || take_prefix(text, '+')) return 1;
  if (take_prefix(text, '-')) return -1;
  for (const std::string_view minus : {"\u2212", "\u2013", "\u2014", "\u2010", "\u2011", "\uFF0D"})
    if (take_prefix(text, minus)) return -1;
  return 1;
}

/// Takes groups of three digits, unless they may as well be the decimals of a number with a point.
bool take_thousands(std::string_view& text) {
  for (const std::string_view separator : {",", ".", "'", "\u2019", " ", "\u00A0", "\u202F"}) {
    std::string_view rest = text;
    std::size_t groups = 0;
    for (std::string_view ahead = rest; take_prefix(ahead, separator) && take_digits(ahead).size() == 3;
         ++groups)
      rest = ahead;
    if (groups == 0 || rest.starts_with(separator)) continue;
    if (separator == "." && groups == 1 && !rest.starts_with(',')) return false;
    text = rest;
    return true;
  }
  return false;
}

bool has_nonzero_digit(std::string_view digits) {
  return std::ranges::any_of(digits, [](char c) { return c > '0' && c <= '9'; });
}

}  // namespace

std::optional<Number> parse_number(std::string_view text) {
  Number number;
  int sign = -1;
  if (text.starts_with('(') && text.ends_with(')')) {
    text = text.substr(1, text.size() - 2);
  } else {
    sign = take_sign(text);
  }
  if (text.empty()) return std::nullopt;
  if (text[0] == 'i' || text[0] == 'I') {
    if (!is_among(lower_case(text), "inf infinity")) return std::nullopt;
    return Number{.sign = sign, .exact = false};
  }
  number.whole = take_digits(text);
  if (!number.whole.empty() && take_prefix(text, '/')) {
    if (!has_nonzero_digit(take_digits(text)) || !text.empty()) return std::nullopt;
    return Number{.sign = has_nonzero_digit(number.whole) ? sign : 0, .exact = false};
  }
  if (!text.empty() && !number.whole.empty() && number.whole.size() <= 3 && number.whole[0] != '0')
    number.exact = !take_thousands(text);
  if (const bool comma = take_prefix(text, ','); comma || take_prefix(text, '.')) {
    number.fraction = take_digits(text);
    if (comma && number.fraction.empty()) return std::nullopt;
  }
  if (number.whole.empty() && number.fraction.empty()) return std::nullopt;
  if (take_prefix(text, 'e') || take_prefix(text, 'E') ||
      (!number.fraction.empty() && take_prefix(text, 'D'))) {
    const int exponent_sign = take_sign(text);
    const auto exponent = whole_number(take_digits(text));
    if (!exponent) return std::nullopt;
    number.exponent =
        exponent_sign * static_cast<std::int64_t>(std::min<std::uint64_t>(*exponent, 1ULL << 40U));
  }
  if (!text.empty()) {
    if (trimmed(text) != "%") return std::nullopt;
    number.exponent -= 2;
  }
  number.sign = has_nonzero_digit(number.whole) || has_nonzero_digit(number.fraction) ? sign : 0;
  return number;
}

std::optional<std::int64_t> Number::integer() const {
  if (sign == 0) return 0;
  const std::int64_t places = std::ssize(whole) + exponent;
  if (!exact || places > 18) return std::nullopt;
  const std::int64_t written = std::ssize(whole) + std::ssize(fraction);
  std::int64_t value = 0;
  for (std::int64_t i = 0; i < std::max(places, written); ++i) {
    const auto at = static_cast<std::size_t>(i);
    const int digit = i >= written ? 0 : (at < whole.size() ? whole[at] : fraction[at - whole.size()]) - '0';
    if (i >= places && digit != 0) return std::nullopt;
    if (i < places) value = 10 * value + digit;
  }
  return sign * value;
}

std::uint64_t Number::digits() const {
  return whole.size() + fraction.size() + static_cast<std::uint64_t>(exponent < 0 ? -exponent : exponent);
}

}  // namespace sglmy::detail
