// The dense remainder of an elimination. A prime suggests its rank, and integers then prove it.
#pragma once

#include "base/work.hpp"
#include "exact/sparse.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// A largest nonsingular submatrix. Its leading minors, in this order, are not zero either.
struct RankProfile {
  std::vector<Index> columns;
  std::vector<Index> rows;
};

/// Primes are tried upwards from the next one after this.
inline constexpr std::uint64_t prime_floor = std::uint64_t{1} << 58;

/// Over ℤ it is the profile over ℚ.
RankProfile rank_profile(std::span<const SparseVector> columns, Index rows, const Arithmetic& ring,
                         Work& work);

/// For each row outside the profile, ascending, a functional that vanishes on all the columns, and among
/// those rows is nonzero on that one alone.
std::vector<SparseVector> annihilators(std::span<const SparseVector> columns, Index rows,
                                       const RankProfile& profile, const Arithmetic& ring, Work& work);

}  // namespace sglmy::detail
