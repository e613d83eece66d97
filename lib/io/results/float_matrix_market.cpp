// A Matrix Market file as columns of doubles.
#include "base/escape.hpp"
#include "io/results/float_table.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

class FloatMatrixReader {
 public:
  explicit FloatMatrixReader(const Text& text) : rows_(text) {}

  FloatColumns read() {
    read_banner();
    const std::uint64_t entries = read_sizes();
    if (dense_) {
      for (std::size_t j = 0; j < columns_.size(); ++j) {
        for (std::size_t i = mirror_ == 0 ? 0 : j + (mirror_ < 0 ? 1 : 0); i < height_; ++i) {
          next_row(values_);
          store(i, j, 0);
        }
      }
    }
    for (std::uint64_t k = 0; k < entries; ++k) {
      next_row(2 + values_);
      const std::size_t i = index(0, height_);
      store(i, index(1, columns_.size()), 2);
    }
    if (rows_.next()) rows_.fail("there are more entries than the line of sizes announces");
    return std::move(columns_);
  }

 private:
  void read_banner() {
    rows_.next_line();
    rows_.split();
    std::vector<std::string> words;
    for (const std::string_view cell : rows_.cells()) words.push_back(lower_case(cell));
    if (words.size() != 5 || words[1] != "matrix" || !is_among(words[2], "array coordinate") ||
        !is_among(words[3], words[2] == "array" ? "real double integer unsigned-integer complex"
                                                : "real double integer unsigned-integer complex pattern") ||
        !is_among(words[4], "general symmetric hermitian skew-symmetric")) {
      rows_.fail("the banner is not such as '%%MatrixMarket matrix array real general'");
    }
    dense_ = words[2] == "array";
    if (words[3] == "pattern") values_ = 0;
    if (words[3] == "complex") values_ = 2;
    if (words[4] != "general") mirror_ = words[4] == "skew-symmetric" ? -1 : 1;
  }

  // Returns the number of entries of a sparse matrix.
  std::uint64_t read_sizes() {
    next_row(dense_ ? 2 : 3);
    height_ = count(0);
    const std::uint64_t width = count(1);
    if (mirror_ != 0 && width != height_) rows_.fail("a matrix with a symmetry must be square");
    const double bytes = (9 * static_cast<double>(height_) + 256) * (static_cast<double>(width) + 1);
    rows_.text().require(static_cast<std::uint64_t>(std::min(bytes, 0x1p62)));
    columns_.assign(width, std::vector<double>(height_));
    seen_.resize(width * height_);
    return dense_ ? 0 : count(2);
  }

  void next_row(std::size_t cells) {
    if (!rows_.next()) rows_.fail("the file ends before the matrix does");
    if (rows_.cells().size() != cells) {
      rows_.fail(fmt::format("the row has {} cells, and needs {}", rows_.cells().size(), cells));
    }
  }

  [[nodiscard]] std::uint64_t count(std::size_t cell) const {
    const auto number = whole_number(rows_.cells()[cell]);
    if (!number) rows_.fail(excerpt(rows_.cells()[cell]) + " is not a whole number");
    return *number;
  }

  [[nodiscard]] std::size_t index(std::size_t cell, std::size_t size) const {
    const std::uint64_t number = count(cell);
    if (number < 1 || number > size) {
      rows_.fail(fmt::format("the index {} is not from 1 to {}", excerpt(rows_.cells()[cell]), size));
    }
    return number - 1;
  }

  void store(std::size_t i, std::size_t j, std::size_t cell) {
    const auto number = [&](std::size_t k) {
      return parse_float(rows_.cells()[k], rows_.text(), rows_.line());
    };
    const double value = values_ == 0 ? 1 : number(cell);
    if (values_ == 2 && number(cell + 1) != 0) rows_.fail("the entry is not real; save the real parts alone");
    if (seen_[j * height_ + i]) rows_.fail(fmt::format("the entry ({}, {}) is given twice", i + 1, j + 1));
    seen_[j * height_ + i] = true;
    columns_[j][i] = value;
    if (mirror_ == 0 || i == j) return;
    seen_[i * height_ + j] = true;
    columns_[i][j] = mirror_ * value;
  }

  Rows rows_;
  bool dense_ = false;
  std::size_t values_ = 1;  // Cells in each value.
  int mirror_ = 0;          // Entry (j, i) is this times entry (i, j), unless it is 0.
  std::size_t height_ = 0;
  FloatColumns columns_;
  std::vector<bool> seen_;
};

}  // namespace

bool is_float_matrix_market(const Text& text) {
  Rows rows(text);
  return rows.next_line() && lower_case(trimmed(rows.raw()).substr(0, 16)).find("%matrixmarket") <= 1;
}

FloatColumns matrix_market_columns(const Text& text) { return FloatMatrixReader(text).read(); }

}  // namespace sglmy::detail
