// The one search behind balance, switching equivalence and solving for η: sides with side(i) side(j) = sign.
// It is the labelling of Harary and Kabell (1980).
#pragma once

#include <sglmy/balance.hpp>

#include <span>
#include <vector>

namespace sglmy::detail {

/// The components of the graph with these arrows, each with its sides or a cycle that rules them out.
std::vector<Component> search_components(std::size_t vertex_count, std::span<const Arrow> arrows);

/// The sides of balanced components that hold all the vertices, as one function.
Switching sides_as_switching(std::size_t vertex_count, const std::vector<Component>& components);

/// Throws `InputError` unless η is ±1 on each vertex of the graph.
void check_switching(const Graph& graph, const Switching& eta);

}  // namespace sglmy::detail
