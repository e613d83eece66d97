// Rounding an exact number to significant decimal digits, and writing it.
#pragma once

#include "base/integer.hpp"

#include <string>

namespace sglmy::detail {

Rational power_of_ten(long exponent);

/// The value must be positive. Ties go to even.
Rational rounded_to_digits(const Rational& value, int digits);

/// As printf's %.{digits}g, for a value that is not negative.
std::string decimal_text(const Rational& value, int digits);

}  // namespace sglmy::detail
