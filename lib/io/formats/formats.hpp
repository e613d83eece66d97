// The readers, one for each format. Each feeds a builder, and refuses with the line and the cause.
#pragma once

#include "io/network/builder.hpp"
#include "io/network/table.hpp"
#include "io/table/rows.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

void read_pajek(const Text& text, GraphBuilder& builder);
void read_matrix_market(const Text& text, GraphBuilder& builder);
void read_flag(const Text& text, GraphBuilder& builder);
void read_graphml(const Text& text, GraphBuilder& builder);
void read_gexf(const Text& text, GraphBuilder& builder);
void read_gml(const Text& text, GraphBuilder& builder);
void read_node_link(const Text& text, GraphBuilder& builder);
void read_dot(const Text& text, GraphBuilder& builder);
void read_bnet(const Text& text, GraphBuilder& builder);
bool is_bnet_header(std::string_view line);

// Binary files hold tables or matrices, and `format` says which if the user did.
class NpyArray;
class Zip;
void read_array(const NpyArray& array, TableFormat format, GraphBuilder& builder);
void read_npz(Zip& zip, TableFormat format, GraphBuilder& builder);
/// From then on, the file's messages name the sheet.
void read_xlsx(Text& file, Zip& zip, TableFormat format, GraphBuilder& builder);

/// The one of `names` that `--sheet` means, by its name in any case or its number from 1.
std::size_t sheet_named(const std::vector<std::string>& names, const GraphBuilder& builder);
/// As in "'a', 'b' and 'c'".
std::string listed_names(const std::vector<std::string>& names);

/// The vertex that a cell numbers, among `count` that are numbered from `first`.
Vertex numbered_vertex(const Rows& rows, std::string_view cell, std::uint64_t count, unsigned first);

}  // namespace sglmy::detail
