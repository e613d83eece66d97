// The squares a → b → c, a → b' → c whose middles are both hubs. They may be as many as the square of the
// arrows, but they follow from the pairs of hubs.
#pragma once

#include "base/work.hpp"
#include "chain/adjacency.hpp"
#include "exact/sparse.hpp"

#include <optional>

namespace sglmy::detail {

inline bool is_wide(const Adjacency& graph, Lifted vertex) { return graph.degree(base_of(vertex)) >= 1024; }

class WidePairs {
 public:
  WidePairs(const Adjacency& graph, Work& work);

  /// A lower bound on dim Ω₂.
  [[nodiscard]] double squares() const { return squares_; }

  /// If earlier starts reach each pair of this one's wide neighbours: for each pair, one end that both reach.
  /// With the boundaries at those starts, the squares at these ends span the boundaries of all the others,
  /// since ∂(square at a, c) − ∂(square at a', c) does not depend on c.
  [[nodiscard]] std::optional<std::span<const Lifted>> stand_ins(Vertex start) const {
    return start < repeats_.size() && repeats_[start] ? std::optional(ends_[start]) : std::nullopt;
  }

 private:
  Charge charge_;
  double squares_ = 0;
  std::vector<bool> repeats_;
  Buckets<Lifted> ends_;
};

}  // namespace sglmy::detail
