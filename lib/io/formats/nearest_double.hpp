// From a decimal to the binary float that another program meant by it.
#pragma once

#include "base/number.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <string>

namespace sglmy::detail {

/// Infinite or zero beyond the range of a double. The digits go without a point, so the locale has no say.
inline double nearest_double(const Number& number) {
  const std::string digits = fmt::format("0{}{}e{}", number.whole, number.fraction,
                                         number.exponent - static_cast<std::int64_t>(number.fraction.size()));
  return number.sign * std::strtod(digits.c_str(), nullptr);
}

}  // namespace sglmy::detail
