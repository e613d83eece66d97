// Rounding an exact number to significant decimal digits, and writing it. Reading a size.
#pragma once

#include "base/integer.hpp"

#include <string>

namespace sglmy::detail {

Rational power_of_ten(long exponent);
/// The e with 10^e ≤ value < 10^(e + 1). The value must be positive.
long decimal_exponent(const Rational& value);

/// The e with 10^e ≤ value < 10^(e + 1).
long decimal_exponent(const Rational& value);

/// The value must be positive. Ties go to even.
Rational rounded_to_digits(const Rational& value, int digits);

/// As printf's %.{digits}g, for a value that is not negative.
std::string decimal_text(const Rational& value, int digits);

/// A number, then perhaps K, M, G or T for a power of 1024, which may also be written as in "GB" or "GiB".
std::uint64_t size_in_bytes(const std::string& text);

}  // namespace sglmy::detail
