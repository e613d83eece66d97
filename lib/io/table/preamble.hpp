// What KONECT, SNAP and `write_edge_list` say in the comments above a table.
#pragma once

#include "io/table/rows.hpp"

#include <array>
#include <optional>

namespace sglmy::detail {

/// The comments of `write_edge_list`. Under either, the rest is an edge list whatever its names look like.
inline constexpr std::string_view vertex_tag = "# Vertex:\t";
inline constexpr std::string_view written_header = "# source\ttarget\tsign";

struct Preamble {
  bool konect = false;
  bool undirected = false;
  bool bipartite = false;
  bool dynamic = false;               ///< In such a KONECT network, -1 removes an edge.
  std::uint64_t adjacency_list = 0;   ///< The line by which NetworkX's adjacency list shows itself.
  std::optional<std::uint64_t> rows;  ///< As declared.
  std::array<std::uint64_t, 2> vertex_counts = {};  ///< KONECT's, of the sources and of the targets.
  Texts vertices;
  std::vector<Rows> comments;  ///< The last few.
};

/// Moves `rows` past the last `# Vertex:` comment, whose quoted name may span lines.
Preamble read_preamble(Rows& rows);

/// The mark, '#' or '%', that starts a name in some row's second cell, and so may start one in a first cell.
char name_mark(std::string_view text);

}  // namespace sglmy::detail
