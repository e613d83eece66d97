// The double cover without building it: sorted lists of the steps out of each vertex's + sheet.
#pragma once

#include <sglmy/graph.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace sglmy::detail {

/// Twice the vertex, plus one in the − sheet.
using Lifted = std::uint32_t;

constexpr Lifted lift(Vertex vertex, int sheet = 1) { return 2 * vertex + (sheet < 0 ? 1 : 0); }
constexpr Vertex base_of(Lifted lifted) { return lifted / 2; }
/// Exclusive or with this moves a step from the + sheet to the sheet of `lifted`.
constexpr Lifted sheet_bit(Lifted lifted) { return lifted & 1; }

struct Adjacency {
  enum class Order { as_given, hubs_first };

  Adjacency(const Graph& graph, Order order);

  std::vector<std::uint32_t> first;  ///< Where each vertex's steps begin, and then their end.
  std::vector<Lifted> steps;         ///< The lifted head of each arrow.
  std::vector<Vertex> original;      ///< The graph's number for each vertex.

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(original.size()); }
  [[nodiscard]] std::span<const Lifted> out(Vertex vertex) const {
    return {steps.data() + first[vertex], steps.data() + first[vertex + 1]};
  }
  [[nodiscard]] std::uint32_t degree(Vertex vertex) const { return first[vertex + 1] - first[vertex]; }
  [[nodiscard]] bool has_arrow(Lifted tail, Lifted head) const {
    return std::ranges::binary_search(out(base_of(tail)), head ^ sheet_bit(tail));
  }
  [[nodiscard]] LiftedVertex in_graph(Lifted lifted) const {
    return {original[base_of(lifted)], sheet_bit(lifted) != 0 ? -1 : 1};
  }
  /// Whether arrows gather far more at their tails than at their heads.
  [[nodiscard]] bool spreads() const;
  /// Every arrow turned round, with the same numbering.
  [[nodiscard]] Adjacency reversed() const;

 private:
  Adjacency() = default;
};

}  // namespace sglmy::detail
