// Explicit boundaries, cycles and cocycles, from a reduction over a field.
#pragma once

#include "chain/paths.hpp"
#include "homology/reduction.hpp"

#include <vector>

namespace sglmy::detail {

/// A basis of im ∂ₚ₊₁: the boundary of `chains[k]` has the row `pivots[k]`, and no earlier boundary has.
struct ImageBasis {
  std::vector<SparseVector> chains;  ///< In the tower's level p + 1.
  std::vector<Index> pivots;
  Charge charge;
};

ImageBasis image_basis(const Reduction& reduction, int p, Work& work);

/// One cycle for each free row of degree p, in which no other free row occurs. `charge` pays for them.
std::vector<Chain> find_cycles(const Reduction& reduction, int p, Work& work, Charge& charge);

}  // namespace sglmy::detail
