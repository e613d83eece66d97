// Adjacency matrices, with or without labels. The entry in row i and column j is the arrow from i to j.
#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/formats.hpp"
#include "io/network/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

struct MatrixShape {
  Rows body;  // before the first row of entries
  std::vector<std::string> column_labels = {};
  bool row_labels = false;
  bool labels_match = false;
  std::size_t rows = 0;
  std::size_t columns = 0;
};

std::size_t last_filled(const Cells& cells) {
  std::size_t size = cells.size();
  while (size > 0 && cells[size - 1].empty()) --size;
  return size;
}

bool is_matrix_word(std::string_view cell, const SignReader& signs) { return cell != "." && !signs(cell); }

Rows after_titles(Rows rows, const SignReader& signs) {
  for (Rows ahead = rows; ahead.next(); rows = ahead) {
    const bool has_word = is_matrix_word(ahead.cells()[0], signs);
    const bool alone = ahead.filled() == 1;
    Rows next = ahead;
    if (!has_word || !next.next()) break;
    if (!(alone && next.cells().size() > 2) && ahead.cells().size() + 1 >= next.cells().size()) break;
  }
  return rows;
}

/// R calls columns V1, V2 or X1, X2 where it calls rows 1, 2.
void drop_column_prefixes(std::vector<std::string>& header) {
  if (header.size() < 4 || !header[0].empty() || !is_among(header[1], "V1 X1")) return;
  for (std::size_t i = 2; i < header.size(); ++i)
    if (header[i] != header[1][0] + std::to_string(i)) return;
  for (std::size_t i = 1; i < header.size(); ++i) header[i].erase(0, 1);
}

/// With `square_only`, it gives up as soon as there are more rows than a square could have.
std::optional<MatrixShape> matrix_shape(const Rows& start, const SignReader& signs, bool square_only) {
  MatrixShape shape{.body = after_titles(start, signs)};
  Rows rows = shape.body;
  if (!rows.next()) return std::nullopt;
  const Rows after_first = rows;
  start.text().hold(rows.cells().size() * 2 * sizeof(std::string));
  std::vector<std::string> first(rows.cells().begin(), rows.cells().end());
  const std::size_t first_width = first.size();
  first.resize(last_filled(rows.cells()));

  Names labels(start.text());
  std::size_t below = 0;
  std::size_t width = 0;
  bool words_at_left = false;
  bool decimals = true;
  const std::uint64_t first_number = whole_number(first[0]).value_or(2);
  bool numbers_rows = first_number <= 1;
  for (; rows.next(); ++below) {
    if (square_only && below > first_width) return std::nullopt;
    labels.intern(rows.cells()[0]);
    words_at_left = words_at_left || is_matrix_word(rows.cells()[0], signs);
    width = std::max(width, last_filled(rows.cells()));
    decimals = decimals && rows.cells()[0].find_first_of(".,") != std::string_view::npos;
    numbers_rows = numbers_rows && whole_number(rows.cells()[0]) == first_number + below + 1;
  }
  if (labels.find("1")) drop_column_prefixes(first);

  const Header after_corner = Header(first).subspan(1);
  const auto all_labels = [&](Header cells) {
    return below > 0 && cells.size() == below && labels.size() == below &&
           std::ranges::all_of(cells, [&](const std::string& cell) { return labels.find(cell).has_value(); });
  };
  const auto is_word = [&](const std::string& cell) { return is_matrix_word(cell, signs); };
  const bool with_corner = !parse_number(first[0]) && all_labels(after_corner);
  shape.labels_match = with_corner || (all_labels(first) && (width > below || is_word(first[0])));
  std::uint64_t next = first_number;
  const bool numbers_columns =
      next <= 1 && below == first.size() && (below > 3 || (below == 3 && decimals)) &&
      std::ranges::all_of(first, [&](auto& cell) { return whole_number(cell) == next++; });
  const bool has_header = shape.labels_match || numbers_columns ||
                          std::ranges::any_of(after_corner, is_word) || (first[0].empty() && words_at_left);
  shape.row_labels =
      shape.labels_match || words_at_left || (has_header && first[0].empty()) ||
      (!has_header && (is_word(first[0]) || (numbers_rows && below > 2 && width == below + 2)));
  if (!has_header) {
    shape.rows = below + 1;
    const std::size_t offset = shape.row_labels ? 1 : 0;
    shape.columns = std::max({width, first.size(), std::min(first_width, shape.rows + offset)}) - offset;
    return shape;
  }
  if (shape.labels_match ? with_corner : shape.row_labels && (first[0].empty() || width <= first.size()))
    first.erase(first.begin());
  shape.body = after_first;
  shape.rows = below;
  shape.columns = first.size();
  shape.column_labels = std::move(first);
  return shape;
}

/// What the entries of a square say for its being a matrix, and for its being a list of arrows.
struct SquareEvidence {
  bool readable = true;
  bool numbers = true;
  bool zero_diagonal = true;
  bool units = true;        // nothing but 0 and ±1
  bool endpoints = true;    // the first two columns could number vertices
  bool timestamps = true;   // in the last column
  bool signs_third = true;  // the third column holds nothing but ±1
};

SquareEvidence square_evidence(const MatrixShape& shape, const SignReader& signs) {
  SquareEvidence found;
  const std::size_t offset = shape.row_labels ? 1 : 0;
  Rows rows = shape.body;
  for (std::size_t i = 0; found.readable && rows.next(); ++i) {
    const Cells& cells = rows.cells();
    for (std::size_t j = 0; j + offset < cells.size() && j < shape.columns; ++j) {
      const std::string_view cell = cells[j + offset];
      const auto sign = cell == "." ? Sign{} : signs(cell);
      found.readable = found.readable && sign;
      if (!sign) break;
      const auto number = parse_number(cell);
      found.numbers = found.numbers && (number || sign->value == 0);
      found.zero_diagonal = found.zero_diagonal && (i != j || sign->value == 0 || sign->form == Sign::dash);
      found.units = found.units && (sign->value == 0 || sign->is_bare());
      if (j + offset < 2) found.endpoints = found.endpoints && number && number->integer() >= 0;
      if (j + offset == 2) found.signs_third = found.signs_third && sign->is_bare();
      if (j + 1 == shape.columns) found.timestamps = found.timestamps && sign->form == Sign::timestamp;
    }
  }
  return found;
}

}  // namespace

bool looks_like_matrix(const Rows& rows, const SignReader& signs) {
  const auto shape = matrix_shape(rows, signs, true);
  if (!shape || shape->rows != shape->columns || (shape->rows < 2 && !shape->labels_match)) return false;
  const std::size_t n = shape->rows;
  const Header labels = shape->column_labels;
  const bool numbered = !labels.empty() && whole_number(labels[0]);
  // A path, a → b and then b → c, starts like a small matrix with the corner a.
  if (shape->labels_match && n > (numbered ? 4 : 2)) return true;
  const SquareEvidence found = square_evidence(*shape, signs);
  if (!found.readable) return false;
  if (numbered ? found.zero_diagonal : shape->labels_match && (found.zero_diagonal || n == 2)) return true;
  if (n == 1) return false;
  if (!shape->labels_match && !labels.empty()) {
    const auto promising = [](const std::string& name) { return promise_of(name) > Promise::label; };
    if (shape->row_labels || names_endpoints(labels) || std::ranges::any_of(labels, promising)) return false;
  }
  if (found.timestamps || (n > 2 && found.endpoints && found.signs_third && !found.units)) return false;
  if (n > 4) return true;
  if (!found.endpoints) return found.numbers ? n > 2 || found.zero_diagonal : found.zero_diagonal;
  if (!found.numbers) return false;
  const std::size_t width = n + (shape->row_labels ? 1 : 0);
  // Both readings of a bare 2 by 2 square of zeros and ones give the same arrows.
  if (width == 2 && (found.units || !found.zero_diagonal)) return false;
  if (width > 3 && (found.zero_diagonal || (found.units && !shape->labels_match))) return true;
  if (width == 3 && !found.zero_diagonal && !found.units) return false;
  rows.text().fail(0, fmt::format("this can be read as a {0} by {0} matrix or as a list of {0} arrows; pass "
                                  "--format matrix or --format edges",
                                  n));
}

void read_matrix(const Rows& start, GraphBuilder& builder) {
  builder.result().format = "matrix";
  const auto shape = matrix_shape(start, builder.signs(), false);
  if (!shape) start.text().fail(0, "the file is empty but for comments and empty rows");
  const bool both_labelled = shape->row_labels && !shape->column_labels.empty();
  if (shape->rows != shape->columns && !both_labelled)
    start.text().fail(0, fmt::format("the matrix is not square: it has {} rows and {} columns", shape->rows,
                                     shape->columns));

  // With labels on both sides, a row and a column are one vertex if they have one label.
  Names row_labels(start.text());
  std::vector<Vertex> tails;
  Rows rows = shape->body;
  for (std::size_t i = 0; rows.next(); ++i) {
    const std::string label = shape->row_labels              ? std::string(rows.cells()[0])
                              : shape->column_labels.empty() ? std::to_string(i)
                                                             : shape->column_labels[i];
    if (label.empty() || row_labels.intern(label) != i)
      rows.fail(label.empty() ? "the row has no label"
                              : fmt::format("two rows are labelled {}", excerpt(label)));
    start.text().grow(tails);
    tails.push_back(builder.vertex(label));
  }
  std::vector<Vertex> heads = both_labelled ? std::vector<Vertex>() : tails;
  Names column_labels(start.text());
  for (const std::string& label : both_labelled ? Header(shape->column_labels) : Header()) {
    if (label.empty() || column_labels.intern(label) != heads.size())
      shape->body.fail(label.empty() ? "a column has no label"
                                     : fmt::format("two columns are labelled {}", excerpt(label)));
    heads.push_back(builder.vertex(label));
  }

  if (builder.names().size() > std::min(tails.size(), heads.size()))
    builder.warn(0, "the labels of the rows and of the columns differ; each label was taken as a vertex");

  const std::size_t offset = shape->row_labels ? 1 : 0;
  rows = shape->body;
  for (const Vertex tail : tails) {
    rows.next();
    const Cells& cells = rows.cells();
    if (cells.size() < heads.size() + offset || last_filled(cells) > heads.size() + offset)
      rows.fail(fmt::format("the row has {} entries, but the matrix has {} columns", cells.size() - offset,
                            heads.size()));
    for (std::size_t j = 0; j < heads.size(); ++j) {
      const std::string_view cell = cells[j + offset];
      const auto sign = cell == "." ? Sign{} : builder.signs()(cell);
      if (sign && (sign->form == Sign::zero || sign->form == Sign::blank)) continue;
      if (sign && sign->form == Sign::dash && tail == heads[j]) continue;
      if (sign && sign->value == 0 && (tail == heads[j] || builder.options().ignore_signs)) continue;
      builder.add({.tail = tail, .head = heads[j], .line = rows.line()}, cell);
    }
  }
}

}  // namespace sglmy::detail
