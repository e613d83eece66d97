// A weight, exactly: a decimal, a fraction or an ISO 8601 date. Short decimals are compared in machine words.
#pragma once

#include "base/integer.hpp"

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace sglmy::detail {

class Value {
 public:
  /// Zero.
  Value() = default;
  explicit Value(const Rational& number);

  /// Takes what `parse_number` knows exactly, a fraction such as -1/3, and a date such as 2024-05, 2024-05-17
  /// or 2024-05-17T09:30:00.5+02:00, which is in UTC unless it says otherwise. Infinity is no value, nor are
  /// digits that may be grouped in thousands. Throws `LimitError` past `limits::weight_digits`.
  static std::optional<Value> parse(std::string_view text);

  /// Of a date, 1.
  [[nodiscard]] int sign() const { return is_date() ? 1 : sign_; }
  [[nodiscard]] bool is_date() const { return rest_ && !rest_->date.empty(); }
  /// Whether `text` is a finite decimal, and so a JSON number.
  [[nodiscard]] bool is_decimal() const;
  /// A date is its own magnitude.
  [[nodiscard]] Value magnitude() const;
  /// Of a date, the seconds since 1970.
  [[nodiscard]] Rational exact() const;
  /// For pictures only.
  [[nodiscard]] double approximate() const;
  /// A decimal in full, with no exponent; else a fraction in lowest terms, or the date as it was written.
  [[nodiscard]] std::string text() const;

  /// Dates and numbers should not be compared with each other.
  std::strong_ordering operator<=>(const Value& other) const;
  bool operator==(const Value& other) const { return std::is_eq(*this <=> other); }
  /// Never larger for a smaller value, and seldom equal for two that differ: a quick key to sort by.
  [[nodiscard]] std::uint64_t key() const;

 private:
  struct Rest {
    Rational exact;
    std::string date;
  };

  // The value is sign × 0.digits × 10^exponent, where `digits` has 18 places and the first is not zero. With
  // `rest_`, it is that after rounding towards zero.
  std::uint64_t digits_ = 0;
  std::int32_t exponent_ = 0;
  std::int32_t sign_ = 0;
  std::shared_ptr<const Rest> rest_;
};

}  // namespace sglmy::detail
