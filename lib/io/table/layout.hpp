// How a table is laid out: all that must be known to read it with no guess.
#pragma once

#include "io/table/rows.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sglmy::detail {

struct Layout {
  enum class Shape : std::uint8_t {
    list,    ///< An arrow in each row.
    matrix,  ///< An arrow in each entry.
    sif,     ///< A source, a relation and any number of targets in each row.
    dicts,   ///< Two names and a Python dictionary in each row.
  };

  Shape shape = Shape::list;
  char delimiter = ' ';
  std::uint64_t skip_rows = 0;  ///< Lines, whatever they hold.
  bool header = false;          ///< Whether the first row after those is one.
  /// One for each column of a list, or the labels of a matrix's columns. They may come from a comment.
  std::vector<std::string> headings = {};
  /// Declared by a line of counts among the skipped ones.
  std::uint64_t vertex_count = 0;

  // The columns of a list, from 0. If `source` is `target`, that column holds "A (kind) B".
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> sign = {};
  std::optional<std::size_t> inhibition = {};  ///< With it, `sign` is a flag for stimulation.
  std::optional<std::size_t> weight = {};
  std::optional<std::size_t> direction = {};
  bool codes = false;  ///< The signs are RACIPE's 1 and 2.
  bool loose = false;  ///< Past the columns that are read, a row may have more cells or fewer.

  // Of a matrix.
  bool row_labels = false;
  bool transposed = false;  ///< The columns are the sources.
  bool square = true;       ///< The rows and the columns must be the same vertices.
};

/// The rows of a table that are data by its layout.
class Body {
 public:
  /// The layout must outlive it.
  Body(const Rows& start, const Layout& layout);

  /// Moves to the next row of data, and splits it. It passes over a header that is repeated.
  bool next();
  /// Moves to the next comment that starts as a name would, such as `#a,b,1`, and can be split.
  bool next_marked();
  /// Whether `next` passed over such a comment.
  [[nodiscard]] bool met_marked() const { return met_marked_; }
  [[nodiscard]] const Rows& row() const { return rows_; }

  /// Refuses a row of a list that has too many cells, or fewer than `needed`.
  void check_width(std::size_t needed) const;

 private:
  Rows rows_;
  const Layout* layout_;
  std::vector<std::string> header_;
  bool met_marked_ = false;
};

/// The delimiter that `ReadOptions::delimiter` names. Throws `InputError` if it names none.
char parse_delimiter(std::string_view name);
std::string delimiter_name(char delimiter);

}  // namespace sglmy::detail
