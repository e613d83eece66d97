// Executes a layout: the rows of a table go to a builder, and nothing is guessed.
#pragma once

#include "io/network/builder.hpp"
#include "io/table/layout.hpp"
#include "io/table/preamble.hpp"

namespace sglmy::detail {

/// Refuses, with the line and the cause, a row that the layout does not account for.
void execute(const Rows& start, const Preamble& preamble, const Layout& layout, GraphBuilder& builder);

// One for each shape.
void execute_list(const Rows& start, const Preamble& preamble, const Layout& layout, GraphBuilder& builder);
void execute_matrix(const Rows& start, const Layout& layout, GraphBuilder& builder);
void execute_sif(const Rows& start, const Layout& layout, GraphBuilder& builder);
void execute_dicts(Rows rows, GraphBuilder& builder);

/// Whether the first row ends in a Python dictionary, as in NetworkX's own edge list.
bool starts_with_dict_row(Rows rows);

}  // namespace sglmy::detail
