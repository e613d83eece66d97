#include "io/results/float_table.hpp"

#include <sglmy/crosscheck.hpp>
#include <sglmy/error.hpp>

#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/mtx.hpp"
#include "io/formats/nearest_double.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace sglmy::detail {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

std::string unsigned_word(std::string_view cell) {
  cell.remove_prefix(std::min(cell.size(), cell.find_first_not_of("(+-")));
  return lower_case(cell);
}

bool spells_nan(std::string_view cell) {
  const std::string word = unsigned_word(cell);
  return word.starts_with("nan(") || word.starts_with("nan+") || word.starts_with("1.#") ||
         is_among(word, "nan nani na <na> n/a #n/a #nv #num! #zahl! #div/0! #value! #wert! #ref! #name?");
}

bool spells_infinity(std::string_view cell) { return is_among(unsigned_word(cell), "inf infinity ∞"); }

std::optional<double> parse_real(std::string_view cell) {
  // `parse_number` would take the comma of 1,234 for a separator of thousands.
  std::string pointed(cell);
  std::ranges::replace(pointed, ',', '.');
  const std::optional<Number> number = parse_number(pointed);
  if (!number || !number->exact) return std::nullopt;
  if (number->sign == 0) return 0;
  const double value = nearest_double(*number);
  if (value == 0 || std::isinf(value)) throw InputError(excerpt(cell) + " is outside the range of a double");
  return value;
}

// NumPy writes (1+0j), and MATLAB 1+0i.
std::optional<double> parse_complex(std::string_view cell) {
  std::string_view rest = cell;
  if (rest.starts_with('(') && rest.ends_with(')')) rest = rest.substr(1, rest.size() - 2);
  if (!rest.ends_with('i') && !rest.ends_with('j')) return std::nullopt;
  rest.remove_suffix(1);
  for (std::size_t at = 1; at < rest.size(); ++at) {
    if ((rest[at] != '+' && rest[at] != '-') || rest[at - 1] == 'e' || rest[at - 1] == 'E') continue;
    const auto imaginary = parse_real(rest.substr(at + 1));
    if (!imaginary) return std::nullopt;
    if (*imaginary != 0) throw InputError(excerpt(cell) + " is not real; save the real parts alone");
    return parse_real(rest.substr(0, at));
  }
  return std::nullopt;
}

bool is_float(std::string_view cell) {
  try {
    parse_float(cell);
    return true;
  } catch (const InputError&) {
    return spells_nan(cell) || spells_infinity(cell);
  }
}

// A comment is skipped unseen, but a spreadsheet's #NUM! at the start of a row is no comment.
void take_comment(Rows& rows, FloatTable& table) {
  const std::string_view line = trimmed(rows.raw());
  const std::string_view first = line.substr(0, line.find_first_of(" \t,;"));
  if (spells_nan(first)) parse_float(first, rows.text(), rows.line());
  if (table.rows.empty() && rows.try_split(rows.raw().find_first_of("#%/") + 1)) {
    table.comment.assign(rows.cells().begin(), rows.cells().end());
  }
}

void drop_empty_columns(FloatTable& table) {
  std::size_t margin = SIZE_MAX;
  for (auto& [line, cells] : table.rows) {
    while (cells.back().empty()) cells.pop_back();
    std::size_t empty = 0;
    while (cells[empty].empty()) ++empty;
    margin = std::min(margin, empty);
  }
  if (table.rows.size() < 2) return;  // One row shows no margin, and its empty cell may be NaN.
  for (auto& [line, cells] : table.rows) {
    cells.erase(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(margin));
  }
}

// Such as "about 0.5", "<1" or a number in fullwidth digits, but not "x1" or "degree 1".
bool holds_value(std::string_view cell) {
  if (cell.size() > 2 && cell.substr(0, 3) >= "０" && cell.substr(0, 3) <= "９") return true;
  const std::size_t start = cell.find_first_of(decimal_digits);
  if (start == std::string_view::npos || !is_float(cell.substr(start))) return false;
  const std::string_view before = cell.substr(0, start);
  if (is_among(trimmed(before), "~ < > = ≈ ≤ ≥ ±")) return true;
  return !whole_number(cell.substr(start)) &&
         (before.empty() || before.ends_with(' ') || before.ends_with('-'));
}

// The row above the numbers is skipped, so it must not be a spoilt row of them, nor head an empty column.
void require_header(const Text& text, const FloatTable::Row& header, const FloatTable& body) {
  for (const std::string& cell : header.cells) {
    if (!holds_value(cell)) continue;
    text.fail(header.line, "the row is neither numbers nor a heading, for it holds " + excerpt(cell) +
                               "; if it is a title, start it with #");
  }
  const auto narrower = [&](const auto& row) { return row.cells.size() < header.cells.size(); };
  if (body.delimiter != ' ' && std::ranges::all_of(body.rows, narrower)) {
    parse_float("", text, body.rows.front().line);
  }
}

// Whether the first column counts the rows, from 0 or from 1.
bool counts_rows(const std::vector<FloatTable::Row>& rows) {
  const auto first = whole_number(rows.front().cells.front());
  if (!first || *first > 1) return false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (whole_number(rows[i].cells.front()) != *first + i) return false;
  }
  return true;
}

// A column such as 0,5 over 1,25 looks like two columns of integers.
bool has_decimal_commas(const Text& text, const FloatTable& table, bool one_column) {
  if (table.delimiter != ',' || table.rows.size() < 2) return false;
  constexpr std::size_t long_fraction = 10;
  bool evident = false;
  for (const auto& [line, cells] : table.rows) {
    if (cells.size() > 2 || cells.front().find('.') != std::string::npos) return false;
    if (cells.size() == 2 &&
        (cells[1].find('.') != std::string::npos || !is_float(cells[0] + ',' + cells[1]))) {
      return false;
    }
    evident = evident || cells.size() == 1 || cells[1].size() >= long_fraction;
  }
  if (!evident && one_column && counts_rows(table.rows)) {
    text.fail(table.rows.front().line,
              "the comma may be a decimal comma or may follow a row number; use decimal points");
  }
  return evident || one_column;
}

}  // namespace

double parse_float(std::string_view cell) {
  if (cell.empty())
    throw InputError("a cell is empty, which is how pandas writes NaN; a zero must be written");
  if (spells_nan(cell)) throw InputError(excerpt(cell) + " is NaN, not a number, and cannot be checked");
  if (spells_infinity(cell)) throw InputError(excerpt(cell) + " is infinite, and cannot be checked");
  if (const auto value = parse_real(cell)) return *value;
  if (const auto value = parse_complex(cell)) return *value;
  throw InputError(excerpt(cell) + " is not a number");
}

double parse_float(std::string_view cell, const Text& text, std::uint64_t line) {
  try {
    return parse_float(cell);
  } catch (const InputError& error) {
    text.fail(line, error.what());
  }
}

bool resembles_float(std::string_view cell) {
  const std::size_t start = cell.find_first_not_of("[('+-.,");
  return (start < cell.size() && decimal_digits.find(cell[start]) != std::string_view::npos) ||
         (!cell.empty() && is_float(cell));
}

double FloatCells::read(std::string_view cell, std::uint64_t line) {
  const double value = parse_float(cell, text_, line);
  if (const std::size_t at = cell.find_first_of(".,"); at != std::string_view::npos) {
    if (mark_ != 0 && mark_ != cell[at]) {
      text_.fail(line,
                 excerpt(cell) + " has another decimal mark than the numbers before it; use points alone");
    }
    mark_ = cell[at];
  }
  return value;
}

FloatTable read_float_table(const Text& text, const std::function<bool(std::string_view)>& is_name) {
  Rows rows(text);
  FloatTable table;
  table.delimiter = guess_delimiter(rows, [&](const Cells& cells) {
    const auto expected = [&](auto cell) {
      return cell.empty() || (is_name && is_name(cell)) || is_float(cell);
    };
    return std::ranges::all_of(cells, expected) ? Fit::row : Fit::none;
  });
  rows.set_delimiter(table.delimiter);
  for (std::uint64_t bytes = 0; rows.next_line();) {
    if (rows.is_comment()) {
      take_comment(rows, table);
      continue;
    }
    if (trimmed(rows.raw()) == "\"\"") parse_float("", text, rows.line());
    rows.split();
    if (rows.filled() == 0) continue;
    text.require(bytes += 2 * sizeof(std::string) * (rows.cells().size() + 2) + rows.raw().size());
    table.rows.push_back({rows.line(), {rows.cells().begin(), rows.cells().end()}});
  }
  drop_empty_columns(table);
  return table;
}

FloatColumns numeric_columns(const Text& text, FloatTable table, bool one_column) {
  auto& rows = table.rows;
  const auto body =
      std::ranges::find_if(rows, [](const auto& row) { return resembles_float(row.cells.front()); });
  if (rows.empty()) return {};
  if (rows.size() == 1 && body == rows.end()) parse_float(rows[0].cells[0], text, rows[0].line);
  if (body == rows.end()) text.fail(rows.back().line, "no row starts with a number");
  const FloatTable::Row above = body == rows.begin() ? FloatTable::Row{} : *(body - 1);
  const std::vector<std::string>& header = above.cells;
  rows.erase(rows.begin(), body);
  require_header(text, above, table);

  const bool blank_corner = !header.empty() && header[0].empty();
  const bool named_index = header.size() > 1 && is_among(lower_case(header[0]), "index row i k n no no.");
  const bool indexed = (blank_corner || named_index) && rows[0].cells.size() > 1 && counts_rows(rows);
  if (blank_corner && !indexed) parse_float("", text, above.line);
  if (!indexed && has_decimal_commas(text, table, one_column)) {
    for (auto& [line, cells] : rows) cells = {cells.size() == 1 ? cells[0] : cells[0] + ',' + cells[1]};
  }

  const std::size_t skipped = indexed ? 1 : 0;
  const std::size_t width = rows.front().cells.size();
  FloatColumns columns(width - skipped);
  FloatCells numbers(text);
  for (const auto& [line, cells] : rows) {
    text.poll(text.view().size());
    for (std::size_t j = skipped; j < cells.size(); ++j) {
      const double value = numbers.read(cells[j], line);
      if (j < width) columns[j - skipped].push_back(value);
    }
    if (cells.size() != width) {
      text.fail(line, fmt::format("the row has {} cells, and line {} has {}; an empty cell may stand for NaN",
                                  cells.size(), rows.front().line, width));
    }
  }
  return columns;
}

FloatColumns matrix_market_columns(const Text& text) {
  MatrixMarket matrix(text);
  const auto number = [&](std::string_view cell) { return parse_float(cell, text, matrix.rows.line()); };
  const std::uint64_t height = matrix.height;
  const double bytes = (9 * static_cast<double>(height) + 256) * (static_cast<double>(matrix.width) + 1);
  text.require(static_cast<std::uint64_t>(std::min(bytes, 0x1p62)));
  FloatColumns columns(matrix.width, std::vector<double>(height));
  std::vector<bool> seen(matrix.width * height);
  while (matrix.next()) {
    const std::uint64_t i = matrix.row, j = matrix.column;
    columns[j][i] = number(matrix.value);
    if (matrix.parts == 2 && number(matrix.rows.cells().back()) != 0)
      matrix.rows.fail("the entry is not real; save the real parts alone");
    if (seen[j * height + i])
      matrix.rows.fail(fmt::format("the entry ({}, {}) is given twice", i + 1, j + 1));
    seen[j * height + i] = true;
    if (matrix.mirror == 0 || i == j) continue;
    seen[i * height + j] = true;
    columns[i][j] = matrix.mirror * columns[j][i];
  }
  return columns;
}

}  // namespace sglmy::detail

namespace sglmy {

std::vector<double> read_floats(const std::filesystem::path& file, const Control& control) {
  using namespace detail;
  const Text text(file, control);
  const FloatColumns columns = is_matrix_market(text) ? matrix_market_columns(text)
                                                      : numeric_columns(text, read_float_table(text), true);
  if (columns.size() > 1 && columns.front().size() > 1) {
    text.fail(0, fmt::format("a list is one row or one column of numbers, and this is {} rows of {}",
                             columns.front().size(), columns.size()));
  }
  std::vector<double> values;
  for (const auto& column : columns) values.insert(values.end(), column.begin(), column.end());
  return values;
}

}  // namespace sglmy
