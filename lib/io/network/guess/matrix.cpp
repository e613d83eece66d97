// Whether a table is a matrix, and where its labels are.
#include "base/number.hpp"
#include "io/network/directions.hpp"
#include "io/network/entries.hpp"
#include "io/network/guess/guess.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

struct MatrixShape {
  Layout layout;
  std::string corner = {};
  bool labels_match = false;
  std::size_t shared_labels = 0;  // of the columns' labels, those that a row has too
  std::size_t rows = 0;
  std::size_t columns = 0;
};

bool is_matrix_word(std::string_view cell, const SignReader& signs) { return !entry_sign(cell, signs); }

/// The rows of the sample that stand above a matrix.
std::size_t matrix_titles(const Table& table) {
  std::size_t k = 0;
  for (; table.may_have_titles() && k + 1 < table.sample.size(); ++k) {
    const SampleRow& row = table.sample[k];
    const std::size_t next = table.sample[k + 1].cells.size();
    if (!is_matrix_word(row.cells[0], table.signs()) ||
        (!(filled_cells(row) == 1 && next > 2) && row.cells.size() + 1 >= next))
      break;
  }
  return k;
}

/// R calls columns V1, V2 or X1, X2 where it calls rows 1, 2.
void drop_column_prefixes(std::vector<std::string>& header) {
  if (header.size() < 4 || !header[0].empty() || !is_among(header[1], "V1 X1")) return;
  for (std::size_t i = 2; i < header.size(); ++i)
    if (header[i] != header[1][0] + std::to_string(i)) return;
  for (std::size_t i = 1; i < header.size(); ++i) header[i].erase(0, 1);
}

/// The left edge and the width of the rows under the first.
struct LeftEdge {
  Vertices labels;
  std::size_t rows = 0;
  std::size_t width = 0;
  bool words = false;
  bool decimals = true;
  bool counts_on = true;  // from the number in the corner

  [[nodiscard]] std::size_t shared(Header cells) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(cells, [&](const std::string& cell) { return labels.find(cell).has_value(); }));
  }
  [[nodiscard]] bool matches(Header cells) const {
    return rows > 0 && cells.size() == rows && labels.names().size() == rows && shared(cells) == rows;
  }
};

/// Empty if it is only a guess that this is a matrix, and there are far more rows than a square could have.
std::optional<LeftEdge> left_edge(const Table& table, const Layout& layout, const SampleRow& first) {
  LeftEdge edge{Vertices(table.rows.origin())};
  const std::uint64_t corner = whole_number(first.cells[0]).value_or(2);
  edge.counts_on = corner <= 1;
  for (Body body(table.rows, layout); body.next(); ++edge.rows) {
    if (table.format != TableFormat::matrix && edge.rows > first.cells.size() + 2) return std::nullopt;
    const std::string_view label = body.row().cells()[0];
    edge.labels.intern(label);
    edge.words = edge.words || is_matrix_word(label, table.signs());
    edge.width = std::max(edge.width, body.row().last_filled());
    edge.decimals = edge.decimals && label.find_first_of(".,") != std::string_view::npos;
    edge.counts_on = edge.counts_on && whole_number(label) == corner + edge.rows + 1;
  }
  return edge;
}

/// The labels of the columns may stand in a comment, as under BIOM's corner "#OTU ID".
std::optional<MatrixShape> shape_under_comment(const Table& table) {
  if (table.preamble.comments.empty() || !table.options().header.value_or(true)) return std::nullopt;
  Rows comment = table.preamble.comments.back();
  comment.set_delimiter(table.rows.delimiter());
  if (!comment.try_split() || comment.last_filled() < 3 ||
      comment.cells().size() != table.sample[0].cells.size())
    return std::nullopt;
  MatrixShape shape{table.layout(Layout::Shape::matrix), std::string(comment.cells()[0].substr(1))};
  Layout& layout = shape.layout;
  layout.header = false;
  layout.row_labels = true;
  layout.headings.assign(comment.cells().begin() + 1, comment.cells().end());
  layout.headings.resize(comment.last_filled() - 1);
  const auto edge = left_edge(table, layout, table.sample[0]);
  if (!edge || 2 * edge->shared(layout.headings) <= layout.headings.size()) return std::nullopt;
  shape.labels_match = edge->matches(layout.headings);
  // A row that was commented out looks the same, unless all its cells are labels.
  if (!shape.labels_match && !edge->words) return std::nullopt;
  shape.shared_labels = edge->shared(layout.headings);
  shape.rows = edge->rows;
  shape.columns = layout.headings.size();
  return shape;
}

std::optional<MatrixShape> matrix_shape(const Table& table) {
  if (table.sample.empty()) return std::nullopt;
  if (auto commented = shape_under_comment(table)) return commented;
  const std::size_t titles = matrix_titles(table);
  const SampleRow& top = table.sample[titles];
  MatrixShape shape{table.layout(Layout::Shape::matrix)};
  Layout& layout = shape.layout;
  if (titles != 0) layout.skip_rows = top.line - 1;
  layout.header = true;
  const auto edge = left_edge(table, layout, top);
  if (!edge) return std::nullopt;
  std::vector<std::string> first = top.cells;
  while (first.back().empty()) first.pop_back();
  if (edge->labels.find("1")) drop_column_prefixes(first);

  const auto is_word = [&](const std::string& cell) { return is_matrix_word(cell, table.signs()); };
  const Header after_corner = Header(first).subspan(1);
  const bool with_corner = !parse_number(first[0]) && edge->matches(after_corner);
  const bool labels_match =
      with_corner || (edge->matches(first) && (edge->width > edge->rows || is_word(first[0])));
  const bool numbers_columns = edge->rows == first.size() &&
                               (edge->rows > 3 || (edge->rows == 3 && edge->decimals)) &&
                               (counts_up(first, 0) || counts_up(first, 1));
  // One word among numbers is a flaw in the first row, and no header.
  const auto words = static_cast<std::size_t>(std::ranges::count_if(after_corner, is_word));
  const bool headed = table.rows.is_grid() && table.rows.grid().kind() == Grid::Kind::headed;
  layout.header = table.options().header.value_or(
      headed || labels_match || numbers_columns || (words != 0 && (words > 1 || first.size() < 4)) ||
      (first[0].empty() && (edge->words || edge->shared(after_corner) > 2)));
  if (!layout.header) {
    shape.rows = edge->rows + 1;
    const std::size_t width = std::max(edge->width, first.size());
    layout.row_labels = width != shape.rows
                            ? edge->words || is_word(first[0]) ||
                                  (width == shape.rows + 1 && ((edge->counts_on && edge->rows > 2) ||
                                                               table.options().header.has_value()))
                            : edge->words && is_word(first[0]);
    const std::size_t offset = layout.row_labels ? 1 : 0;
    shape.columns = std::max(width, std::min(top.cells.size(), shape.rows + offset)) - offset;
    return shape;
  }
  shape.labels_match = labels_match;
  layout.row_labels =
      labels_match || edge->words || first[0].empty() ||
      (table.format == TableFormat::matrix && std::max(edge->width, first.size()) > edge->rows);
  if (labels_match ? with_corner : layout.row_labels && (first[0].empty() || edge->width <= first.size())) {
    shape.corner = first[0];
    first.erase(first.begin());
  }
  shape.shared_labels = layout.row_labels ? edge->shared(first) : 0;
  shape.rows = edge->rows;
  shape.columns = first.size();
  layout.headings = std::move(first);
  return shape;
}

/// What the entries of a square say for its being a matrix, and for its being a list of arrows.
struct SquareEvidence {
  std::size_t unreadable = 0;
  bool numbers = true;
  bool zero_diagonal = true;
  bool units = true;        // nothing but 0 and ±1
  bool endpoints = true;    // the first two columns could number vertices
  bool named_ends = true;   // or could, but for a vertex with a name such as NA
  bool timestamps = true;   // in the last column
  bool signs_third = true;  // the third column holds nothing but ±1
};

SquareEvidence square_evidence(const Table& table, const MatrixShape& shape) {
  SquareEvidence found;
  const std::size_t offset = shape.layout.row_labels ? 1 : 0;
  Body body(table.rows, shape.layout);
  for (std::size_t i = 0; body.next(); ++i) {
    const Cells& cells = body.row().cells();
    for (std::size_t j = 0; j + offset < cells.size() && j < shape.columns; ++j) {
      const std::string_view cell = cells[j + offset];
      const auto sign = entry_sign(cell, table.signs());
      if (!sign && ++found.unreadable > shape.rows) return found;
      if (!sign) continue;
      const auto number = parse_number(cell);
      found.numbers = found.numbers && (number || sign->value == 0 || truth_of(cell));
      found.zero_diagonal = found.zero_diagonal && (i != j || sign->value == 0 || sign->form == Sign::dash);
      found.units = found.units && (sign->value == 0 || sign->is_bare());
      if (j + offset < 2 && !(number && number->integer() >= 0)) {
        found.endpoints = false;
        found.named_ends = found.named_ends && sign->is_word();
      }
      if (j + offset == 2) found.signs_third = found.signs_third && sign->is_bare();
      if (j + 1 == shape.columns) found.timestamps = found.timestamps && sign->form == Sign::timestamp;
    }
  }
  return found;
}

/// Of a matrix whose sides differ: whether it has a slip, such as a mistyped label or a row of totals.
bool is_flawed_square(const Table& table, const MatrixShape& shape) {
  const std::size_t longer = std::max(shape.rows, shape.columns);
  return shape.shared_labels > 1 && 2 * shape.shared_labels > longer && shape.columns > 2 &&
         !names_endpoints(shape.layout.headings) && is_matrix_word(shape.layout.headings[0], table.signs()) &&
         square_evidence(table, shape).unreadable < shape.rows / 2 + 1;
}

MatrixFit fit_of(const Table& table, const MatrixShape& shape) {
  if (!shape.labels_match && is_flawed_square(table, shape)) return MatrixFit::yes;
  if (shape.rows != shape.columns || (shape.rows < 2 && !shape.labels_match)) return MatrixFit::no;
  const auto yes_if = [](bool fits) { return fits ? MatrixFit::yes : MatrixFit::no; };
  const std::size_t n = shape.rows;
  const Header labels = shape.layout.headings;
  const bool numbered = !labels.empty() && whole_number(labels[0]);
  // A path, a → b and then b → c, starts like a small matrix with the corner a.
  if (shape.labels_match &&
      (n > (numbered ? 4 : 2) || (shape.layout.header && table.sample[0].cells[0].empty())))
    return MatrixFit::yes;
  const SquareEvidence found = square_evidence(table, shape);
  // The names of a list would fill a column. A few words are flaws, which the matrix is refused for.
  if (found.unreadable != 0 &&
      (n < 4 || 2 * found.unreadable >= n || !(found.zero_diagonal || !found.endpoints)))
    return MatrixFit::no;
  if (numbered ? found.zero_diagonal : shape.labels_match && (found.zero_diagonal || n == 2))
    return MatrixFit::yes;
  if (n == 1) return MatrixFit::no;
  if (!shape.labels_match && !labels.empty() &&
      (shape.layout.row_labels || names_endpoints(labels) || promises_signs(labels)))
    return MatrixFit::no;
  if (found.timestamps || (n > 2 && found.endpoints && found.signs_third && !found.units))
    return MatrixFit::no;
  if (n > 4) return MatrixFit::yes;
  if (n == 3 && !found.endpoints && found.named_ends && found.signs_third && !found.zero_diagonal)
    return MatrixFit::either;
  if (!found.endpoints) return yes_if(found.numbers ? n > 2 || found.zero_diagonal : found.zero_diagonal);
  if (!found.numbers) return MatrixFit::no;
  const std::size_t width = n + (shape.layout.row_labels ? 1 : 0);
  // Both readings of a bare 2 by 2 square of zeros and ones give the same arrows.
  if (width == 2 && (found.units || !found.zero_diagonal)) return MatrixFit::no;
  if (width > 3 && (found.zero_diagonal || (found.units && !shape.labels_match))) return MatrixFit::yes;
  return width == 3 && !found.zero_diagonal && !found.units ? MatrixFit::no : MatrixFit::either;
}

/// What the cells after the first column say for their being entries.
struct EntryEvidence {
  bool numbers = true;
  bool small = true;  // nothing but 0 and ±1
  bool zero = false;
  bool zero_diagonal = true;
  bool unlike_names = false;  // in the second column
  bool unit_targets = true;
  bool labelled = true;  // each row starts with a word
};

EntryEvidence entry_evidence(Sample rows) {
  EntryEvidence found;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<std::string>& cells = rows[i].cells;
    found.labelled = found.labelled && !parse_number(cells[0]);
    if (i < cells.size()) found.zero_diagonal = found.zero_diagonal && whole_number(cells[i]) == 0;
    for (std::size_t j = 1; j < cells.size(); ++j) {
      if (cells[j].empty()) continue;
      const auto number = parse_number(cells[j]);
      if (!number) return {.numbers = false};
      const auto value = number->integer();
      found.small = found.small && value >= -1 && value <= 1;
      found.zero = found.zero || value == 0;
      if (j != 1) continue;
      found.unlike_names = found.unlike_names || !value || *value < 0;
      found.unit_targets = found.unit_targets && value && (*value == 1 || *value == -1);
    }
  }
  return found;
}

}  // namespace

MatrixGuess guess_matrix(const Table& table) {
  auto shape = matrix_shape(table);
  if (!shape) return {table.layout(Layout::Shape::matrix)};
  const MatrixFit fit = table.format == TableFormat::matrix ? MatrixFit::yes : fit_of(table, *shape);
  MatrixGuess guess{std::move(shape->layout), fit, shape->rows};
  guess.layout.square = table.format != TableFormat::matrix;
  const Corner corner = read_corner(shape->corner);
  guess.layout.transposed = corner == Corner::targets;
  if (corner == Corner::perhaps_targets && fit == MatrixFit::yes) guess.corner_in_doubt = shape->corner;
  return guess;
}

void refuse_flawed_matrix(const Table& table, const Layout& list) {
  const Sample rows = data_rows(table, list);
  if (rows.empty()) return;
  const Header header = list.header ? Header((rows.data() - 1)->cells) : Header();
  const std::size_t width = std::max(header.size(), usual_width(rows));
  if (width < 3 || names_endpoints(header) || promises_signs(header)) return;
  const EntryEvidence found = entry_evidence(rows);
  // With no heading over them, words at the left are the labels of rows.
  const bool labelled = found.labelled && !header.empty() &&
                        (header[0].empty() || header.size() + 1 == width) &&
                        !(header.size() > 1 && header[1].empty());
  if (!found.numbers || (paired_columns(header) && !labelled)) return;
  const Origin& origin = table.rows.origin();
  if (width == 3 && found.unlike_names && found.unit_targets && rows.size() > 2)
    origin.fail(rows[0].line,
                "the second column may hold signs or targets; pass --format sif or --format edges");
  const bool matrix_like = found.unlike_names || labelled || (rows.size() > 2 && found.small && found.zero) ||
                           (found.zero_diagonal && width > 4 && rows.size() > 3);
  if (width == 3 || !matrix_like) return;
  const bool both_labelled = !header.empty() && found.labelled;
  std::size_t height = 0;
  for (Body body(table.rows, list); body.next();) ++height;
  origin.fail(
      rows[0].line,
      both_labelled
          ? "this looks like a matrix, but its row and column labels differ; if each is a vertex, pass "
            "--format matrix"
          : fmt::format("this looks like a matrix, but it is not square: it has {} rows of {} cells; if each "
                        "row is an arrow, pass --format edges",
                        height, width));
}

}  // namespace sglmy::detail
