// Cycles of degree 1 as short closed walks in the double cover.
#pragma once

#include "homology/reduction.hpp"

#include <vector>

namespace sglmy::detail {

/// For each free arrow, a walk that takes it once and otherwise only arrows on which every cocycle vanishes.
std::vector<Chain> closed_walks(const Reduction& reduction, Work& work, Charge& charge);

/// One step of a walk.
inline Term step_term(LiftedVertex from, LiftedVertex to, bool along) {
  return along ? Term{1, {from, to}} : Term{-1, {to, from}};
}

/// A cycle in normal form, as the steps of as few closed walks as possible. One with large coefficients stays
/// as it is.
Chain as_closed_walks(const Chain& cycle, const Arithmetic& ring);

}  // namespace sglmy::detail
