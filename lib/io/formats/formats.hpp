// The readers, one for each format. Each feeds a builder, and refuses with the line and the cause.
#pragma once

#include "io/network/builder.hpp"
#include "io/network/table.hpp"
#include "io/table/rows.hpp"

namespace sglmy::detail {

void read_pajek(const Text& text, GraphBuilder& builder);
void read_matrix_market(const Text& text, GraphBuilder& builder);
void read_flag(const Text& text, GraphBuilder& builder);
void read_graphml(const Text& text, GraphBuilder& builder);
void read_gml(const Text& text, GraphBuilder& builder);
void read_node_link(const Text& text, GraphBuilder& builder);

/// The vertex that a cell numbers, among `count` that are numbered from `first`.
Vertex numbered_vertex(const Rows& rows, std::string_view cell, std::uint64_t count, unsigned first);

}  // namespace sglmy::detail
