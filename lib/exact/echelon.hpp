// Column echelon form, one column at a time, as in the standard reduction of Edelsbrunner, Letscher and
// Zomorodian (2002). It serves the millions of small blocks, so it reuses its storage.
#pragma once

#include "exact/sparse.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// A pivot is the last entry of its column. Over ℚ the steps are fraction-free. Over ℤ they are unimodular,
/// so the relations that it finds are a basis of the whole, saturated, kernel.
class Echelon {
 public:
  struct Column {
    SparseVector entries;
    SparseVector history;  ///< Undergoes the same steps as `entries`.
  };
  enum class Outcome {
    pivot,
    relation,        ///< The column reduced to zero, and is part of no pivot.
    mixed_relation,  ///< Over ℤ: a relation, but Euclid's algorithm left some of the column in the pivots.
  };

  explicit Echelon(const Arithmetic& ring) : ring_(ring) {}

  /// After a relation, `column.history` holds it. After a pivot, `column` holds nothing of use.
  Outcome insert(Column& column);
  [[nodiscard]] std::span<const Column> pivots() const { return {pivots_.data(), rank_}; }
  /// The places in `pivots()`, by ascending pivot row. No pivot row occurs in an earlier column.
  [[nodiscard]] std::vector<Index> triangular_order() const;
  void clear();

 private:
  Arithmetic ring_;
  std::vector<Column> pivots_;
  std::size_t rank_ = 0;
  std::vector<Index> pivot_of_row_;
  SparseVector scratch_;
};

/// For a basis of a saturated sublattice: integer functionals, of which the i-th is 1 on the i-th vector and
/// 0 on the others.
std::vector<SparseVector> dual_basis(std::vector<SparseVector> basis);

}  // namespace sglmy::detail
