// The cokernel of a matrix whose columns arrive one by one: peeled as they come, and eliminated at the end.
// This is structured Gaussian elimination (LaMacchia and Odlyzko, 1990).
#pragma once

#include "exact/dense.hpp"
#include "exact/forest.hpp"
#include "exact/markowitz.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// The quotient of the rows, less the cleared ones, by the columns.
struct Cokernel {
  std::uint64_t rank = 0;
  /// Over a field, the labels of a basis among the columns, ascending. Over ℤ, only of the columns that a
  /// unimodular change splits off. Either way the next degree may clear them.
  std::vector<Index> independent;
  /// Over a field, as many rows, on which those columns are nonsingular.
  std::vector<Index> pivot_rows;
  /// Over a field, the rows that are a basis of the quotient, ascending.
  std::vector<Index> free_rows;
  std::vector<Scalar> torsion;

  /// Flat. Every functional on the quotient is zero on the rows that are dead here.
  SignedForest peeled{0};
  // What peeling left, with its rows renumbered twice: for the sparse stage, and again for the dense one.
  std::vector<Index> core_rows;
  Elimination core;
  std::vector<Index> dense_rows;
  std::vector<SparseVector> dense_columns;
  std::vector<Index> dense_labels;
  RankProfile dense_profile;
};

/// Over a field: for each free row, a functional on the quotient that is nonzero on that free row alone.
std::vector<SparseVector> functionals(const Cokernel& cokernel, Index rows, const Arithmetic& ring,
                                      Work& work);
/// The same for some of the free rows, ascending.
std::vector<SparseVector> functionals(const Cokernel& cokernel, std::span<const Index> free, Index rows,
                                      const Arithmetic& ring, Work& work);

class CokernelBuilder {
 public:
  CokernelBuilder(Index rows, std::span<const Index> cleared, const Arithmetic& ring, Work& work);

  /// Offers `columns[i]`.
  void add(const PackedVectors& columns, std::size_t i, Index label);
  /// Offers them all, labelled by their places. Threads sift out those that have no live row.
  void add_all(const PackedVectors& columns);
  /// Like `add`, but the column is passed over unless it makes two live rows one.
  void add_if_it_joins(const PackedVectors& columns, std::size_t i, Index label);
  /// Peels what has become peelable. `roots` is empty, or as the last call left it, which is with the root of
  /// each row: a copy that other threads can read while columns are added.
  void settle(std::vector<SignedForest::Link>& roots);

  /// As of the last `settle`.
  [[nodiscard]] std::size_t live_rows() const { return live_.size(); }
  /// Whether the quotient is zero, so that no column can matter any more.
  [[nodiscard]] bool exhausted() const { return forest_.joined().size() == rows_; }

  Cokernel finish() &&;

 private:
  void read(const PackedVectors& columns, std::size_t i);
  /// Leaves the column in `column_` and returns true if it has to wait.
  bool offer(const PackedVectors& columns, std::size_t i, Index label);
  void sweep();
  void eliminate_core(Cokernel& result);

  Index rows_;
  std::size_t cleared_;
  Arithmetic ring_;
  Work& work_;
  Charge charge_;
  Charge waiting_charge_;
  SignedForest forest_;
  std::vector<Index> live_;
  std::vector<Index> independent_;
  PackedVectors waiting_;
  std::vector<Index> waiting_labels_;
  std::size_t next_sweep_ = 1 << 12;
  std::size_t joined_at_sweep_ = 0;
  SparseVector column_;
};

/// Of a matrix that is at hand. The columns are labelled by their places.
Cokernel cokernel_of(std::span<const SparseVector> columns, Index rows, const Arithmetic& ring, Work& work);

}  // namespace sglmy::detail
