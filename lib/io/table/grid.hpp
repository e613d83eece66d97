// Rows whose cells are split already: a sheet of a workbook, or a host's table.
#pragma once

#include "io/table/texts.hpp"

#include <cstdint>
#include <vector>

namespace sglmy::detail {

class Grid {
 public:
  /// A person lays out a sheet, with titles and comments. A host's table has neither, and may have no rows.
  /// If it is `headed`, the host holds its first row to be the headings.
  enum class Kind : std::uint8_t { sheet, plain, headed };

  /// The origin must outlive it.
  explicit Grid(const Origin& origin, Kind kind = Kind::sheet) : origin_(&origin), kind_(kind) {}

  /// Lines ascend, and may leave out empty rows.
  void start_row(std::uint64_t line) {
    origin_->grow(rows_);
    rows_.push_back({line, cells_.size()});
  }
  /// The next cell of the row, or "" for a gap.
  void add(std::string_view cell) { cells_.push_back(cell, *origin_); }

  [[nodiscard]] const Origin& origin() const { return *origin_; }
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] std::uint64_t line(std::size_t row) const { return rows_[row].line; }
  [[nodiscard]] std::size_t width(std::size_t row) const {
    return (row + 1 < rows_.size() ? rows_[row + 1].start : cells_.size()) - rows_[row].start;
  }
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    return column < width(row) ? cells_[rows_[row].start + column] : std::string_view();
  }

 private:
  struct Row {
    std::uint64_t line;
    std::size_t start;
  };

  const Origin* origin_;
  Kind kind_;
  Texts cells_;
  std::vector<Row> rows_;
};

}  // namespace sglmy::detail
