// The lines of a text, split into cells as a spreadsheet or a person would mean them.
//
//   const Text text(file);
//   Rows rows(text);
//   rows.set_delimiter(guess_delimiter(rows));
//   while (rows.next())
//     if (rows.cells().size() != 2) rows.fail("a row needs two cells");
#pragma once

#include "base/strings.hpp"
#include "io/file/text.hpp"
#include "io/table/grid.hpp"

#include <cstdint>
#include <forward_list>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

using Cells = std::vector<std::string_view>;

/// A cursor over a text or a grid, which must outlive it. Copy it to look ahead.
class Rows {
 public:
  /// The delimiter ' ' stands for any run of blanks. Excel's first line `sep=;` is skipped.
  explicit Rows(const Text& text, char delimiter = ' ');
  /// Its delimiter is a tab, and splits nothing.
  explicit Rows(const Grid& grid);

  [[nodiscard]] bool is_grid() const { return grid_ != nullptr; }
  /// Whichever it was made from.
  [[nodiscard]] const Text& text() const { return *text_; }
  [[nodiscard]] const Grid& grid() const { return *grid_; }
  [[nodiscard]] const Origin& origin() const { return is_grid() ? grid_->origin() : *text_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  void set_delimiter(char delimiter) { delimiter_ = delimiter; }
  /// From now on a line that starts with a name such as `#metoo`, with this mark, is not a comment.
  void set_name_mark(char mark) { name_mark_ = mark; }

  /// Moves to the next row that is neither empty nor a comment, and splits it.
  bool next();
  /// Moves to the next line that is not blank, and does not split it.
  bool next_line();
  /// Moves on until the lines up to `last` are behind it, whatever they hold.
  void skip_lines(std::uint64_t last);
  /// Splits the current line from its byte `from`. A quoted cell may run on over further lines.
  void split(std::size_t from = 0);
  /// The same, but returns false where `split` would refuse a quotation mark.
  bool try_split(std::size_t from = 0);

  /// The current line as it stands. Of a grid, its first cell.
  [[nodiscard]] std::string_view raw() const {
    return is_grid() ? grid_->cell(start_, 0) : text_->view().substr(start_, end_ - start_);
  }
  [[nodiscard]] bool is_comment() const;
  /// Without padding and quotes. They last until this cursor, or the one it was copied from, next splits.
  [[nodiscard]] const Cells& cells() const { return cells_; }
  /// The number of cells that are not empty.
  [[nodiscard]] std::size_t filled() const;
  /// The number of cells up to the last that is not empty.
  [[nodiscard]] std::size_t last_filled() const;
  /// Where the current row starts, from 1.
  [[nodiscard]] std::uint64_t line() const { return line_; }
  [[noreturn]] void fail(std::string_view cause) const { origin().fail(line_, cause); }

 private:
  [[nodiscard]] std::size_t blank_at(std::size_t at) const;
  [[nodiscard]] std::size_t skip_blanks(std::size_t at) const;
  [[nodiscard]] std::size_t cell_end(std::size_t at) const;
  [[nodiscard]] std::size_t line_end(std::size_t at) const;
  [[nodiscard]] bool ends_cell(std::size_t at) const;
  bool take_quoted(std::size_t& at, bool backslashes);
  void advance();
  bool next_grid_row();
  void take_grid_row();

  const Text* text_ = nullptr;
  const Grid* grid_ = nullptr;  // with it, `start_` is the current row and `end_` the next
  std::size_t grid_width_ = 0;
  std::string_view all_;
  char delimiter_;
  char name_mark_ = '\0';
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::size_t next_poll_ = 1U << 20U;
  std::uint64_t line_ = 0;
  std::uint64_t lines_run_on_ = 0;
  Cells cells_;
  std::forward_list<std::string> unescaped_;
};

/// How well a split row fits what the caller expects. `header` settles the delimiter at once.
enum class Fit { none, row, header };

/// Tab, ';', ',', '|' or ' ': whichever splits the rows after `rows` most evenly, and into the most that fit.
/// Without `fit`, a row fits if it is all numbers.
char guess_delimiter(const Rows& rows, const std::function<Fit(const Cells&)>& fit = {});

/// Whether it starts with '#' or '%', or is "//" and a blank.
bool starts_with_comment_mark(std::string_view text);
/// Whether it starts with '#' or '%' and goes straight on as a name would.
bool is_marked_name(std::string_view text);

}  // namespace sglmy::detail
