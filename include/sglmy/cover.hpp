// The signed double cover as a graph of its own, with its deck involution and its projection.
#pragma once

#include <sglmy/graph.hpp>

namespace sglmy {

/// Every arrow is positive. The lifts of vertex v are 2v and 2v + 1, named after v with "+" and "-" appended.
/// The cover of a signed graph is undirected.
SGLMY_API Graph double_cover(const Graph& graph);

/// The vertex of `double_cover` that a lifted vertex is, and the other way round.
constexpr Vertex cover_vertex(LiftedVertex lifted) { return 2 * lifted.vertex + (lifted.sheet < 0 ? 1 : 0); }
constexpr LiftedVertex lifted_vertex(Vertex in_cover) { return {in_cover / 2, in_cover % 2 == 0 ? 1 : -1}; }

/// The involution τ, which exchanges the sheets.
constexpr Vertex deck(Vertex in_cover) { return in_cover ^ 1U; }

/// The covering projection π.
constexpr Vertex projection(Vertex in_cover) { return in_cover / 2; }

/// The splitting criterion: whether the cover of the component of `vertex` is two copies of that component,
/// which is so exactly when the component is balanced. If not, its cover is connected.
SGLMY_API bool cover_splits(const Graph& graph, Vertex vertex);

}  // namespace sglmy
