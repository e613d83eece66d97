// Cytoscape's simple interaction format: a source, a relation and any number of targets, or a vertex alone.
#include "io/formats/formats.hpp"
#include "io/network/columns.hpp"

namespace sglmy::detail {
namespace {

/// Cytoscape's rule is tabs if there are any, and otherwise spaces. A spreadsheet may have put commas.
char sif_delimiter(const Rows& start, const SignReader& signs) {
  for (Rows rows = start; rows.next_line();)
    if (!rows.is_comment() && trimmed(rows.raw()).find('\t') != std::string_view::npos) return '\t';
  const char guess = guess_delimiter(start, [&](const Cells& cells) {
    return cells.size() > 2 && !cells[1].empty() && signs(cells[1]) ? Fit::row : Fit::none;
  });
  if (guess != ',' && guess != ';') return ' ';
  Rows rows = start;
  rows.set_delimiter(guess);
  while (rows.next())
    if (rows.filled() > 1) return rows.filled() > 2 ? guess : ' ';
  return ' ';
}

}  // namespace

void read_sif(Rows rows, GraphBuilder& builder) {
  builder.result().format = "sif";
  const char delimiter = sif_delimiter(rows, builder.signs());
  rows.set_delimiter(delimiter);
  bool first = true;
  for (; rows.next(); first = false) {
    if (delimiter == '\t' && rows.filled() < 3) {  // perhaps a line that was typed with spaces
      Rows spaced = rows;
      spaced.set_delimiter(' ');
      if (spaced.try_split() && spaced.cells().size() > 2 && builder.signs()(spaced.cells()[1]) &&
          !whole_number(spaced.cells()[1]))
        rows.fail("this line is split by spaces and others by tabs; use one or the other throughout");
    }
    const Cells& cells = rows.cells();
    if (first && cells.size() == 3 && !builder.signs()(cells[1])) {
      const std::vector<std::string> names(cells.begin(), cells.end());
      if (names_endpoints({{names[0], names[2]}}) || promise_of(names[1]) > Promise::label) continue;
    }
    if (cells[0].empty()) rows.fail("the source is empty");
    const Vertex tail = builder.vertex(cells[0]);
    if (rows.filled() == 1) continue;
    if (rows.filled() == 2 && !cells[1].empty())
      rows.fail("the row is too short: it needs a source, a relation and a target");
    for (const std::string_view target : std::span(cells).subspan(2))
      if (!target.empty())
        builder.add({.tail = tail, .head = builder.vertex(target), .line = rows.line()}, cells[1]);
  }
  if (first) rows.text().fail(0, "the file is empty but for comments and empty rows");
}

}  // namespace sglmy::detail
