#include "io/table/layout.hpp"

#include <sglmy/error.hpp>

#include "base/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace sglmy::detail {

Body::Body(const Rows& start, const Layout& layout) : rows_(start), layout_(&layout) {
  rows_.set_delimiter(layout.delimiter);
  rows_.skip_lines(layout.skip_rows);
  if (!layout.header || !rows_.next() || layout.shape == Layout::Shape::matrix) return;
  header_.assign(rows_.cells().begin(), rows_.cells().end());
}

bool Body::next() {
  while (rows_.next_line()) {
    if (rows_.is_comment()) {
      met_marked_ = met_marked_ || is_marked_name(trimmed(rows_.raw()));
      continue;
    }
    rows_.split();
    const Cells& cells = rows_.cells();
    if (cells.empty() || (cells[0].empty() && rows_.filled() == 0)) continue;
    if (!std::ranges::equal(cells, header_)) return true;
  }
  return false;
}

bool Body::next_marked() {
  while (rows_.next_line()) {
    if (!rows_.is_comment()) {
      rows_.split();
    } else if (Rows ahead = rows_; is_marked_name(trimmed(rows_.raw())) && ahead.try_split() &&
                                   ahead.cells().size() == layout_->headings.size()) {
      rows_.split();
      return true;
    }
  }
  return false;
}

void Body::check_width(std::size_t needed) const {
  const Cells& cells = rows_.cells();
  const Layout& layout = *layout_;
  const std::size_t width = layout.headings.size();
  const bool delimited = layout.delimiter != ' ';
  if (cells.size() < (layout.loose || delimited ? needed : width)) {
    const bool lacks_sign =
        layout.sign && cells.size() > std::max(layout.source, layout.target) && cells.size() <= *layout.sign;
    rows_.fail(fmt::format("the row is too short{}: it has {} of {} cells",
                           lacks_sign ? " to have a sign" : "", cells.size(), width));
  }
  const auto surplus = std::span(cells).subspan(std::min(width, cells.size()));
  if (layout.loose || std::ranges::all_of(surplus, &std::string_view::empty)) return;
  rows_.fail(fmt::format("the row has {} cells where {} are expected{}", cells.size(), width,
                         rows_.is_grid() ? ""
                         : delimited     ? "; put a cell that holds the delimiter in double quotes"
                                         : "; put a name that holds a space in double quotes"));
}

char parse_delimiter(std::string_view name) {
  if (name == "tab" || name == "\\t") return '\t';
  if (name == "blanks" || name == "space") return ' ';
  if (name.size() != 1 || name.find_first_of("\"\r\n") == 0 || static_cast<unsigned char>(name[0]) >= 0x80 ||
      name[0] == '\0')
    throw InputError(
        fmt::format("--delimiter {} should be one character such as ';', or tab, or blanks", excerpt(name)));
  return name[0];
}

std::string delimiter_name(char delimiter) {
  return delimiter == '\t' ? "tab" : delimiter == ' ' ? "blanks" : std::string(1, delimiter);
}

}  // namespace sglmy::detail
