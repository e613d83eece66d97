// The image of one boundary, in a triangular basis that needs no elimination to confirm.
#pragma once

#include "chain/paths.hpp"
#include "homology/reduction.hpp"

#include <vector>

namespace sglmy::detail {

/// The columns of ∂ₚ₊₁ by their labels: basis chains of Ωₚ₊₁, or in the top degree the fillers.
class Columns {
 public:
  Columns(const Reduction& reduction, int p) : reduction_(reduction), tower_(reduction.tower), p_(p) {}

  /// Over ℚ, up to a factor that all columns share. It keeps scratch space, so each thread needs a copy.
  void boundary(const SparseVector& chain, SparseVector& out);
  void spell(const SparseVector& chain, Speller& speller, PathChain& out);

 private:
  [[nodiscard]] bool stored() const { return p_ < tower_.levels.back().degree; }
  /// Calls `visit(end)` for each run of fillers with one end, whose sum of prefixes is then in `prefix_`.
  void each_run(const SparseVector& chain, auto visit);

  const Reduction& reduction_;
  const Tower& tower_;
  int p_;
  SparseVector prefix_;
};

/// Chains, each with a row that occurs in its boundary and in no earlier one's. Over a field the boundaries
/// are a basis of the image. Over ℤ each has ±1 in its row, and a basis of the columns in `core().rest`
/// completes them: it belongs after the first `struck()`.
class ImageBasis {
 public:
  /// With ℚ for the ring of a reduction over ℤ, it spans the independent columns.
  ImageBasis(const Reduction& reduction, int p, const Arithmetic& ring, Work& work);

  [[nodiscard]] std::size_t size() const { return peeled_.size() + order_.size(); }
  /// So many come first whose boundaries have no rows but their own, earlier ones' and cleared ones.
  [[nodiscard]] std::size_t struck() const { return struck_; }
  [[nodiscard]] Index row(std::size_t k) const {
    return k < peeled_.size() ? peeled_[k].row : core_rows_[order_[k - peeled_.size()].row];
  }
  void chain(std::size_t k, SparseVector& out) const;

  /// What peeling left, in the rows `core_rows()`. Its histories are in labels.
  [[nodiscard]] const Elimination& core() const { return core_; }
  [[nodiscard]] const std::vector<Index>& core_rows() const { return core_rows_; }

 private:
  class Peeling;

  Charge charge_;
  std::vector<Elimination::Pivot> peeled_;
  Elimination core_;
  std::vector<Index> core_rows_;
  std::vector<Elimination::Pivot> order_;
  std::size_t struck_ = 0;
};

}  // namespace sglmy::detail
