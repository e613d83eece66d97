// Exact arithmetic on sparse matrices, as much of it as Laplacians need.
#pragma once

#include <sglmy/laplacian.hpp>

#include "base/work.hpp"

#include <vector>

namespace sglmy::detail::spectral {

/// What an entry costs, with its limbs and the slack of a growing vector.
inline constexpr double bytes_per_entry = 96;

SparseMatrix identity_matrix(std::size_t size);
SparseMatrix transposed(const SparseMatrix& matrix, Work& work);
SparseMatrix product(const SparseMatrix& left, const SparseMatrix& right, Work& work);
RationalMatrix product(const RationalMatrix& left, const RationalMatrix& right, Work& work);
RationalMatrix sum(const RationalMatrix& left, const RationalMatrix& right, Work& work);
/// outer · inner · outerᵀ.
RationalMatrix sandwiched(const SparseMatrix& outer, const RationalMatrix& inner, Work& work);

/// Column j is `entries[starts[j]]` up to `entries[starts[j + 1]]`.
std::vector<std::size_t> column_starts(const SparseMatrix& matrix);

/// The finest partition of the indices that makes some symmetric matrices block diagonal.
class DiagonalBlocks {
 public:
  explicit DiagonalBlocks(const std::vector<const SparseMatrix*>& matrices);
  /// Each is ascending.
  [[nodiscard]] const std::vector<std::vector<std::size_t>>& indices() const { return indices_; }
  [[nodiscard]] std::size_t block_of(std::size_t index) const { return block_[index]; }
  [[nodiscard]] std::size_t place_of(std::size_t index) const { return place_[index]; }
  /// The blocks of one of the matrices, each in lowest terms.
  [[nodiscard]] std::vector<RationalMatrix> cut(const RationalMatrix& matrix, Work& work) const;

 private:
  std::vector<std::vector<std::size_t>> indices_;
  std::vector<std::size_t> block_;
  std::vector<std::size_t> place_;
};

struct GramInverse {
  RationalMatrix matrix;
  Integer determinant = 1;  ///< Of the Gram matrix.
};

/// The matrix must be positive definite.
GramInverse inverted(const SparseMatrix& gram, Work& work);

}  // namespace sglmy::detail::spectral
