#include "exact/cokernel.hpp"

#include "exact/smith.hpp"
#include "exact/triangular.hpp"

#include <algorithm>
#include <numeric>

namespace sglmy::detail {

CokernelBuilder::CokernelBuilder(Index rows, std::span<const Index> cleared, const Arithmetic& ring,
                                 Work& work)
    : rows_(rows),
      cleared_(cleared.size()),
      ring_(ring),
      work_(work),
      charge_(work, 32 * std::uint64_t{rows}),
      waiting_charge_(work),
      forest_(rows),
      live_(rows) {
  std::iota(live_.begin(), live_.end(), 0);
  independent_.reserve(rows - cleared_);
  for (const Index row : cleared) forest_.join(SignedForest::link_to(row), 0);
}

void CokernelBuilder::read(const PackedVectors& columns, std::size_t i) {
  if (i % 4096 == 4095) work_.poll();
  column_.clear();
  for (const auto& cell : columns[i])
    forest_.append(column_, SignedForest::link_to(cell.index), columns.value(cell));
  if (column_.size() > 1) collect(column_, ring_);
}

void CokernelBuilder::add_if_it_joins(const PackedVectors& columns, std::size_t i, Index label) {
  read(columns, i);
  if (column_.size() == 2 && forest_.peel(column_, ring_)) independent_.push_back(label);
}

bool CokernelBuilder::offer(const PackedVectors& columns, std::size_t i, Index label) {
  read(columns, i);
  if (!forest_.peel(column_, ring_)) return !column_.empty();
  independent_.push_back(label);
  return false;
}

void CokernelBuilder::add(const PackedVectors& columns, std::size_t i, Index label) {
  if (!offer(columns, i, label)) return;
  waiting_.push(column_);
  waiting_labels_.push_back(label);
  waiting_charge_.set(3 * (waiting_.bytes() + capacity_bytes(waiting_labels_)));
  if (waiting_.size() >= next_sweep_) sweep();
}

void CokernelBuilder::add_all(const PackedVectors& columns) {
  constexpr std::size_t stride = 1 << 15;
  // Sifting pays only where most columns are redundant.
  std::size_t first = std::min(columns.size(), rows_ + stride);
  for (Index j = 0; j < first && !exhausted(); ++j) add(columns, j, j);
  std::vector<SignedForest::Link> roots;
  for (; first < columns.size() && !exhausted(); first *= 2) {
    settle(roots);
    const std::size_t last = std::min(columns.size(), 2 * first);
    std::vector<std::vector<Index>> parts((last - first + stride - 1) / stride);
    const auto is_live = [&](const auto& cell) { return SignedForest::is_live(roots[cell.index]); };
    const auto sift = [&](unsigned, std::size_t part) {
      for (std::size_t j = first + part * stride; j < std::min(last, first + (part + 1) * stride); ++j)
        if (std::ranges::any_of(columns[j], is_live)) parts[part].push_back(static_cast<Index>(j));
    };
    work_.pipeline(parts.size(), sift, [&](std::size_t part) {
      for (const Index j : std::exchange(parts[part], {})) add(columns, j, j);
    });
  }
}

void CokernelBuilder::sweep() {
  // A pass that peels little ends it, since a long cascade would take a pass for each step. The core's
  // elimination follows such a cascade in linear time.
  while (waiting_.size() > 0 && forest_.joined().size() != joined_at_sweep_) {
    joined_at_sweep_ = forest_.joined().size();
    const PackedVectors before = std::exchange(waiting_, {});
    std::size_t kept = 0;
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (!offer(before, i, waiting_labels_[i])) continue;
      waiting_.push(column_);
      waiting_labels_[kept++] = waiting_labels_[i];
    }
    waiting_labels_.resize(kept);
    if (32 * (before.size() - kept) < before.size()) break;
  }
  next_sweep_ = std::max<std::size_t>(1 << 12, 2 * waiting_.size());
}

void CokernelBuilder::settle(std::vector<SignedForest::Link>& roots) {
  sweep();
  roots.resize(rows_);
  std::erase_if(live_, [&](Index row) { return !SignedForest::is_live(roots[row] = forest_.flatten(row)); });
  if (2 * live_.size() < live_.capacity()) live_.shrink_to_fit();
}

void CokernelBuilder::eliminate_core(Cokernel& result) {
  std::vector<SparseVector> columns(waiting_.size());
  waiting_charge_.add(2 * waiting_.bytes() + 40 * columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (const auto& cell : waiting_[i])
      forest_.append(columns[i], SignedForest::link_to(cell.index), waiting_.value(cell));
    collect(columns[i], ring_);
  }
  waiting_ = {};
  waiting_charge_.set(0);
  result.core_rows = compact(columns);
  Elimination& core = result.core;
  core =
      eliminate(std::move(columns), static_cast<Index>(result.core_rows.size()), Purpose::rank, ring_, work_);
  for (const SparseVector& column : core.columns) waiting_charge_.add(bytes_of(column));

  std::vector<Scalar> diagonal;
  for (const auto& [row, column] : core.pivots) {
    result.independent.push_back(waiting_labels_[column]);
    result.pivot_rows.push_back(result.core_rows[row]);
    if (!ring_.is_field()) diagonal.push_back(*entry_at(core.columns[column], row));
  }

  for (const Index column : core.rest) result.dense_columns.push_back(std::move(core.columns[column]));
  for (const Index column : core.rest) result.dense_labels.push_back(waiting_labels_[column]);
  result.dense_rows = compact(result.dense_columns);
  const auto dense_rows = static_cast<Index>(result.dense_rows.size());
  const RankProfile& profile = result.dense_profile =
      rank_profile(result.dense_columns, dense_rows, ring_, work_);
  result.rank += core.pivots.size() + profile.rows.size();
  if (ring_.is_field()) {
    for (const Index column : profile.columns) result.independent.push_back(result.dense_labels[column]);
    for (const Index row : profile.rows)
      result.pivot_rows.push_back(result.core_rows[result.dense_rows[row]]);
  } else {
    for (Scalar& factor : invariant_factors(result.dense_columns, dense_rows, profile, work_))
      diagonal.push_back(std::move(factor));
    result.torsion = invariant_factors(std::move(diagonal));
  }
}

Cokernel CokernelBuilder::finish() && {
  sweep();
  std::erase_if(live_, [&](Index row) { return !SignedForest::is_live(forest_.flatten(row)); });
  Cokernel result;
  result.rank = independent_.size();
  result.independent = std::move(independent_);
  if (waiting_.size() > 0) eliminate_core(result);
  std::ranges::stable_sort(result.independent);
  std::ranges::sort(result.pivot_rows);
  for (const Index row : live_)
    if (forest_.flat_root(row) == SignedForest::link_to(row) &&
        !std::ranges::binary_search(result.pivot_rows, row))
      result.free_rows.push_back(row);
  const auto peeled_rows = std::span(forest_.joined()).subspan(cleared_);
  result.pivot_rows.insert(result.pivot_rows.end(), peeled_rows.begin(), peeled_rows.end());
  assert(!ring_.is_field() || result.free_rows.size() + result.rank + cleared_ == rows_);
  result.peeled = std::move(forest_);
  return result;
}

Cokernel cokernel_of(std::span<const SparseVector> columns, Index rows, const Arithmetic& ring, Work& work) {
  PackedVectors packed;
  for (const SparseVector& column : columns) packed.push(column);
  CokernelBuilder builder(rows, {}, ring, work);
  builder.add_all(packed);
  return std::move(builder).finish();
}

namespace {

Index place_in(const std::vector<Index>& ascending, Index value) {
  const auto found = std::ranges::lower_bound(ascending, value);
  return found != ascending.end() && *found == value ? static_cast<Index>(found - ascending.begin())
                                                     : no_index;
}

/// Those of the free rows that are in the dense core, on the rows of the sparse one.
std::vector<SparseVector> on_dense_rows(const Cokernel& cokernel, std::span<const Index> free,
                                        const Arithmetic& ring, Work& work) {
  // The other free rows get the value 0, and so are left out of the matrix.
  std::vector<Index> kept = cokernel.dense_profile.rows;
  for (Index row = 0; row < cokernel.dense_rows.size(); ++row)
    if (std::ranges::binary_search(free, cokernel.core_rows[cokernel.dense_rows[row]])) kept.push_back(row);
  std::ranges::sort(kept);
  Charge charge(work);
  std::vector<SparseVector> columns;
  for (const SparseVector& column : cokernel.dense_columns) {
    SparseVector& part = columns.emplace_back();
    for (const Entry& entry : column)
      if (const Index row = place_in(kept, entry.index); row != no_index) part.push_back({row, entry.value});
    charge.add(bytes_of(part));
  }
  RankProfile profile = cokernel.dense_profile;
  for (Index& row : profile.rows) row = place_in(kept, row);
  std::vector<SparseVector> found =
      annihilators(columns, static_cast<Index>(kept.size()), profile, ring, work);
  for (SparseVector& functional : found)
    for (Entry& entry : functional) entry.index = cokernel.dense_rows[kept[entry.index]];
  return found;
}

/// The functionals on the roots of the peeled forest.
std::vector<SparseVector> on_roots(const Cokernel& cokernel, std::span<const Index> free,
                                   const Arithmetic& ring, Work& work, std::vector<Charge>& charges) {
  std::vector<SparseVector> dense = on_dense_rows(cokernel, free, ring, work);
  std::vector<SparseVector> result(free.size());
  std::vector<std::size_t> in_core;
  auto next_dense = dense.begin();
  for (std::size_t i = 0; i < result.size(); ++i) {
    const Index row = place_in(cokernel.core_rows, free[i]);
    if (row == no_index) {
      result[i].push_back({free[i], 1});
      continue;
    }
    in_core.push_back(i);
    if (place_in(cokernel.dense_rows, row) == no_index) {
      result[i].push_back({row, 1});
      continue;
    }
    result[i] = std::move(*next_dense++);
  }

  std::vector<DualSolver::Pivot> pivots;
  pivots.reserve(cokernel.core.pivots.size());
  for (const auto& [row, column] : cokernel.core.pivots)
    pivots.push_back({row, &cokernel.core.columns[column]});
  const DualSolver dual(pivots, static_cast<Index>(cokernel.core_rows.size()));
  std::vector<TriangularSolver> scratch(work.threads(), dual.scratch(ring));
  work.parallel(in_core.size(), [&](unsigned worker, std::size_t k) {
    SparseVector& functional = result[in_core[k]];
    functional = dual.extend(std::move(functional), scratch[worker], ring);
    for (Entry& entry : functional) entry.index = cokernel.core_rows[entry.index];
    charges[worker].add(bytes_of(functional));
  });
  return result;
}

}  // namespace

std::vector<SparseVector> functionals(const Cokernel& cokernel, Index rows, const Arithmetic& ring,
                                      Work& work) {
  return functionals(cokernel, cokernel.free_rows, rows, ring, work);
}

std::vector<SparseVector> functionals(const Cokernel& cokernel, std::span<const Index> free, Index rows,
                                      const Arithmetic& ring, Work& work) {
  std::vector<Charge> charges = charge_for_each_thread(work);
  std::vector<SparseVector> result = on_roots(cokernel, free, ring, work, charges);
  std::vector<std::pair<SignedForest::Link, Index>> members;
  for (Index row = 0; row < rows; ++row)
    if (const auto root = cokernel.peeled.flat_root(row); SignedForest::is_live(root))
      members.emplace_back(root, row);
  std::ranges::sort(members);
  work.parallel(result.size(), [&](unsigned worker, std::size_t i) {
    SparseVector spread;
    for (const Entry& entry : result[i]) {
      auto member =
          std::ranges::lower_bound(members, std::pair(SignedForest::link_to(entry.index), Index{0}));
      for (; member != members.end() && SignedForest::row_of(member->first) == entry.index; ++member)
        spread.push_back({member->second, (member->first & 1) != 0 ? -entry.value : entry.value});
    }
    collect(spread, ring);
    charges[worker].add(bytes_of(spread));
    result[i] = std::move(spread);
  });
  return result;
}

}  // namespace sglmy::detail
