// A NumPy array: an adjacency matrix, or a table if it holds strings or the options say so.
#include "io/formats/array.hpp"
#include "io/formats/formats.hpp"
#include "io/network/entries.hpp"
#include "io/table/grid.hpp"

#include <fmt/format.h>

namespace sglmy::detail {

void read_array(const NpyArray& array, TableFormat format, GraphBuilder& builder) {
  if (array.shape().size() != 2)
    array.fail(fmt::format("has the shape {}, and a matrix has two dimensions", array.shape_text()));
  if (array.size() == 0) array.fail("is empty");
  const std::uint64_t height = array.shape()[0];
  const std::uint64_t width = array.shape()[1];
  const ReadOptions& options = builder.options();
  const bool has_columns =
      !(options.source_column + options.target_column + options.sign_column + options.weight_column).empty();
  const bool as_list = has_columns || (format != TableFormat::any && format != TableFormat::matrix);
  if (as_list || array.holds_strings() || options.header.value_or(false) ||
      options.skip_rows.value_or(0) != 0) {
    Grid grid(builder.origin(), Grid::Kind::plain);
    for (std::uint64_t entry = 0; entry < array.size(); ++entry) {
      if (entry % width == 0) grid.start_row(entry / width + 1);
      grid.add(array.text(entry));
    }
    return read_table(grid, format, builder);
  }

  if (height != width)
    array.fail(fmt::format("is not square: its shape is {}{}", array.shape_text(),
                           width == 2 || width == 3     ? "; if each row is an arrow, pass --format edges"
                           : height == 2 || height == 3 ? "; if each column is an arrow, save it transposed"
                                                        : ""));
  builder.number_vertices(height, 0, 0);
  builder.result().format = "matrix";
  MatrixEntries entries(builder);
  for (std::uint64_t entry = 0; entry < array.size(); ++entry) {
    if (entry % (1U << 22U) == 0) builder.origin().poll(entry, array.size());
    if (array.is_zero(entry)) continue;
    const auto row = static_cast<Vertex>(entry / width);
    entries.add({.tail = row, .head = static_cast<Vertex>(entry % width), .line = row + 1},
                array.text(entry));
  }
  entries.finish();
}

}  // namespace sglmy::detail
