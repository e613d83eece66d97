// Invariant factors of integer matrices, found modulo a multiple of them (Hafner and McCurley, 1991).
#pragma once

#include "exact/dense.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// The invariant factors above 1 of a diagonal matrix with these nonzero entries, each dividing the next.
std::vector<Scalar> invariant_factors(std::vector<Scalar> diagonal);

/// The invariant factors above 1 of any matrix whose rank profile is known.
std::vector<Scalar> invariant_factors(std::span<const SparseVector> columns, Index rows,
                                      const RankProfile& profile, Work& work);

}  // namespace sglmy::detail
