#include "io/vertex_map.hpp"

#include "io/number.hpp"
#include "io/quote.hpp"
#include "io/rows.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

bool is_map_header(const Cells& cells, const Graph& source) {
  return cells.size() >= 2 && !source.find(cells[0]) &&
         is_among(lower_case(cells[0]), "vertex node source from v x i") &&
         is_among(lower_case(cells[1]), "image target to f f(v) f(x) f(i)");
}

Vertex vertex_in_cell(const Rows& rows, std::size_t column, const Graph& graph, std::string_view role) {
  const std::string_view name = rows.cells()[column];
  const auto vertex = graph.find(name);
  if (!vertex) rows.fail(fmt::format("the {} has no vertex {}", role, excerpt(name)));
  return *vertex;
}

int eta_in_row(const Rows& rows) {
  const std::string_view cell = rows.cells().size() > 2 ? rows.cells()[2] : "";
  if (cell.empty() || cell == "+") return 1;
  if (is_among(cell, "- − –")) return -1;
  const auto number = parse_number(cell);
  const std::int64_t value = number ? number->integer().value_or(0) : 0;
  if (value != 1 && value != -1) rows.fail(fmt::format("η must be +1 or -1, not {}", excerpt(cell)));
  return static_cast<int>(value);
}

void add_map_row(const Rows& rows, const Graph& source, const Graph& target, VertexMap& map) {
  const Cells& cells = rows.cells();
  const auto filled = [](std::string_view cell) { return !cell.empty(); };
  if (cells.size() < 2 || (cells.size() > 3 && std::any_of(cells.begin() + 3, cells.end(), filled)))
    rows.fail(fmt::format("a row must be 'vertex image' or 'vertex image η', not {}", excerpt(rows.raw())));
  const Vertex vertex = vertex_in_cell(rows, 0, source, "source");
  const Vertex image = vertex_in_cell(rows, 1, target, "target");
  const int eta = eta_in_row(rows);
  if (map.eta[vertex] != 0 && (map.images[vertex] != image || map.eta[vertex] != eta))
    rows.fail(fmt::format("an earlier row gives {} another image or another η", excerpt(cells[0])));
  map.images[vertex] = image;
  map.eta[vertex] = eta;
}

}  // namespace

VertexMap read_vertex_map(const std::filesystem::path& file, const Graph& source, const Graph& target,
                          const Control& control) {
  const Text text(file, control);
  Rows rows(text);
  rows.set_delimiter(guess_delimiter(rows, [&](const Cells& cells) {
    return cells.size() >= 2 && (source.find(cells[0]) || target.find(cells[1])) ? Fit::row : Fit::none;
  }));
  // η stays 0 at a vertex that has had no row.
  VertexMap map{std::vector<Vertex>(source.vertex_count()), Switching(source.vertex_count())};
  for (bool first = true; rows.next(); first = false)
    if (!first || !is_map_header(rows.cells(), source)) add_map_row(rows, source, target, map);

  if (const auto missing = std::ranges::count(map.eta, 0); missing > 0) {
    const auto vertex = static_cast<std::size_t>(std::ranges::find(map.eta, 0) - map.eta.begin());
    text.fail(
        0, fmt::format("no row gives an image to the source's vertex {}{}", excerpt(source.names()[vertex]),
                       missing > 1 ? fmt::format(", or to {} more", missing - 1) : ""));
  }
  return map;
}

}  // namespace sglmy::detail
