#include "exact/echelon.hpp"

#include <algorithm>
#include <numeric>

namespace sglmy::detail {

Echelon::Outcome Echelon::insert(Column& column) {
  Outcome outcome = Outcome::relation;
  while (!column.entries.empty()) {
    const Entry& last = column.entries.back();
    if (last.index >= pivot_of_row_.size()) pivot_of_row_.resize(last.index + 1, no_index);
    Index& place = pivot_of_row_[last.index];
    if (place == no_index) {
      if (rank_ == pivots_.size()) pivots_.emplace_back();
      place = static_cast<Index>(rank_);
      std::swap(pivots_[rank_++], column);
      return Outcome::pivot;
    }
    Column& pivot = pivots_[place];
    Arithmetic::Step step = ring_.cancel(last.value, pivot.entries.back().value);
    const bool scaled = !step.scale.is_one();
    const bool euclid = scaled && !ring_.is_field();
    if (euclid) step = {1, -truncated_quotient(last.value, pivot.entries.back().value)};
    combine(column.entries, pivot.entries, step, ring_, scratch_);
    combine(column.history, pivot.history, step, ring_, scratch_);
    if (euclid) {
      std::swap(column, pivot);
      outcome = Outcome::mixed_relation;
    } else if (scaled) {
      make_primitive(column.entries, column.history, ring_);
    }
  }
  return outcome;
}

std::vector<Index> Echelon::triangular_order() const {
  std::vector<Index> order(rank_);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index place) { return pivots_[place].entries.back().index; });
  return order;
}

void Echelon::clear() {
  for (const Column& pivot : pivots()) pivot_of_row_[pivot.entries.back().index] = no_index;
  rank_ = 0;
}

std::vector<SparseVector> dual_basis(std::vector<SparseVector> basis) {
  // The coordinate functionals generate the whole dual lattice, so each unit vector reduces to zero by them.
  const std::vector<Index> used = compact(basis);
  std::vector<SparseVector> coordinates = transposed(basis, static_cast<Index>(used.size()));
  Echelon echelon({0, false});
  for (std::size_t i = 0; i < used.size(); ++i) {
    Echelon::Column column{std::move(coordinates[i]), {{used[i], 1}}};
    echelon.insert(column);
  }
  std::vector<SparseVector> functionals;
  for (Index i = 0; i < basis.size(); ++i) {
    Echelon::Column column{{{i, -1}}, {}};
    echelon.insert(column);
    functionals.push_back(std::move(column.history));
  }
  return functionals;
}

}  // namespace sglmy::detail
