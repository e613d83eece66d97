#include "io/network/execute.hpp"

namespace sglmy::detail {

void execute(const Rows& start, const Preamble& preamble, const Layout& layout, GraphBuilder& builder) {
  for (std::size_t i = 0; i < preamble.vertices.size(); ++i) builder.vertex(preamble.vertices[i]);
  switch (layout.shape) {
    case Layout::Shape::list:
      execute_list(start, preamble, layout, builder);
      break;
    case Layout::Shape::matrix:
      execute_matrix(start, layout, builder);
      break;
    case Layout::Shape::sif:
      execute_sif(start, layout, builder);
      break;
    case Layout::Shape::dicts:
      execute_dicts(start, builder);
      break;
  }
  builder.check_signs();
}

void execute_sif(const Rows& start, const Layout& layout, GraphBuilder& builder) {
  for (Body body(start, layout); body.next();) {
    const Rows& row = body.row();
    if (layout.delimiter == '\t' && row.filled() < 3 && !row.is_grid()) {
      Rows spaced = row;
      spaced.set_delimiter(' ');
      if (spaced.try_split() && spaced.cells().size() > 2 && builder.signs()(spaced.cells()[1]) &&
          !whole_number(spaced.cells()[1]))
        row.fail("this line is split by spaces and others by tabs; use one or the other throughout");
    }
    const Cells& cells = row.cells();
    if (cells[0].empty()) row.fail("a vertex is missing: the source is empty");
    const Vertex tail = builder.vertex(cells[0]);
    if (row.filled() == 1) continue;
    if (row.filled() == 2 && !cells[1].empty())
      row.fail("the row is too short: it needs a source, a relation and a target");
    for (const std::string_view target : std::span(cells).subspan(2))
      if (!target.empty())
        builder.add({.tail = tail, .head = builder.vertex(target), .line = row.line()}, cells[1]);
  }
}

}  // namespace sglmy::detail
