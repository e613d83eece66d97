// Reads a table: guessers propose layouts, and the one that accounts for the whole table is executed.
#pragma once

#include "io/file/text.hpp"
#include "io/network/builder.hpp"
#include "io/table/grid.hpp"

namespace sglmy::detail {

/// Formats that are rows of cells, and can be told apart only by what the cells hold.
enum class TableFormat : std::uint8_t { any, edges, topo, matrix, sif };

void read_table(const Text& text, TableFormat format, GraphBuilder& builder);
void read_table(const Grid& grid, TableFormat format, GraphBuilder& builder);

/// Whether it reads as a network with an arrow, if need be without its signs: for choosing among sheets.
bool is_plausible_table(const Grid& grid, const ReadOptions& options);

}  // namespace sglmy::detail
