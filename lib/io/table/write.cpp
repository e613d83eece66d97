// The edge list that sglmy writes.
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include "base/escape.hpp"
#include "io/table/cell.hpp"
#include "io/table/preamble.hpp"

#include <fmt/format.h>

#include <ostream>

namespace sglmy {
namespace detail {
namespace {

bool is_written(const Graph& graph, const Arrow& arrow) {
  return !graph.is_undirected() || arrow.tail < arrow.head;
}

/// Whether the rows alone would bring in every vertex, in order.
bool rows_name_vertices(const Graph& graph) {
  Vertex next = 0;
  for (const Arrow& arrow : graph.arrows()) {
    if (!is_written(graph, arrow)) continue;
    for (const Vertex v : {arrow.tail, arrow.head}) {
      if (v > next) return false;
      if (v == next) ++next;
    }
  }
  return next == graph.vertex_count() && !graph.find("");
}

}  // namespace

}  // namespace detail

void write_edge_list(std::ostream& out, const Graph& graph) {
  std::vector<std::string> cells;
  for (const std::string& name : graph.names()) {
    if (name.find('\0') != std::string::npos)
      throw InputError(
          fmt::format("the name {} holds a zero byte, which no text file can", detail::excerpt(name)));
    cells.push_back(detail::table_cell(name));
  }
  // All that is not an arrow goes in comments, which other programs skip.
  if (graph.is_undirected()) out << "# Undirected graph: each edge is listed once\n";
  if (!detail::rows_name_vertices(graph))
    for (const std::string& cell : cells) out << detail::vertex_tag << cell << '\n';
  out << detail::written_header << '\n';
  for (const Arrow& arrow : graph.arrows())
    if (detail::is_written(graph, arrow))
      out << cells[arrow.tail] << '\t' << cells[arrow.head] << (arrow.sign > 0 ? "\t1\n" : "\t-1\n");
}

}  // namespace sglmy
