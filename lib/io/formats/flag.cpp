// flagser's digraphs. Their weights are filtration values, so every arrow is positive.
#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/formats.hpp"

#include <fmt/format.h>

namespace sglmy::detail {
namespace {

bool starts_dimension(const Cells& cells, std::string_view dimension) {
  return cells.size() == 2 && lower_case(cells[0]) == "dim" &&
         cells[1].substr(0, cells[1].find(':')) == dimension;
}

}  // namespace

void read_flag(const Text& text, GraphBuilder& builder) {
  Rows rows(text);
  if (!rows.next() || !starts_dimension(rows.cells(), "0"))
    rows.fail("a flagser file starts with 'dim 0'; --format reads another format");
  const auto require_number = [&](std::string_view cell) {
    if (!parse_number(cell)) rows.fail(fmt::format("the weight {} is not a number", excerpt(cell)));
  };
  std::uint64_t count = 0;
  while (rows.next() && !starts_dimension(rows.cells(), "1")) {
    if (count != 0) rows.fail("expected 'dim 1' after the line of vertex weights");
    count = rows.cells().size();
    builder.number_vertices(count, 0, rows.line());
    for (Vertex v = 0; v < count; ++v) {
      require_number(rows.cells()[v]);
      builder.vertex_value(v, rows.cells()[v], rows.line());
    }
  }
  builder.prefer(By::value);
  while (rows.next()) {
    const Cells& cells = rows.cells();
    if (lower_case(cells[0]) == "dim") rows.fail("only 'dim 0' and 'dim 1' describe a digraph");
    if (cells.size() < 2 || cells.size() > 3) rows.fail("a row needs two vertices and at most a weight");
    if (cells.size() == 3) require_number(cells[2]);
    builder.add({.tail = numbered_vertex(rows, cells[0], count, 0),
                 .head = numbered_vertex(rows, cells[1], count, 0),
                 .line = rows.line()},
                "+", cells.size() == 3 ? std::optional(cells[2]) : std::nullopt);
  }
}

}  // namespace sglmy::detail
