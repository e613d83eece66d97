#include "exact/sparse.hpp"

#include <algorithm>

namespace sglmy::detail {

void collect(SparseVector& vector, const Arithmetic& ring) {
  // Most vectors have a handful of entries, and swapping words beats a general sort there.
  if (vector.size() > 12) {
    std::ranges::sort(vector, {}, &Entry::index);
  } else {
    for (std::size_t i = 1; i < vector.size(); ++i)
      for (std::size_t j = i; j > 0 && vector[j].index < vector[j - 1].index; --j) {
        std::swap(vector[j].index, vector[j - 1].index);
        std::swap(*vector[j].value.fmpz(), *vector[j - 1].value.fmpz());
      }
  }
  auto kept = vector.begin();
  for (auto next = vector.begin(); next != vector.end();) {
    Entry& first = *next;
    for (++next; next != vector.end() && next->index == first.index; ++next)
      ring.add_product(first.value, next->value, 1);
    if (first.value.is_zero()) continue;
    if (&*kept != &first) *kept = std::move(first);
    ++kept;
  }
  vector.erase(kept, vector.end());
}

void scale(SparseVector& vector, const Scalar& factor, const Arithmetic& ring) {
  if (factor.is_one()) return;
  for (Entry& entry : vector) entry.value = ring.product(entry.value, factor);
}

void combine(SparseVector& target, const SparseVector& source, const Arithmetic::Step& step,
             const Arithmetic& ring, SparseVector& scratch) {
  assert(std::ranges::is_sorted(source, {}, &Entry::index));
  scale(target, step.scale, ring);
  scratch.clear();
  auto mine = target.begin();
  for (const Entry& entry : source) {
    for (; mine != target.end() && mine->index < entry.index; ++mine) scratch.push_back(std::move(*mine));
    Scalar sum;
    if (mine != target.end() && mine->index == entry.index) sum = std::move((mine++)->value);
    ring.add_product(sum, entry.value, step.factor);
    if (!sum.is_zero()) scratch.push_back({entry.index, std::move(sum)});
  }
  for (; mine != target.end(); ++mine) scratch.push_back(std::move(*mine));
  target.swap(scratch);
}

Scalar content(const SparseVector& vector, Scalar start) {
  for (const Entry& entry : vector) {
    if (start.is_one() || entry.value.is_plus_or_minus_one()) return 1;
    start = gcd(start, entry.value);
  }
  return start;
}

void divide(SparseVector& vector, const Scalar& divisor) {
  if (divisor.is_one()) return;
  for (Entry& entry : vector) entry.value = exact_quotient(entry.value, divisor);
}

void make_primitive(SparseVector& vector, SparseVector& companion, const Arithmetic& ring) {
  if (!ring.is_rational()) return;
  const Scalar common = content(vector, content(companion));
  divide(vector, common);
  divide(companion, common);
}

const Scalar* entry_at(const SparseVector& vector, Index index) {
  const auto found = std::ranges::lower_bound(vector, index, {}, &Entry::index);
  return found != vector.end() && found->index == index ? &found->value : nullptr;
}

std::size_t bytes_of(const SparseVector& vector) {
  std::size_t bytes = capacity_bytes(vector);
  for (const Entry& entry : vector) bytes += entry.value.extra_bytes();
  return bytes;
}

std::vector<SparseVector> transposed(std::span<const SparseVector> vectors, Index length) {
  std::vector<SparseVector> result(length);
  for (Index i = 0; i < vectors.size(); ++i)
    for (const Entry& entry : vectors[i]) result[entry.index].push_back({i, entry.value});
  return result;
}

std::vector<Index> compact(std::span<SparseVector> vectors) {
  Index length = 0;
  for (const SparseVector& vector : vectors)
    if (!vector.empty()) length = std::max(length, vector.back().index + 1);
  std::vector<Index> place(length, no_index);
  for (const SparseVector& vector : vectors)
    for (const Entry& entry : vector) place[entry.index] = 0;
  std::vector<Index> used;
  for (Index index = 0; index < length; ++index) {
    if (place[index] == no_index) continue;
    place[index] = static_cast<Index>(used.size());
    used.push_back(index);
  }
  for (SparseVector& vector : vectors)
    for (Entry& entry : vector) entry.index = place[entry.index];
  return used;
}

void PackedVectors::add_large(std::size_t cell, const Scalar& value) {
  large_.push_back({cell, value});
  large_bytes_ += 2 * sizeof(Large) + value.extra_bytes();
}

Scalar PackedVectors::large_value(const Cell& cell) const {
  const auto place = static_cast<std::size_t>(&cell - cells_.data());
  assert(place < cells_.size());
  return std::ranges::lower_bound(large_, place, {}, &Large::cell)->value;
}

void PackedVectors::append(const PackedVectors& more) {
  for (const auto& [cell, value] : more.large_) add_large(cells_.size() + cell, value);
  bounds_.append(std::span(more.bounds_).subspan(1), [&](std::uint64_t end) { return cells_.size() + end; });
  cells_.append(more.cells_);
}

}  // namespace sglmy::detail
