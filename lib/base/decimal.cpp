#include "base/decimal.hpp"

#include <sglmy/error.hpp>

#include "base/strings.hpp"

#include <fmt/format.h>

#include <cmath>
#include <sstream>

namespace sglmy::detail {

long decimal_exponent(const Rational& value) {
  const auto bits = static_cast<long>(msb(numerator(value))) - static_cast<long>(msb(denominator(value)));
  long exponent = bits * 30103 / 100000;
  while (value < power_of_ten(exponent)) --exponent;
  while (value >= power_of_ten(exponent + 1)) ++exponent;
  return exponent;
}

Rational power_of_ten(long exponent) {
  const Integer power = pow(Integer(10), static_cast<unsigned>(std::labs(exponent)));
  return exponent >= 0 ? Rational(power) : Rational(Integer(1), power);
}

Rational rounded_to_digits(const Rational& value, int digits) {
  const Rational unit = power_of_ten(decimal_exponent(value) + 1 - digits);
  const Rational units = value / unit;
  Integer whole = numerator(units) / denominator(units);
  const Rational twice_rest = 2 * (units - whole);
  if (twice_rest > 1 || (twice_rest == 1 && whole % 2 != 0)) ++whole;
  return unit * whole;
}

std::string decimal_text(const Rational& value, int digits) {
  if (value == 0) return "0";
  const Rational rounded = rounded_to_digits(value, digits);
  const long exponent = decimal_exponent(rounded);
  std::string text = Rational(rounded * power_of_ten(digits - 1 - exponent)).str();
  const bool scientific = exponent < -4 || exponent >= digits;
  if (!scientific && exponent < 0) text.insert(0, static_cast<std::size_t>(-exponent), '0');
  text.insert(scientific || exponent < 0 ? 1 : static_cast<std::size_t>(exponent) + 1, 1, '.');
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return scientific ? fmt::format("{}e{:+03}", text, exponent) : text;
}

std::uint64_t size_in_bytes(const std::string& text) {
  const std::size_t end = std::min(text.size(), text.find_first_not_of("0123456789."));
  std::istringstream number(text.substr(0, end));
  number.imbue(std::locale::classic());
  double bytes = 0;
  number >> bytes;
  std::string unit = lower_case(text.substr(end));
  std::erase(unit, ' ');
  const std::size_t power = unit.empty() ? std::string::npos : std::string_view("kmgt").find(unit[0]);
  if (power != std::string::npos) {
    bytes = std::ldexp(bytes, 10 * static_cast<int>(power + 1));
    unit.erase(0, unit.substr(1) == "ib" ? 2 : 1);
  }
  if (!number.eof() || (!unit.empty() && unit != "b") || !(bytes >= 1 && bytes < 0x1p63))
    throw InputError(fmt::format("'{}' is not a size such as 500M, 1.5G or 8G", text));
  return static_cast<std::uint64_t>(bytes);
}

}  // namespace sglmy::detail
