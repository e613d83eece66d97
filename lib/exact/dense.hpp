// The dense remainder of an elimination. A prime suggests its rank, and integers then prove it: the
// kernel is lifted by rational reconstruction (Wang, 1981), and checked.
#pragma once

#include "exact/remainders.hpp"
#include "exact/sparse.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// A largest nonsingular submatrix. Its leading minors, in this order, are not zero either.
struct RankProfile {
  std::vector<Index> columns;
  std::vector<Index> rows;
};

/// Over ℤ it is the profile over ℚ.
RankProfile rank_profile(std::span<const SparseVector> columns, Index rows, const Arithmetic& ring,
                         Work& work);

/// For each row outside the profile, ascending, a functional that vanishes on all the columns, and among
/// those rows is nonzero on that one alone.
std::vector<SparseVector> annihilators(std::span<const SparseVector> columns, Index rows,
                                       const RankProfile& profile, const Arithmetic& ring, Work& work);

}  // namespace sglmy::detail
