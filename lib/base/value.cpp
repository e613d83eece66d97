#include "base/value.hpp"

#include "base/decimal.hpp"
#include "base/escape.hpp"
#include "base/number.hpp"
#include "base/strings.hpp"

#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace sglmy::detail {
namespace {

constexpr int short_places = 18;

Integer integer_from(std::string_view digits) {
  Integer result;
  if (!digits.empty()) mpz_set_str(result.backend().data(), std::string(digits).c_str(), 10);
  return result;
}

/// Reads the fields of a date, left to right.
class DateText {
 public:
  explicit DateText(std::string_view text) : text_(text) {}

  /// The seconds since 1970.
  std::optional<Rational> instant() {
    int year = 0, month = 0, day = 1;
    if (!field(4, 9999, year) || !take('-') || !field(2, 12, month)) return std::nullopt;
    const bool has_day = take('-');
    if (has_day && !field(2, 31, day)) return std::nullopt;
    const auto date = std::chrono::year(year) / month / day;
    if (!date.ok()) return std::nullopt;
    Rational seconds = std::int64_t{86'400} * std::chrono::sys_days(date).time_since_epoch().count();
    if (has_day && (take('T') || take(' ')) && !(add_time(seconds) && add_zone(seconds))) return std::nullopt;
    if (!text_.empty()) return std::nullopt;
    return seconds;
  }

 private:
  bool take(char c) {
    if (!text_.starts_with(c)) return false;
    text_.remove_prefix(1);
    return true;
  }

  bool field(std::size_t width, std::uint64_t largest, int& value) {
    const auto number = text_.size() < width ? std::nullopt : whole_number(text_.substr(0, width));
    if (!number || *number > largest) return false;
    value = static_cast<int>(*number);
    text_.remove_prefix(width);
    return true;
  }

  bool add_time(Rational& seconds) {
    int hour = 0, minute = 0, second = 0;
    if (!field(2, 23, hour) || (take(':') && !field(2, 59, minute))) return false;
    const bool has_seconds = take(':');
    if (has_seconds && !field(2, 59, second)) return false;
    seconds += 3600 * hour + 60 * minute + second;
    if (!has_seconds || !(take('.') || take(','))) return true;
    const std::string_view digits = text_.substr(0, text_.find_first_not_of("0123456789"));
    text_.remove_prefix(digits.size());
    if (digits.empty() || digits.size() > limits::weight_digits) return false;
    seconds += integer_from(digits) * power_of_ten(-std::ssize(digits));
    return true;
  }

  bool add_zone(Rational& seconds) {
    if (text_.empty() || take('Z')) return true;
    const int east = take('+') ? 1 : take('-') ? -1 : 0;
    int hour = 0, minute = 0;
    if (east == 0 || !field(2, 23, hour)) return false;
    if ((take(':') || !text_.empty()) && !field(2, 59, minute)) return false;
    seconds -= east * (3600 * hour + 60 * minute);
    return true;
  }

  std::string_view text_;
};

/// The decimal places of a rational number, if it has finitely many.
std::optional<std::size_t> decimal_places(const Rational& number) {
  Integer rest = denominator(number);
  std::size_t places = 0;
  for (const Integer& prime : {Integer(2), Integer(5)})
    places = std::max<std::size_t>(
        places, mpz_remove(rest.backend().data(), rest.backend().data(), prime.backend().data()));
  if (rest != 1) return std::nullopt;
  return places;
}

/// sign × 0.digits × 10^exponent, with no zero that is not needed.
std::string positional(int sign, std::string digits, std::int64_t exponent) {
  if (exponent <= 0) digits.insert(0, static_cast<std::size_t>(1 - exponent), '0');
  const auto point = static_cast<std::size_t>(std::max<std::int64_t>(exponent, 1));
  digits.resize(std::max(point, digits.find_last_not_of('0') + 1), '0');
  if (digits.size() > point) digits.insert(point, 1, '.');
  return sign < 0 ? '-' + digits : digits;
}

}  // namespace

Value::Value(const Rational& number) : sign_(number.sign()) {
  if (sign_ == 0) return;
  const Rational size = abs(number);
  exponent_ = static_cast<std::int32_t>(decimal_exponent(size) + 1);
  const Rational scaled = size * power_of_ten(short_places - exponent_);
  digits_ = Integer(numerator(scaled) / denominator(scaled)).convert_to<std::uint64_t>();
  if (denominator(scaled) != 1) rest_ = std::make_shared<const Rest>(Rest{number, {}});
}

std::optional<Value> Value::parse(std::string_view text) {
  const std::optional<Number> number = parse_number(text);
  if (!number) {
    std::optional<Rational> seconds = DateText(text).instant();
    if (!seconds) return std::nullopt;
    Value date(*seconds);
    date.rest_ = std::make_shared<const Rest>(Rest{std::move(*seconds), std::string(text)});
    return date;
  }
  if (number->sign == 0) return Value();
  const std::size_t slash = text.find('/');
  if ((slash == std::string_view::npos ? number->digits() : text.size()) > limits::weight_digits)
    throw LimitError(fmt::format("{} passes the limit of {} digits", excerpt(text), limits::weight_digits));
  if (slash != std::string_view::npos) {
    const std::size_t first = text.find_first_of("0123456789");
    const std::size_t last = text.find_last_of("0123456789");
    return Value(Rational(number->sign * integer_from(text.substr(first, slash - first))) /
                 integer_from(text.substr(slash + 1, last - slash)));
  }
  if (!number->exact) return std::nullopt;

  Value value;
  value.sign_ = number->sign;
  value.exponent_ = static_cast<std::int32_t>(std::ssize(number->whole) + number->exponent);
  int places = 0;
  for (const std::string_view part : {number->whole, number->fraction})
    for (const char digit : part) {
      if (places == 0 && digit == '0') {
        --value.exponent_;
      } else if (places < short_places) {
        value.digits_ = 10 * value.digits_ + static_cast<unsigned>(digit - '0');
        ++places;
      } else if (digit != '0') {
        const Integer all = number->sign * integer_from(std::string(number->whole).append(number->fraction));
        return Value(Rational(all * power_of_ten(number->exponent - std::ssize(number->fraction))));
      }
    }
  for (; places < short_places; ++places) value.digits_ *= 10;
  return value;
}

bool Value::is_decimal() const { return !rest_ || (!is_date() && decimal_places(rest_->exact)); }

Value Value::magnitude() const {
  Value result = *this;
  if (sign() >= 0) return result;
  result.sign_ = 1;
  if (rest_) result.rest_ = std::make_shared<const Rest>(Rest{-rest_->exact, {}});
  return result;
}

Rational Value::exact() const {
  if (rest_) return rest_->exact;
  return sign_ * static_cast<std::int64_t>(digits_) * power_of_ten(exponent_ - short_places);
}

double Value::approximate() const {
  // With no decimal point, the locale has no say.
  const std::string text = fmt::format("{}e{}", digits_, exponent_ - short_places);
  return sign_ * std::strtod(text.c_str(), nullptr);
}

std::string Value::text() const {
  if (!rest_) return positional(sign_, std::to_string(digits_), exponent_);
  if (is_date()) return rest_->date;
  const auto places = decimal_places(rest_->exact);
  if (!places) return rest_->exact.str();
  return positional(sign_, Rational(abs(rest_->exact) * power_of_ten(static_cast<long>(*places))).str(),
                    exponent_);
}

std::strong_ordering Value::operator<=>(const Value& other) const {
  if (sign_ != other.sign_) return sign_ <=> other.sign_;
  if (exponent_ != other.exponent_) return sign_ * exponent_ <=> sign_ * other.exponent_;
  if (digits_ != other.digits_) return sign_ > 0 ? digits_ <=> other.digits_ : other.digits_ <=> digits_;
  if (!rest_ && !other.rest_) return std::strong_ordering::equal;
  return (rest_ && other.rest_ ? rest_->exact.compare(other.rest_->exact)
                               : exact().compare(other.exact())) <=> 0;
}

std::uint64_t Value::key() const {
  // Seven bits of exponent, then the leading 56 of the 60 bits of the digits.
  constexpr std::uint64_t zero = std::uint64_t{1} << 63;
  const std::uint64_t size = exponent_ < -63 ? 0
                             : exponent_ > 63
                                 ? zero - 1
                                 : static_cast<std::uint64_t>(exponent_ + 64) << 56 | digits_ >> 4;
  return sign_ < 0 ? zero - size : sign_ > 0 ? zero + size : zero;
}

}  // namespace sglmy::detail
