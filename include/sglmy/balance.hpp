// Switching, switching equivalence, and balance with a witness for either answer.
#pragma once

#include <sglmy/graph.hpp>

#include <optional>
#include <vector>

namespace sglmy {

/// A function η from the vertices to ±1, indexed by vertex. Any other length or value is an `InputError`.
using Switching = std::vector<int>;

/// The same graph with the sign of each arrow i → j multiplied by η(i) η(j).
SGLMY_API Graph switched(const Graph& graph, const Switching& eta);

/// An η on the vertices of `from` that turns its signs into those of `to`, if there is one. It is +1 on the
/// first vertex of each component. Vertices are matched by name, and it is an `InputError` if the two
/// graphs differ in more than their signs.
SGLMY_API std::optional<Switching> switching_between(const Graph& from, const Graph& to);

/// A weakly connected component.
struct Component {
  std::vector<Vertex> vertices;  ///< Ascending.
  bool balanced = true;
  /// If balanced, Harary's bipartition: ±1 for each of `vertices`, starting with +1. An arrow is negative
  /// exactly when its ends are on different sides.
  std::vector<int> sides;
  /// If not, the arrows of a cycle whose signs multiply to -1, in the order of a walk that follows the first
  /// arrow forwards and the others either way. Antiparallel arrows of different signs are such a cycle.
  std::vector<Arrow> negative_cycle;
};

/// In the order of their first vertices. It takes linear time.
SGLMY_API std::vector<Component> components(const Graph& graph);

/// Whether some switching makes every arrow positive.
SGLMY_API bool is_balanced(const Graph& graph);

}  // namespace sglmy
