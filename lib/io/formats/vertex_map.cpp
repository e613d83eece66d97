#include "io/formats/vertex_map.hpp"

#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/table/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace sglmy::detail {
namespace {

constexpr std::size_t no_map_column = SIZE_MAX;

struct MapColumns {
  std::size_t vertex = 0;
  std::size_t image = 1;
  std::size_t eta = 2;
  std::size_t count = 3;
};

/// The columns that a header names, in any order. Unless η is named, it is the first other one with a name.
std::optional<MapColumns> map_header(const Cells& cells) {
  const auto named = [&cells](std::string_view words) {
    for (std::size_t i = 0; i < cells.size(); ++i)
      if (is_among(lower_case(cells[i]), words)) return i;
    return no_map_column;
  };
  MapColumns columns{named("vertex node source from v x i"), named("image target to f f(v) f(x) f(i)"),
                     named("η eta sign switching η(v) eta(v)"), cells.size()};
  if (columns.vertex == no_map_column || columns.image == no_map_column) return std::nullopt;
  for (std::size_t i = 0; i < cells.size() && columns.eta == no_map_column; ++i)
    if (i != columns.vertex && i != columns.image && !cells[i].empty()) columns.eta = i;
  if (columns.eta == no_map_column) columns.eta = columns.count++;
  return columns;
}

/// Moves past a header and any title above it, if they come before the first row about a vertex.
MapColumns skip_map_header(Rows& rows, const Graph& source) {
  constexpr int longest_title = 10;
  Rows ahead = rows;
  for (int row = 0; row < longest_title && ahead.next() && !source.find(ahead.cells().front()); ++row)
    if (const auto columns = map_header(ahead.cells())) {
      rows = ahead;
      return *columns;
    }
  return {};
}

Vertex vertex_in_cell(const Rows& rows, std::size_t column, const Graph& graph, std::string_view role) {
  const std::string_view name = rows.cells()[column];
  const auto vertex = graph.find(name);
  if (!vertex) rows.fail(fmt::format("the {} has no vertex {}", role, excerpt(name)));
  return *vertex;
}

int eta_in_cell(const Rows& rows, std::size_t column) {
  const std::string_view cell = column < rows.cells().size() ? rows.cells()[column] : "";
  if (cell.empty() || cell == "+") return 1;
  if (is_among(cell, "- − –")) return -1;
  const auto number = parse_number(cell);
  const std::int64_t value = number ? number->integer().value_or(0) : 0;
  if (value != 1 && value != -1) rows.fail(fmt::format("η must be +1 or -1, not {}", excerpt(cell)));
  return static_cast<int>(value);
}

void add_map_row(const Rows& rows, const MapColumns& columns, const Graph& source, const Graph& target,
                 VertexMap& map) {
  const Cells& cells = rows.cells();
  const auto surplus = std::span(cells).subspan(std::min(columns.count, cells.size()));
  if (cells.size() <= std::max(columns.vertex, columns.image) ||
      !std::ranges::all_of(surplus, &std::string_view::empty))
    rows.fail(fmt::format("a row must be 'vertex image' or 'vertex image η', not {}", excerpt(rows.raw())));
  const Vertex vertex = vertex_in_cell(rows, columns.vertex, source, "source");
  const Vertex image = vertex_in_cell(rows, columns.image, target, "target");
  const int eta = eta_in_cell(rows, columns.eta);
  if (map.eta[vertex] != 0 && (map.images[vertex] != image || map.eta[vertex] != eta))
    rows.fail(
        fmt::format("an earlier row gives {} another image or another η", excerpt(cells[columns.vertex])));
  map.images[vertex] = image;
  map.eta[vertex] = eta;
}

}  // namespace

VertexMap read_vertex_map(const std::filesystem::path& file, const Graph& source, const Graph& target,
                          const Control& control) {
  const Text text(file, control);
  Rows rows(text);
  rows.set_delimiter(guess_delimiter(rows, [&](const Cells& cells) {
    const auto is_vertex = [&](std::string_view cell) { return source.find(cell) || target.find(cell); };
    return cells.size() >= 2 && std::ranges::any_of(cells, is_vertex) ? Fit::row : Fit::none;
  }));
  const MapColumns columns = skip_map_header(rows, source);
  // η stays 0 at a vertex that has had no row.
  VertexMap map{std::vector<Vertex>(source.vertex_count()), Switching(source.vertex_count())};
  while (rows.next()) add_map_row(rows, columns, source, target, map);

  if (const auto missing = std::ranges::count(map.eta, 0); missing > 0) {
    const auto vertex = static_cast<std::size_t>(std::ranges::find(map.eta, 0) - map.eta.begin());
    text.fail(
        0, fmt::format("no row gives an image to the source's vertex {}{}", excerpt(source.names()[vertex]),
                       missing > 1 ? fmt::format(", or to {} more", missing - 1) : ""));
  }
  return map;
}

}  // namespace sglmy::detail
