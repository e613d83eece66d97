// Matrix Market files (Boisvert, Pozo and Remington, 1996), one stored entry at a time.
#pragma once

#include "io/table/rows.hpp"

namespace sglmy::detail {

bool is_matrix_market(const Text& text);

class MatrixMarket {
 public:
  /// Reads the banner and the sizes, which the caller must hold to its limits.
  explicit MatrixMarket(const Text& text);
  /// Moves to the next entry. Refuses more or fewer than are declared.
  bool next();

  Rows rows;
  bool array = false;
  std::size_t parts = 1;  ///< Cells in a value: none in a pattern, and two if it is complex.
  int mirror = 0;         ///< Entry (j, i) is this times entry (i, j), unless it is 0.
  std::uint64_t height = 0, width = 0;
  std::uint64_t row = 0, column = 0;  ///< From 0.
  std::string_view value;             ///< The real part.

 private:
  std::uint64_t declared_ = 0, entries_ = 0;
};

}  // namespace sglmy::detail
