// The doubles that a caller hands over, as the rationals that they are.
#pragma once

#include <sglmy/crosscheck.hpp>
#include <sglmy/matrices.hpp>

#include <string_view>

namespace sglmy::detail::spectral {

/// Throws `InputError`, which calls it `what`, on NaN or an infinity.
void require_finite(double value, std::string_view what);

/// Throws `InputError` unless it is finite and not negative.
Rational exact_tolerance(double tolerance);

/// `chain` times 2^`exponent`.
struct DyadicChain {
  Chain chain;  ///< In normal form.
  long exponent = 0;
  bool whole = true;  ///< Whether it was given as integers below 2⁵³, which no rounding has touched.
};

/// `basis` is that of Ωₚ, and is used only if the chain has coordinates. `name` stands in messages.
DyadicChain exact_chain(const FloatChain& chain, const std::string& name, const Graph& graph, int degree,
                        const PathMatrix& basis);

}  // namespace sglmy::detail::spectral
