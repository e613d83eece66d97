// A basis of Ωₚ, written in the basis of Ωₚ₋₁, and the boundary in those terms. No path is ever spelt out.
//
// Ωₚ lies in Ωₚ₋₁ ⊗ arrows. So a basis chain is u = Σ λ w·c: a combination of basis chains w, its *prefix*,
// each followed by an arrow to one lifted vertex c. Then ∂u = Σ λ ((∂w)·c + (−1)ᵖ w).
#pragma once

#include "chain/adjacency.hpp"
#include "exact/sparse.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// A term of a coordinate functional: the coefficient of v·c in a chain counts towards its coordinate `row`.
/// Over a field each basis chain has one such pair (v, c), which is in no other: its *own* pair.
struct Child {
  Lifted step;  ///< c, as seen from the + sheet of the vertex where v ends.
  Index row;
  Index weight;  ///< A place in `Level::weights`.
};

class ChildFinder;

struct Level {
  int degree = 0;
  /// The chains are sorted by first vertex, and then by `end`. This is where each first vertex begins.
  std::vector<Index> first;
  Buffer<Lifted> end;
  /// ∂ of each chain. The first `prefix_size` entries are the last face: (−1)ᵖ times the prefix, own pair
  /// first.
  PackedVectors boundary;
  Buffer<Index> prefix_size;

  /// For each chain v one degree down, by ascending step. Empty if the level is never extended.
  Buffer<Index> first_child;
  Buffer<Child> children;
  /// The functionals give `weights[0]` times the coordinates. That is 1 unless a pivot over ℚ was not ±1.
  std::vector<Scalar> weights = {1};

  [[nodiscard]] Index size() const { return static_cast<Index>(end.size()); }
  [[nodiscard]] std::span<const PackedVectors::Cell> last_face(Index w) const {
    return boundary[w].first(prefix_size[w]);
  }
  [[nodiscard]] std::span<const Child> children_of(Index v) const {
    return {children.data() + first_child[v], children.data() + first_child[v + 1]};
  }
  /// Those that step to c in either sheet. In a boundary, the faces v·c in the wrong sheet cancel.
  [[nodiscard]] std::span<const Child> children_at(Index v, Lifted c) const {
    const auto all = children_of(v);
    const auto from = std::ranges::lower_bound(all, lift(base_of(c)), {}, &Child::step);
    auto to = from;
    while (to != all.end() && base_of(to->step) == base_of(c)) ++to;
    return {from, to};
  }
  [[nodiscard]] std::size_t bytes() const {
    return capacity_bytes(first) + capacity_bytes(end) + boundary.bytes() + capacity_bytes(prefix_size) +
           capacity_bytes(first_child) + capacity_bytes(children);
  }

  /// `weights[0]` times ∂(prefix·c), term by term: `last(w, x)` for the last face and `other(w, x)` for the
  /// rest. `children_at_c(v)` gives the children of v that step to c.
  void extension_boundary(const SparseVector& prefix, const Arithmetic& ring, auto children_at_c, auto last,
                          auto other) const {
    for (const auto& [w, coefficient] : prefix) {
      last(w, ring.product(degree % 2 == 0 ? -coefficient : coefficient, weights[0]));
      for (const auto& cell : boundary[w])
        for (const Child& child : children_at_c(cell.index))
          other(child.row,
                ring.product(ring.product(coefficient, boundary.value(cell)), weights[child.weight]));
    }
  }

  /// Appends the chain prefix·c, which must lie in Ωₚ, scaled as far as an integral boundary needs. The first
  /// entry of `prefix` is its own pair; the result is that pair's coefficient.
  Scalar append(ChildFinder& finder, const SparseVector& prefix, Lifted c, const Arithmetic& ring,
                SparseVector& last, SparseVector& other);

  /// ∂ of a combination of the chains.
  [[nodiscard]] SparseVector boundary_of(const SparseVector& chain, const Arithmetic& ring) const;
};

/// `Level::children_at`, for ends that mostly ascend: it goes on from where it last looked.
class ChildFinder {
 public:
  explicit ChildFinder(const Level& level) : level_(level), places_(level.first_child.size() - 1) {}

  [[nodiscard]] const Level& level() const { return level_; }
  std::span<const Child> at(Index v, Lifted c) {
    Place& place = places_[v];
    const Vertex vertex = base_of(c);
    if (vertex < place.asked || vertex > place.next) seek(v, vertex, place);
    return {level_.children.data() + place.first, vertex == place.next ? place.count : 0};
  }

 private:
  /// From the vertex `asked` on, the first children step to `next`.
  struct Place {
    Vertex asked = no_index;
    Vertex next = 0;
    Index first = 0;
    Index count = 0;
  };

  void seek(Index v, Vertex vertex, Place& place) const {
    const Child* all = level_.children.data();
    const Child* last = all + level_.first_child[v + 1];
    const Child* from = all + (vertex < place.asked ? level_.first_child[v] : place.first + place.count);
    if (last - from > 8 && from[8].step < lift(vertex))
      from = std::ranges::lower_bound(from, last, lift(vertex), {}, &Child::step);
    while (from != last && from->step < lift(vertex)) ++from;
    place = {vertex, from == last ? no_index : base_of(from->step), static_cast<Index>(from - all), 0};
    while (from != last && base_of((from++)->step) == place.next) ++place.count;
  }

  const Level& level_;
  std::vector<Place> places_;
};

/// Ω₀, with the vertices as its basis.
Level vertex_level(const Adjacency& graph);
/// Ω₁, with the arrows as its basis, in the order of `graph.steps`.
Level arrow_level(const Adjacency& graph);

}  // namespace sglmy::detail
