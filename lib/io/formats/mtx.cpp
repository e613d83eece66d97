#include "io/formats/mtx.hpp"

#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/formats.hpp"
#include "io/network/entries.hpp"

#include <fmt/format.h>

namespace sglmy::detail {

bool is_matrix_market(const Text& text) {
  return lower_case(trimmed(text.view()).substr(0, 16)).find("%matrixmarket") <= 1;
}

MatrixMarket::MatrixMarket(const Text& text) : rows(text) {
  std::vector<std::string> words;
  if (rows.next_line() && rows.try_split())
    for (const std::string_view cell : rows.cells()) words.push_back(lower_case(cell));
  if (words.size() < 5 || !words[0].ends_with("%matrixmarket") || words[1] != "matrix" ||
      !is_among(words[2], "coordinate array"))
    rows.fail("a Matrix Market file starts like '%%MatrixMarket matrix coordinate real general'");
  array = words[2] == "array";
  parts = words[3] == "complex" ? 2 : words[3] == "pattern" && !array ? 0 : 1;
  if (parts == 1 && !is_among(words[3], "real double integer unsigned-integer"))
    rows.fail(fmt::format("{} entries are not numbers", excerpt(words[3])));
  if (!is_among(words[4], "general symmetric hermitian skew-symmetric"))
    rows.fail(fmt::format("{} is not a symmetry of Matrix Market", excerpt(words[4])));
  mirror = words[4] == "general" ? 0 : words[4] == "skew-symmetric" ? -1 : 1;

  std::vector<std::uint64_t> sizes;
  if (rows.next() && rows.cells().size() == (array ? 2 : 3))
    for (const std::string_view cell : rows.cells())
      if (const auto size = whole_number(cell)) sizes.push_back(*size);
  if (sizes.size() != (array ? 2 : 3))
    rows.fail(
        fmt::format("expected the numbers of rows{}", array ? " and columns" : ", columns and entries"));
  height = sizes[0];
  width = sizes[1];
  if (mirror != 0 && height != width) rows.fail("the matrix has a symmetry, but is not square");
  declared_ = !array        ? sizes[2]
              : mirror == 0 ? height * width
                            : height * (mirror > 0 ? width + 1 : width - 1) / 2;
}

bool MatrixMarket::next() {
  if (!rows.next()) {
    if (entries_ == declared_) return false;
    rows.text().fail(
        0, fmt::format("the file is cut short: it declares {} entries and has {}", declared_, entries_));
  }
  const Cells& cells = rows.cells();
  const std::size_t first = array ? 0 : 2;
  if (entries_++ == declared_)
    rows.fail(fmt::format("there are more entries than the {} declared", declared_));
  if (cells.size() != first + parts)
    rows.fail(fmt::format("the row has {} cells where {} are expected", cells.size(), first + parts));
  value = parts == 0 ? "1" : cells[first];
  if (!array) {
    row = numbered_vertex(rows, cells[0], height, 1);
    column = numbered_vertex(rows, cells[1], width, 1);
  } else if (entries_ == 1 || ++row == height) {  // by columns, and with a symmetry only the lower triangle
    column += entries_ == 1 ? 0 : 1;
    row = mirror == 0 ? 0 : column + (mirror < 0 ? 1 : 0);
  }
  return true;
}

void read_matrix_market(const Text& text, GraphBuilder& builder) {
  MatrixMarket matrix(text);
  const Rows& rows = matrix.rows;
  if (matrix.parts == 2) text.fail(0, "'complex' entries have no sign");
  if (matrix.height != matrix.width)
    rows.fail(
        fmt::format("the matrix is not square: it has {} rows and {} columns", matrix.height, matrix.width));
  builder.number_vertices(matrix.height, 1, rows.line());
  if (matrix.mirror > 0) builder.declare_undirected();
  if (matrix.mirror > 0 && builder.options().directed)
    builder.warn(0, "the matrix is symmetric, and under --directed each stored entry is one arrow only");
  MatrixEntries entries(builder);
  while (matrix.next()) {
    const std::string_view value = matrix.value;
    const auto number = parse_number(value);
    if (!number && lower_case(value) != "nan") rows.fail(fmt::format("{} is not a number", excerpt(value)));
    if (number && number->sign == 0 && (matrix.array || builder.options().ignore_signs)) continue;
    Link link{static_cast<Vertex>(matrix.row), static_cast<Vertex>(matrix.column), rows.line(),
              matrix.mirror > 0};
    if (matrix.parts == 0) {
      builder.add(link);
    } else if (matrix.mirror == 0 && number && number->sign != 0) {
      entries.add(link, value);
    } else {
      builder.add(link, value);
    }
    if (matrix.mirror >= 0 || link.tail == link.head) continue;
    std::swap(link.tail, link.head);
    const std::string_view digits =
        value.substr(std::min(value.find_first_of("0123456789.iI"), value.size()));
    builder.add(link, number ? fmt::format("{}{}", number->sign > 0 ? "-" : "", digits) : std::string(value));
  }
  entries.finish();
}

}  // namespace sglmy::detail
