#include "io/table/rows.hpp"

#include <sglmy/limits.hpp>

#include "base/number.hpp"
#include "io/table/cell.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

namespace sglmy::detail {
namespace {

bool is_line_break(char c) { return c == '\n' || c == '\r'; }

/// A line drawn under the header of a printed table, or Markdown's fence around one.
bool is_rule(std::string_view line) {
  if (line.starts_with("```")) return line.find_first_of(" \t,;") == std::string_view::npos;
  return line.find_first_not_of("-=+:| \t") == std::string_view::npos &&
         (line.find("---") != std::string_view::npos || line.find("===") != std::string_view::npos);
}

/// The delimiter that Excel's first line declares, or 0.
char declared_delimiter(std::string_view text) {
  const bool declares = text.size() > 5 && text.starts_with("sep=") && is_line_break(text[5]);
  return declares && std::string_view(",;|\t").find(text[4]) != std::string_view::npos ? text[4] : '\0';
}

struct Evenness {
  std::size_t rows = 0;
  std::size_t even = 0;     // rows of the commonest width above 1
  std::size_t fitting = 0;  // among those
  bool header = false;
  bool swallows = false;  // one of the first two cells of most rows holds another delimiter

  [[nodiscard]] bool beats(const Evenness& other) const {
    return std::pair(fitting, even) > std::pair(other.fitting, other.even);
  }
};

Evenness evenness(Rows rows, char delimiter, const std::function<Fit(const Cells&)>& fit) {
  constexpr std::size_t most_rows = 200;
  constexpr std::size_t most_bytes = 1U << 20U;
  rows.set_delimiter(delimiter);
  Evenness result;
  std::map<std::size_t, std::pair<std::size_t, std::size_t>> by_width;
  std::size_t swallowing = 0;
  std::size_t split_rows = 0;
  for (std::size_t bytes = 0; result.rows < most_rows && bytes < most_bytes && rows.next_line();) {
    if (rows.is_comment()) continue;
    bytes += rows.raw().size();
    if (!rows.try_split()) {
      ++result.rows;
      continue;
    }
    if (rows.filled() == 0) continue;
    ++result.rows;
    const Cells& cells = rows.cells();
    if (cells.size() < 2) continue;
    ++split_rows;
    const Fit found = fit(cells);
    result.header = result.header || found == Fit::header;
    auto& [even, fitting] = by_width[cells.size()];
    ++even;
    fitting += found == Fit::none ? 0 : 1;
    const auto holds_delimiter = [&](std::string_view cell) {
      return cell.find_first_of(",;") != std::string_view::npos && !parse_number(cell);
    };
    if (!rows.raw().starts_with('"') && (holds_delimiter(cells[0]) || holds_delimiter(cells[1])))
      ++swallowing;
  }
  for (const auto& [width, counts] : by_width)
    if (counts > std::pair(result.even, result.fitting)) std::tie(result.even, result.fitting) = counts;
  result.swallows = 2 * swallowing >= split_rows;
  // A title may outnumber the rows under it, but a header that stands alone above unsplit rows is a misfit.
  result.header = result.header && (split_rows > 1 || result.rows <= 2);
  if (2 * split_rows < result.rows && !result.header) result.even = result.fitting = 0;
  return result;
}

}  // namespace

Rows::Rows(const Text& text, char delimiter) : text_(&text), all_(text.view()), delimiter_(delimiter) {
  if (declared_delimiter(all_) != '\0') next_line();
}

std::size_t Rows::line_end(std::size_t at) const {
  while (at < all_.size() && !is_line_break(all_[at])) ++at;
  return at;
}

Rows::Rows(const Grid& grid) : grid_(&grid), delimiter_('\t') {
  for (std::size_t row = 0; row < grid.size(); ++row) grid_width_ = std::max(grid_width_, grid.width(row));
}

void Rows::advance() {
  if (line_ != 0) end_ += all_[end_] == '\r' && all_.substr(end_).starts_with("\r\n") ? 2 : 1;
  start_ = end_;
  end_ = line_end(start_);
  ++line_;
  if (start_ >= next_poll_) {
    next_poll_ = start_ + (1U << 20U);
    text_->poll(start_, all_.size());
  }
}

bool Rows::next_grid_row() {
  if (end_ == grid_->size()) return false;
  start_ = end_++;
  line_ = grid_->line(start_);
  if (end_ % (1 + (1U << 20U) / (grid_width_ + 1)) == 0) origin().poll(start_, grid_->size());
  return true;
}

void Rows::take_grid_row() {
  // A sheet does not store the empty cells at the end of a row. One far-off cell must not widen every row.
  constexpr std::size_t most_padding = 4096;
  const std::size_t width = std::min(grid_width_, grid_->width(start_) + most_padding);
  for (std::size_t column = 0; column < width; ++column) {
    const std::string_view cell = grid_->cell(start_, column);
    cells_.push_back(grid_->kind() == Grid::Kind::sheet ? trimmed(cell) : cell);
  }
}

void Rows::skip_lines(std::uint64_t last) {
  if (is_grid()) {
    while (last != 0 && end_ < grid_->size() && grid_->line(end_) <= last) ++end_;
    return;
  }
  line_ += std::exchange(lines_run_on_, 0);
  while (line_ < last && end_ < all_.size()) advance();
}

bool Rows::next_line() {
  if (is_grid()) return next_grid_row();
  line_ += std::exchange(lines_run_on_, 0);
  while (end_ < all_.size()) {
    advance();
    if (start_ < end_ && (leading_blank(raw()) == 0 || !trimmed(raw()).empty())) return true;
  }
  return false;
}

bool Rows::next() {
  while (next_line()) {
    if (is_comment()) continue;
    split();
    if (!cells_.empty() && (!cells_[0].empty() || filled() != 0)) return true;
  }
  return false;
}

bool Rows::is_comment() const {
  if (is_grid())
    return grid_->kind() == Grid::Kind::sheet && starts_with_comment_mark(raw()) && !is_marked_name(raw()) &&
           (raw().size() > 1 || grid_->cell(start_, 1).empty());
  const std::size_t first = skip_blanks(start_);
  const std::string_view line = all_.substr(first, end_ - first);
  if (line.empty() || (line[0] >= '0' && line[0] != '=' && line[0] != '|' && line[0] != '`')) return false;
  if (is_rule(line)) return true;
  return starts_with_comment_mark(line) && !(line[0] == name_mark_ && is_marked_name(line));
}

std::size_t Rows::filled() const {
  return cells_.size() - static_cast<std::size_t>(std::ranges::count(cells_, std::string_view()));
}

std::size_t Rows::last_filled() const {
  std::size_t size = cells_.size();
  while (size > 0 && cells_[size - 1].empty()) --size;
  return size;
}

std::size_t Rows::blank_at(std::size_t at) const {
  const char c = all_[at];
  if (c > ' ' && static_cast<unsigned char>(c) < 0x80) return 0;
  return is_line_break(c) || (c == '\t' && delimiter_ == '\t') ? 0 : leading_blank(all_.substr(at));
}

std::size_t Rows::skip_blanks(std::size_t at) const {
  while (at < all_.size()) {
    const std::size_t length = blank_at(at);
    if (length == 0) break;
    at += length;
  }
  return at;
}

std::size_t Rows::cell_end(std::size_t at) const {
  if (delimiter_ == ' ') {
    while (at < end_ && blank_at(at) == 0) ++at;
  } else {
    while (at < end_ && all_[at] != delimiter_) ++at;
  }
  return at;
}

bool Rows::ends_cell(std::size_t at) const {
  const std::size_t after = skip_blanks(at);
  if (after == all_.size() || is_line_break(all_[after])) return true;
  return delimiter_ == ' ' ? after > at : all_[after] == delimiter_;
}

/// A quotation mark within the cell is doubled, as in CSV, or else follows a backslash, as R writes it.
bool Rows::take_quoted(std::size_t& at, bool backslashes) {
  const std::string_view rest = all_.substr(at + 1, limits::line_length);
  std::size_t close = 0;
  bool escapes = false;
  for (;; close += backslashes ? 1 : 2, escapes = true) {
    close = rest.find('"', close);
    if (close == std::string_view::npos) return false;
    if (backslashes ? !rest.substr(0, close).ends_with('\\') : !rest.substr(close).starts_with("\"\"")) break;
  }
  if (!ends_cell(at + close + 2)) return false;
  std::string_view cell = rest.substr(0, close);
  at += close + 2;
  if (at > end_) {
    for (std::size_t i = end_; i < at; ++i)
      if (all_[i] == '\n' || (all_[i] == '\r' && all_[i + 1] != '\n')) ++lines_run_on_;
    end_ = line_end(at);
  }
  if (escapes) {
    std::string& plain = unescaped_.emplace_front();
    for (std::size_t i = 0; i < cell.size(); ++i) {
      if (cell.substr(i).starts_with(backslashes ? "\\\"" : "\"\"")) ++i;
      plain += cell[i];
    }
    cell = plain;
  }
  // `="007"` is how a spreadsheet is told to keep a cell as text.
  if (cell.size() > 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1) {
    cell = cell.substr(2, cell.size() - 3);
  } else if (is_guarded_formula(cell)) {
    cell.remove_prefix(1);
  }
  cells_.push_back(cell);
  return true;
}

bool Rows::try_split(std::size_t from) {
  cells_.clear();
  unescaped_.clear();
  if (is_grid()) {
    take_grid_row();
    return true;
  }
  for (std::size_t at = start_ + from;;) {
    at = skip_blanks(at);
    if (delimiter_ == ' ') {
      if (at >= end_) return true;
      if (all_[at] == '#' && (cells_.size() >= 2 || (!cells_.empty() && ends_cell(at + 1)))) return true;
    }
    if (cells_.size() == limits::columns) text_->fail_limit(line_, "the row", limits::columns, "cells");
    if (at + 1 < end_ && all_[at] == '=' && all_[at + 1] == '"') ++at;
    const bool quoted = at < end_ && all_[at] == '"';
    if (quoted && (take_quoted(at, false) || take_quoted(at, true))) {
      at = skip_blanks(at);
    } else {
      const std::string_view cell = all_.substr(at, cell_end(at) - at);
      // Quotes that close within a cell, as in `"Weird Al" Yankovic`, belong to the name.
      if (quoted && std::ranges::count(cell, '"') % 2 != 0) return false;
      cells_.push_back(delimiter_ == ' ' ? cell : trimmed(cell));
      at += cell.size();
    }
    if (at >= end_) return true;
    if (delimiter_ != ' ') ++at;
  }
}

void Rows::split(std::size_t from) {
  if (!try_split(from)) fail("a quotation mark opens a cell and none closes it");
}

char guess_delimiter(const Rows& rows, const std::function<Fit(const Cells&)>& fit) {
  if (const char declared = declared_delimiter(rows.text().view()); declared != '\0') return declared;
  if (!fit) {
    return guess_delimiter(rows, [](const Cells& cells) {
      return std::ranges::all_of(cells, [](auto cell) { return parse_number(cell).has_value(); }) ? Fit::row
                                                                                                  : Fit::none;
    });
  }
  char best = ' ';
  Evenness most;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    const Evenness found = evenness(rows, delimiter, fit);
    if (found.header) return delimiter;
    // Names hold '|' often enough that it must show more than an even split.
    if (found.beats(most) && (delimiter != '|' || found.fitting != 0)) {
      best = delimiter;
      most = found;
    }
  }
  const Evenness blanks = evenness(rows, ' ', fit);
  return blanks.beats(most) && !blanks.swallows ? ' ' : best;
}

bool starts_with_comment_mark(std::string_view text) {
  return text.starts_with('#') || text.starts_with('%') || text.starts_with("// ");
}

bool is_marked_name(std::string_view text) {
  return text.size() > 1 && (text[0] == '#' || text[0] == '%') &&
         std::string_view("#%-=*!,;\" \t\r\n").find(text[1]) == std::string_view::npos;
}

}  // namespace sglmy::detail
