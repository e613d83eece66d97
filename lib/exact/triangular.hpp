// Fraction-free substitution in a sparse triangular matrix, at a cost that follows the solution's size
// (after Gilbert and Peierls, 1988, with a heap in place of their search).
#pragma once

#include "exact/sparse.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// Keeps scratch space, so each thread needs its own.
class TriangularSolver {
 public:
  /// The last entry of column k is in row k. The columns must outlive the solver.
  TriangularSolver(std::span<const SparseVector> columns, const Arithmetic& ring)
      : columns_(columns), ring_(ring), residual_(columns.size()), queued_(columns.size()) {}

  /// T x + scale · b = 0, with a scale that is not zero. The entries of b may repeat and be in any order.
  struct Solution {
    SparseVector x;
    Scalar scale;
  };
  Solution solve(const SparseVector& b);

 private:
  void add(Index row, const Scalar& a, const Scalar& b);

  std::span<const SparseVector> columns_;
  Arithmetic ring_;
  std::vector<Scalar> residual_;
  std::vector<bool> queued_;
  std::vector<Index> heap_;
};

/// Extends functionals so that they vanish on the columns of an echelon form.
class DualSolver {
 public:
  struct Pivot {
    Index row;
    const SparseVector* column;
  };
  /// A pivot's row is zero in the columns of later pivots.
  DualSolver(std::span<const Pivot> pivots, Index rows);

  [[nodiscard]] TriangularSolver scratch(const Arithmetic& ring) const { return {by_pivot_, ring}; }
  /// A multiple of `values`, which is on rows without a pivot, with the values that this forces on the
  /// others.
  SparseVector extend(SparseVector values, TriangularSolver& scratch, const Arithmetic& ring) const;

 private:
  std::vector<Index> pivot_rows_;
  std::vector<SparseVector> by_pivot_;  // the rows of the matrix: those with a pivot, in its order
  std::vector<SparseVector> by_row_;    // and the others
};

}  // namespace sglmy::detail
