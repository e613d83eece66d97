#include "exact/triangular.hpp"

#include <algorithm>

namespace sglmy::detail {

void TriangularSolver::add(Index row, const Scalar& a, const Scalar& b) {
  ring_.add_product(residual_[row], a, b);
  if (queued_[row]) return;
  queued_[row] = true;
  heap_.push_back(row);
  std::ranges::push_heap(heap_);
}

TriangularSolver::Solution TriangularSolver::solve(const SparseVector& b) {
  Solution solution{{}, 1};
  for (const Entry& entry : b) add(entry.index, entry.value, 1);
  while (!heap_.empty()) {
    std::ranges::pop_heap(heap_);
    const Index k = heap_.back();
    heap_.pop_back();
    queued_[k] = false;
    const Scalar value = std::exchange(residual_[k], 0);
    if (value.is_zero()) continue;
    const SparseVector& column = columns_[k];
    assert(column.back().index == k);
    Arithmetic::Step step = ring_.cancel(value, column.back().value);
    if (!step.scale.is_one()) {
      solution.scale = ring_.product(solution.scale, step.scale);
      scale(solution.x, step.scale, ring_);
      for (const Index row : heap_) residual_[row] = ring_.product(residual_[row], step.scale);
    }
    for (std::size_t i = 0; i + 1 < column.size(); ++i) add(column[i].index, column[i].value, step.factor);
    solution.x.push_back({k, std::move(step.factor)});
  }
  std::ranges::reverse(solution.x);
  return solution;
}

DualSolver::DualSolver(std::span<const Pivot> pivots, Index rows) : by_row_(rows) {
  for (Index k = 0; k < pivots.size(); ++k)
    for (const Entry& entry : *pivots[k].column) by_row_[entry.index].push_back({k, entry.value});
  for (const Pivot& pivot : pivots) {
    pivot_rows_.push_back(pivot.row);
    by_pivot_.push_back(std::move(by_row_[pivot.row]));
  }
}

SparseVector DualSolver::extend(SparseVector values, TriangularSolver& scratch,
                                const Arithmetic& ring) const {
  SparseVector on_columns;
  for (const Entry& value : values)
    for (const Entry& entry : by_row_[value.index])
      on_columns.push_back({entry.index, ring.product(entry.value, value.value)});
  TriangularSolver::Solution solution = scratch.solve(on_columns);
  scale(values, solution.scale, ring);
  for (Entry& entry : solution.x) values.push_back({pivot_rows_[entry.index], std::move(entry.value)});
  collect(values, ring);
  return values;
}

}  // namespace sglmy::detail
