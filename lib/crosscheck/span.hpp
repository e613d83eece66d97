// How much of homology some chains span, from their pairings with the cocycles. Singular values are
// counted by Sylvester's law of inertia, from the signs of the pivots of a symmetric elimination.
#pragma once

#include "spectral/sparse.hpp"

#include <vector>

namespace sglmy::detail::spectral {

struct PairedChain {
  std::vector<Integer> pairings;  ///< With each cocycle.
  Integer squared_norm;
};

/// The rank over ℚ of the pairings.
std::size_t exact_span(const std::vector<PairedChain>& chains, Work& work);

/// Scales the chains to unit length, projects them onto the span of the cocycles, and counts the singular
/// values above `margin`, which must be positive. No change to them of smaller norm brings the rank lower.
std::size_t span_with_margin(const std::vector<PairedChain>& chains, const SparseMatrix& cocycle_gram,
                             const Rational& margin, Work& work);

}  // namespace sglmy::detail::spectral
