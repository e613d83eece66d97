// Sparse vectors: a form to compute with, and a compact one to store millions in.
#pragma once

#include "exact/buffer.hpp"
#include "exact/scalar.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace sglmy::detail {

using Index = std::uint32_t;
inline constexpr Index no_index = ~Index{0};

struct Entry {
  Index index;
  Scalar value;
  bool operator==(const Entry&) const = default;
};

/// Unless said otherwise: ascending indices and no zero.
using SparseVector = std::vector<Entry>;

/// Puts any list of entries into that form.
void collect(SparseVector& vector, const Arithmetic& ring);
void scale(SparseVector& vector, const Scalar& factor, const Arithmetic& ring);
/// target = step.scale · target + step.factor · source. `scratch` is left with the old indices of `target`.
void combine(SparseVector& target, const SparseVector& source, const Arithmetic::Step& step,
             const Arithmetic& ring, SparseVector& scratch);
/// The greatest common divisor of `start` and the entries.
Scalar content(const SparseVector& vector, Scalar start = 0);
void divide(SparseVector& vector, const Scalar& divisor);
/// Over ℚ, divides both by their common content. Other rings leave them alone.
void make_primitive(SparseVector& vector, SparseVector& companion, const Arithmetic& ring);
/// The entry at an index, or null.
const Scalar* entry_at(const SparseVector& vector, Index index);
std::size_t bytes_of(const SparseVector& vector);
std::vector<SparseVector> transposed(std::span<const SparseVector> vectors, Index length);
/// Renumbers the indices that occur as 0, 1, …, in their order, and returns the old ones.
std::vector<Index> compact(std::span<SparseVector> vectors);

/// A counting sort that keeps its storage.
template <class T>
class Buckets {
 public:
  void add(Index key, const T& item) { added_.push_back({key, item}); }
  /// Sorts what was added since the last call into `count` buckets, by `bucket_of(key)`.
  template <class BucketOf = std::identity>
  void sort(std::size_t count, BucketOf bucket_of = {}) {
    bounds_.assign(count + 2, 0);
    for (Keyed& keyed : added_) ++bounds_[(keyed.key = bucket_of(keyed.key)) + 2];
    for (std::size_t i = 2; i < bounds_.size(); ++i) bounds_[i] += bounds_[i - 1];
    items_.resize(added_.size());
    for (const Keyed& keyed : added_) items_[bounds_[keyed.key + 1]++] = keyed.item;
    added_.clear();
  }
  [[nodiscard]] std::span<const T> operator[](std::size_t bucket) const {
    return {items_.data() + bounds_[bucket], items_.data() + bounds_[bucket + 1]};
  }
  [[nodiscard]] std::size_t bytes() const { return capacity_bytes(added_) + capacity_bytes(items_); }

 private:
  struct Keyed {
    Index key;
    T item;
  };
  std::vector<Keyed> added_;
  std::vector<std::size_t> bounds_;
  Buffer<T> items_;
};

/// Sparse vectors end to end, at five bytes an entry. The entries keep the order that they came in.
class PackedVectors {
 public:
  struct [[gnu::packed]] Cell {
    Index index : 32;
    int code : 8;  ///< The value itself if it is small. Otherwise it is `large`, and a side table has the
                   ///< value.
  };

  PackedVectors() { close(); }

  [[nodiscard]] std::size_t size() const { return bounds_.size() - 1; }
  [[nodiscard]] std::span<const Cell> operator[](std::size_t i) const {
    return {cells_.data() + bounds_[i], cells_.data() + bounds_[i + 1]};
  }
  /// Of one of its own cells, not of a copy.
  [[nodiscard]] Scalar value(const Cell& cell) const {
    if (cell.code != large) [[likely]]
      return cell.code;
    return large_value(cell);
  }
  void unpack(std::size_t i, SparseVector& out) const {
    out.clear();
    for (const Cell& cell : (*this)[i]) out.push_back({cell.index, value(cell)});
  }
  [[nodiscard]] std::size_t bytes() const {
    return capacity_bytes(cells_) + capacity_bytes(bounds_) + large_bytes_;
  }

  void reserve(std::size_t vectors, std::size_t cells) {
    bounds_.reserve(vectors + 1);
    cells_.reserve(cells);
  }
  /// Adds an entry to the vector that `close` will end.
  void add(Index index, const Scalar& value) {
    const bool small = value.word() < large && value.word() > -large;
    if (!small) add_large(cells_.size(), value);
    cells_.push_back({index, small ? static_cast<int>(value.word()) : large});
  }
  void close() { bounds_.push_back(cells_.size()); }
  void push(const SparseVector& vector) {
    for (const Entry& entry : vector) add(entry.index, entry.value);
    close();
  }

  void append(const PackedVectors& more);
  void shrink_to_fit() {
    cells_.shrink_to_fit();
    bounds_.shrink_to_fit();
  }

 private:
  static constexpr int large = 127;
  struct Large {
    std::size_t cell;
    Scalar value;
  };
  void add_large(std::size_t cell, const Scalar& value);
  [[nodiscard]] Scalar large_value(const Cell& cell) const;

  Buffer<Cell> cells_;
  Buffer<std::uint64_t> bounds_;
  std::vector<Large> large_;
  std::size_t large_bytes_ = 0;
};

}  // namespace sglmy::detail
