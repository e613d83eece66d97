// Numbers as people write them, kept as digits, so that 1e-400 is positive.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace sglmy::detail {

/// sign × whole.fraction × 10^exponent. The digits point into the text that was parsed.
struct Number {
  int sign = 0;
  std::string_view whole = {};
  std::string_view fraction = {};
  std::int64_t exponent = 0;
  /// False if only the sign is sure: for infinity, a fraction, and digits that may be grouped in thousands.
  bool exact = true;

  /// The value, if it is an integer of at most 18 digits.
  [[nodiscard]] std::optional<std::int64_t> integer() const;
  /// A bound on its digits when it is written out in full.
  [[nodiscard]] std::uint64_t digits() const;
};

/// Takes a decimal point or comma, an exponent, a typographic minus, thousands separators, a percent sign, a
/// fraction, an accountant's parentheses and "inf". "nan" is not a number.
std::optional<Number> parse_number(std::string_view text);

}  // namespace sglmy::detail
