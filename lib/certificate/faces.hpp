// Paths one by one, allowed or not: their faces, their sums, and the obstructions among them.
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
  explicit PathTable(int degree) : length_(static_cast<std::size_t>(degree) + 1) { clear(); }

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] std::span<const Lifted> operator[](Index i) const {
    return {&vertices_[i * length_], length_};
  }
  /// `no_index` if it is absent.
  [[nodiscard]] Index find(std::span<const Lifted> path) const { return slots_[slot_of(path)]; }
  Index insert(std::span<const Lifted> path);
  void clear();
  [[nodiscard]] std::size_t bytes() const { return capacity_bytes(vertices_) + capacity_bytes(slots_); }

 private:
  [[nodiscard]] std::size_t slot_of(std::span<const Lifted> path) const;

  std::size_t length_;
  Index size_ = 0;
  std::vector<Lifted> vertices_;
  std::vector<Index> slots_;
};

/// Adds up terms of one degree. It keeps its storage.
class PathSum {
 public:
  PathSum(int degree, const Arithmetic& ring) : ring_(ring), paths_(degree), sum_(degree) {}

  void add(const Scalar& coefficient, int sign, std::span<const Lifted> path);
  /// The terms that are not zero, valid until the next call. The next sum starts afresh. A modulus is for ℤ.
  const PathChain& take(const Scalar& modulus = 0);
  /// The boundary of an allowed chain, valid likewise.
  const PathChain& boundary_of(const PathChain& chain, bool regular);
  [[nodiscard]] std::size_t bytes() const { return 2 * (paths_.bytes() + capacity_bytes(coefficients_)); }

 private:
  Arithmetic ring_;
  PathTable paths_;
  std::vector<Scalar> coefficients_;
  PathChain sum_;
  std::vector<Lifted> face_;
};

/// Calls `visit(sign, i)` for each nonzero face of an allowed path. `face` is then the path without vertex i,
/// moved to start in the + sheet.
void each_face(std::span<const Lifted> path, bool regular, std::vector<Lifted>& face, auto visit) {
  face.resize(path.size() - 1);
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (regular && i > 0 && i + 1 < path.size() && path[i - 1] == path[i + 1]) continue;
    const Lifted sheet = sheet_bit(path[i == 0 ? 1 : 0]);
    for (std::size_t k = 0; k < face.size(); ++k) face[k] = path[k < i ? k : k + 1] ^ sheet;
    visit((i + sheet) % 2 == 0 ? 1 : -1, i);
  }
}

/// Of an allowed path.
inline bool has_allowed_face(const Adjacency& graph, std::span<const Lifted> path, std::size_t i) {
  return i == 0 || i + 1 == path.size() || graph.has_arrow(path[i - 1], path[i + 1]);
}

/// It keeps scratch space, so each thread needs its own.
class ObstructionFinder {
 public:
  using Found = std::function<void(const PathChain& chain, std::span<const Lifted> pivot)>;

  ObstructionFinder(const Tower& tower, int p, Work& work) : tower_(tower), p_(p), work_(work) {}

  /// Allowed p-chains from one vertex that span a complement of Ωₚ. Each has a pivot in its boundary that is
  /// not allowed, and that is in the boundary of no earlier one.
  void find(Vertex start, const Found& found);

 private:
  void find_in_degree_two(Vertex start, const Found& found);

  const Tower& tower_;
  int p_;
  Work& work_;
  std::vector<bool> reached_;
  std::vector<Lifted> ends_;
};

}  // namespace sglmy::detail
