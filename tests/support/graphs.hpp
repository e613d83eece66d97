// Graphs for tests: seeded random ones, and families whose homology is known.
#pragma once

#include <sglmy/graph.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace sglmy::test {

/// The vertices are named "0", "1", and so on.
std::vector<std::string> numbered_names(std::size_t count);

/// Exactly that many arrows, or all that fit. A seed gives the same graph on every platform.
Graph random_digraph(std::uint64_t seed, Vertex vertices, std::size_t arrows, int percent_negative = 30);
/// The same for a signed graph.
Graph random_signed_graph(std::uint64_t seed, Vertex vertices, std::size_t edges, int percent_negative = 30);
/// The seed also picks the size (1 to 7 vertices), the density, the signs, and whether it is undirected.
/// `naive_homology` is quick on each to degree 2.
Graph small_random_graph(std::uint64_t seed);

/// The product of two directed cycles. With sides of 4 or more, β = (1, 2, 1). If it is twisted, the first
/// cycle is negative: then β = (0, 0, 0) over ℚ, and H₀ = H₁ = ℤ/2.
Graph torus(Vertex rows, Vertex columns, bool twisted = false);

enum class Spokes { outward, inward, both };
/// Vertex 0 is the hub. β = (1, 0, 0).
Graph star(Vertex leaves, Spokes spokes);

enum class Cap { none, near, far };
/// Directed triangles r₀ … rₙ, where twice rᵢ₊₁ is homologous to rᵢ. A near cap fills r₀, which leaves
/// H₁ = ℤ/2ⁿ. A far cap fills rₙ, and H₁ = 0. With none, β₁ = 1 and the cocycle takes values up to 2ⁿ.
Graph telescope(Vertex stages, Cap cap);

}  // namespace sglmy::test
