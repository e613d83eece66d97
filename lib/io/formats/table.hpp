// How the rows of an edge list are laid out: what its opening comments say, its header, and where its data
// starts.
#pragma once

#include "io/network/columns.hpp"
#include "io/table/rows.hpp"

namespace sglmy::detail {

/// The comments of `write_edge_list`. Under either, the rest is an edge list whatever its names look like.
inline constexpr std::string_view vertex_tag = "# Vertex:\t";
inline constexpr std::string_view written_header = "# source\ttarget\tsign";

/// What KONECT, SNAP and `write_edge_list` say in the comments above the data.
struct Preamble {
  bool konect = false;
  bool undirected = false;
  bool bipartite = false;
  std::optional<std::uint64_t> declared_rows;
  std::vector<Rows> comments;  ///< The last few.
};

struct SampleRow {
  std::vector<std::string> cells;
  std::uint64_t line = 0;
  bool quoted = false;
};

struct Table {
  /// Before the first row, with the delimiter set.
  Rows rows;
  Preamble preamble = {};
  /// The first rows of data.
  std::vector<SampleRow> sample = {};
  /// One name for each column of the data.
  std::vector<std::string> header = {};
  /// The header as a row of the file, if it is one.
  std::vector<std::string> header_row = {};
  bool has_header = false;
  /// Rows up to this line are titles or the header.
  std::uint64_t last_skipped_line = 0;
};

/// Whether a comment names the columns, as in `# FromNodeId ToNodeId Sign`.
bool has_commented_header(const Table& table);

/// Finds the header, if there is one, and takes it and the titles above it out of the sample.
void find_header(Table& table, GraphBuilder& builder);

void read_edge_list(const Table& table, bool topo, GraphBuilder& builder);

}  // namespace sglmy::detail
