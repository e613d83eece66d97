// Tables of floating-point numbers, as NumPy, MATLAB, pandas, R and spreadsheets write them.
#pragma once

#include "io/table/rows.hpp"

#include <vector>

namespace sglmy::detail {

/// The nearest double. It takes a decimal comma, and a complex number whose imaginary part is zero. Throws
/// `InputError`, naming the cause, on NaN, an infinity and anything else.
double parse_float(std::string_view cell);
/// The same, with the file and the line in the message.
double parse_float(std::string_view cell, const Text& text, std::uint64_t line);
/// Whether the cell is meant as a number, even a faulty one, and so is no heading.
bool resembles_float(std::string_view cell);

struct FloatTable {
  struct Row {
    std::uint64_t line = 0;
    std::vector<std::string> cells;
  };
  /// Without empty rows, and without empty columns at either side.
  std::vector<Row> rows;
  /// The last comment above the rows, where `numpy.savetxt` puts a header.
  std::vector<std::string> comment;
  char delimiter = ' ';
};

/// `is_name` tells which other cells than numbers to expect.
FloatTable read_float_table(const Text& text, const std::function<bool(std::string_view)>& is_name = {});

/// Refuses a file that mixes decimal points with decimal commas, for then a comma groups thousands.
class FloatCells {
 public:
  explicit FloatCells(const Text& text) : text_(text) {}
  double read(std::string_view cell, std::uint64_t line);

 private:
  const Text& text_;
  char mark_ = 0;
};

using FloatColumns = std::vector<std::vector<double>>;

/// A table that is all numbers, but for titles, a header, and the index column that pandas and R write.
/// With `one_column`, a comma in each row is a decimal comma if it can be.
FloatColumns numeric_columns(const Text& text, FloatTable table, bool one_column);

/// Dense or sparse, general or with a symmetry.
FloatColumns matrix_market_columns(const Text& text);

}  // namespace sglmy::detail
