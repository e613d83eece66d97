// The readers, one for each format. Each feeds a builder, and refuses with the line and the cause.
#pragma once

#include "io/network/builder.hpp"
#include "io/table/rows.hpp"

namespace sglmy::detail {

/// Formats that are rows of cells, and can be told apart only by what the cells hold.
enum class TableFormat : std::uint8_t { any, edges, topo, matrix, sif };
void read_table(const Text& text, TableFormat format, GraphBuilder& builder);

/// Refuses a square of numbers that is an edge list as plausibly as a matrix.
bool looks_like_matrix(const Rows& rows, const SignReader& signs);
void read_matrix(const Rows& rows, GraphBuilder& builder);
void read_sif(Rows rows, GraphBuilder& builder);
/// NetworkX's own edge list, in which a row ends in a Python dictionary.
bool looks_like_dict_list(Rows rows);
void read_dict_list(Rows rows, GraphBuilder& builder);

void read_pajek(const Text& text, GraphBuilder& builder);
void read_matrix_market(const Text& text, GraphBuilder& builder);
void read_flag(const Text& text, GraphBuilder& builder);
void read_graphml(const Text& text, GraphBuilder& builder);
void read_gml(const Text& text, GraphBuilder& builder);
void read_node_link(const Text& text, GraphBuilder& builder);

/// The vertex that a cell numbers, among `count` that are numbered from `first`.
Vertex numbered_vertex(const Rows& rows, std::string_view cell, std::uint64_t count, unsigned first);

}  // namespace sglmy::detail
