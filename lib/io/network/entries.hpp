// The entries of an adjacency matrix, from a file of any format or from a host.
#pragma once

#include "io/network/builder.hpp"

#include <span>

namespace sglmy::detail {

/// As a sign, but "." and "false" are zero, and "true" is positive. Empty for a word that is not known.
std::optional<Sign> entry_sign(std::string_view cell, const SignReader& signs);

/// Whether a square of n by n cells, row by row, has a loop as a matrix, and would do as a list of n arrows.
bool is_list_of_arrows_too(std::span<const std::string> cells, std::size_t n);

class MatrixEntries {
 public:
  explicit MatrixEntries(GraphBuilder& builder);

  /// Zero, false and an empty cell are no arrow, and NaN is of unknown sign.
  void add(const Link& link, std::string_view cell);
  /// Warns if the matrix is symmetric but for rounding.
  void finish();

 private:
  /// It decides a warning only, so a float will do.
  struct Entry {
    std::uint64_t pair;    // the lesser vertex, and then the greater
    std::uint64_t digits;  // the first 19 that are significant
    double value;
    float last_place;  // its unit, or 0 for a whole number
  };

  void remember(const Link& link, std::string_view cell);

  GraphBuilder& builder_;
  std::vector<Entry> entries_;
  bool may_warn_;
};

}  // namespace sglmy::detail
