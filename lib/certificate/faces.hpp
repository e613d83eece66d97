// The two parts of a certificate that speak of paths that are not allowed: obstructions, and the extension
// of a cocycle to them.
#pragma once

#include "chain/paths.hpp"
#include "exact/echelon.hpp"

#include <functional>
#include <span>
#include <vector>

namespace sglmy::detail {

/// Numbers paths of one length in the order that they are first seen.
class PathTable {
 public:
  explicit PathTable(int degree) : length_(static_cast<std::size_t>(degree) + 1), slots_(16, no_index) {}

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] std::span<const Lifted> operator[](Index i) const {
    return {&vertices_[i * length_], length_};
  }
  /// `no_index` if it is absent.
  [[nodiscard]] Index find(std::span<const Lifted> path) const { return slots_[slot_of(path)]; }
  Index insert(std::span<const Lifted> path);
  [[nodiscard]] std::size_t bytes() const { return capacity_bytes(vertices_) + capacity_bytes(slots_); }

 private:
  [[nodiscard]] std::size_t slot_of(std::span<const Lifted> path) const;

  std::size_t length_;
  Index size_ = 0;
  std::vector<Lifted> vertices_;
  std::vector<Index> slots_;
};

using Obstruction = std::function<void(const PathChain& chain, std::span<const Lifted> pivot)>;

/// Allowed p-chains from one vertex that span a complement of Ωₚ. Each has a pivot in its boundary that is
/// not allowed, and that is in the boundary of no earlier one.
void find_obstructions(const Tower& tower, int p, Vertex start, Work& work, const Obstruction& found);

/// Given a cochain on allowed paths that vanishes on ∂Ωₚ₊₁: a multiple of it, with values on paths that are
/// not allowed, that vanishes on the boundary of every allowed path.
PathChain extend_cocycle(const Tower& tower, const Adjacency& reversed, PathChain cocycle, Work& work);

}  // namespace sglmy::detail
