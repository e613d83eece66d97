// Tells a header from an arrow.
#include "base/number.hpp"
#include "io/network/guess/guess.hpp"

#include <algorithm>

namespace sglmy::detail {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_small_letter(char c) { return c >= 'a' && c <= 'z'; }

/// "v" for "v12". All single letters count as one stem.
std::string_view name_stem(std::string_view name) {
  return name.size() == 1 && !whole_number(name) ? "?"
                                                 : name.substr(0, name.find_last_not_of("0123456789") + 1);
}

/// A heading is a word. "TP53" and "0.5x" are not.
bool is_wordlike(std::string_view cell) {
  return !cell.empty() &&
         (std::ranges::none_of(cell, is_digit) || std::ranges::count_if(cell, is_small_letter) > 2);
}

bool is_given_heading(const ReadOptions& options, Header cells) {
  const auto given = {&options.source_column, &options.target_column, &options.sign_column,
                      &options.weight_column};
  return std::ranges::any_of(given, [&](const std::string* wanted) {
    return !wanted->empty() && !whole_number(*wanted) && find_column(cells, *wanted);
  });
}

/// One row, and the evidence on it from the rows below.
class RowJudge {
 public:
  RowJudge(const Table& table, std::size_t k)
      : table_(table), k_(k), cells_(table.sample[k].cells), below_(Sample(table.sample).subspan(k + 1)) {}

  [[nodiscard]] RowVerdict verdict() const {
    if (is_unnamed_index() || heads_edge_names()) return RowVerdict::header;
    if (filled_cells(table_.sample[k_]) < 2 || !fits_rows_below()) return RowVerdict::data;
    if (is_given_heading(table_.options(), cells_)) return RowVerdict::header;
    if (names_endpoints(cells_)) return by_known_names();
    if (filled_cells(table_.sample[k_]) > 2 && promises_signs(cells_) && !holds_sign(table_, k_) &&
        (heads_numbers() || !recurs(table_, k_)))
      return RowVerdict::header;
    if (below_.empty()) return RowVerdict::data;
    if (counts_up(cells_, 0)) return by_column_numbers();
    if (parse_number(cells_[0]) || parse_number(cells_[1])) return RowVerdict::data;
    return by_other_names();
  }

 private:
  template <class Test>
  [[nodiscard]] bool all_below(std::size_t column, const Test& test) const {
    return std::ranges::all_of(below_, [&](const SampleRow& row) {
      return row.cells == cells_ || (row.cells.size() > column && test(row.cells[column]));
    });
  }

  [[nodiscard]] bool over_numbered_vertices() const {
    const auto is_number = [](std::string_view cell) { return parse_number(cell).has_value(); };
    return all_below(0, is_number) && all_below(1, is_number);
  }

  /// Whether a word after the first two cells stands over a column of numbers, or of + and -.
  [[nodiscard]] bool heads_numbers() const {
    constexpr std::size_t widest = 100;
    for (std::size_t j = 2; j < std::min(cells_.size(), widest); ++j) {
      const auto own = table_.signs()(cells_[j]);
      if (!is_wordlike(cells_[j]) ||
          (own && (own->value == 0 || own->form != Sign::word || cells_[j].size() < 4)))
        continue;
      bool any = false;
      const auto is_figure = [&](std::string_view cell) {
        const auto sign = table_.signs()(cell);
        const bool figure = parse_number(cell) || (sign && !own && cell.size() == 1);
        any = any || figure;
        return figure || (sign && sign->value == 0);
      };
      if (all_below(j, is_figure) && any) return true;
    }
    return false;
  }

  /// Whether its first two cells are named as vertices below are, as "v1" is beside "v12".
  [[nodiscard]] bool shares_stem() const {
    return std::ranges::any_of(below_, [&](const SampleRow& row) {
      return row.cells != cells_ &&
             (name_stem(row.cells[0]) == name_stem(cells_[0]) ||
              (row.cells.size() > 1 && name_stem(row.cells[1]) == name_stem(cells_[1])));
    });
  }

  [[nodiscard]] bool fits_rows_below() const {
    if (table_.rows.delimiter() != ' ' || below_.empty()) return true;
    const std::size_t width = usual_width(below_);
    return cells_.size() == width || cells_.size() + 1 == width ||
           (k_ == 0 && names_endpoints(Header(cells_).first(2)));
  }

  /// pandas and R leave the heading of an index empty, and pandas both of a stacked matrix.
  [[nodiscard]] bool is_unnamed_index() const {
    if (cells_.size() < 3 || !cells_[0].empty() || below_.empty()) return false;
    const auto is_filled = [](std::string_view cell) { return !cell.empty(); };
    if (cells_[1].empty())
      return !cells_[2].empty() && k_ == 0 && all_below(0, is_filled) && all_below(1, is_filled) &&
             (cells_[2] == "0" || !table_.signs()(cells_[2]));
    return first_column_counts(below_);
  }

  /// Cytoscape names each edge "A (kind) B".
  [[nodiscard]] bool heads_edge_names() const {
    const auto column = column_with_key(cells_, "name sharedname");
    return column && !below_.empty() &&
           all_below(*column, [](std::string_view cell) { return split_edge_name(cell).has_value(); });
  }

  /// Networks of words and of flows have vertices called "from" and "source".
  [[nodiscard]] RowVerdict by_known_names() const {
    if (heads_numbers() && !parse_number(cells_[0])) return RowVerdict::header;
    if (!holds_sign(table_, k_))
      return promises_signs(cells_) || !recurs(table_, k_) ? RowVerdict::header : RowVerdict::likely_data;
    if (recurs(table_, k_)) return RowVerdict::data;
    // pandas calls a series without a name 0.
    if (cells_.size() != 3 || cells_[2] == "0") return RowVerdict::header;
    const bool is_year = cells_[2].size() == 4 && whole_number(cells_[2]);
    return is_year ? RowVerdict::likely_header : RowVerdict::likely_data;
  }

  /// pandas calls the columns of a frame without names 0, 1, 2.
  [[nodiscard]] RowVerdict by_column_numbers() const {
    if (table_.rows.delimiter() == ' ') return RowVerdict::data;
    const auto is_name = [](std::string_view cell) { return !parse_number(cell); };
    const auto is_decimal = [](std::string_view cell) {
      return cell.find_first_of(".,") != std::string::npos;
    };
    const auto is_bare = [&](std::string_view cell) {
      return table_.signs()(cell).value_or(Sign{}).is_bare();
    };
    if (((all_below(0, is_name) || all_below(1, is_name)) && !recurs(table_, k_)) ||
        (below_.size() > 2 && all_below(2, is_decimal)))
      return RowVerdict::likely_header;
    return cells_.size() > 2 && table_.options().sign_map.empty() && all_below(2, is_bare)
               ? RowVerdict::likely_data
               : RowVerdict::data;
  }

  /// "bank1" and "bank2" are headings, but "CDK1" and "CDK2" are genes.
  [[nodiscard]] RowVerdict by_pair(std::string_view first) const {
    if (is_usual_pair(first) && first.size() > 1 &&
        (!is_digit(first.back()) || first.size() > 2 || !shares_stem()))
      return shares_stem() ? RowVerdict::likely_data : RowVerdict::header;
    if (is_usual_pair(first) && !shares_stem())
      return over_numbered_vertices() || cells_.size() > 2 ? RowVerdict::header : RowVerdict::likely_header;
    if (shares_stem()) return RowVerdict::data;
    const auto is_unlike = [&](std::string_view cell) {
      return cell.empty() || !is_digit(cell.back()) || is_small_letter(cell[0]) != is_small_letter(first[0]);
    };
    const bool is_word = first.size() == 1 || std::ranges::any_of(first, is_small_letter);
    return over_numbered_vertices() || (is_word && all_below(0, is_unlike) && all_below(1, is_unlike))
               ? RowVerdict::likely_header
               : RowVerdict::likely_data;
  }

  [[nodiscard]] RowVerdict by_other_names() const {
    const bool words = is_wordlike(cells_[0]) && is_wordlike(cells_[1]);
    const auto pair = paired_columns(cells_);
    if (holds_sign(table_, k_, 2) && !(words && cells_.size() > 3 && heads_numbers())) {
      // Only the 0 that pandas puts over a series without a name may be a heading.
      if (cells_.size() != 3 || cells_[2] != "0" || !(words || pair) || shares_stem() || recurs(table_, k_))
        return RowVerdict::data;
      if (pair && is_usual_pair(cells_[pair->first])) return RowVerdict::header;
      return over_numbered_vertices() ? RowVerdict::likely_header : RowVerdict::likely_data;
    }
    if (recurs(table_, k_)) return RowVerdict::data;
    if (heads_numbers()) {
      if (shares_stem())
        return cells_[2].size() == 1 && below_.size() > 1 ? RowVerdict::likely_header : RowVerdict::data;
      // Without signs to read, the row would do as an arrow.
      const bool reads_as_arrow = table_.options().ignore_signs || cells_.size() > 3;
      return reads_as_arrow && !over_numbered_vertices() && !pair && table_.signs()(cells_[2])
                 ? RowVerdict::likely_header
                 : RowVerdict::header;
    }
    if (pair) return by_pair(cells_[pair->first]);
    if (shares_stem()) return RowVerdict::data;
    const bool source = names_end(cells_[0], End::source);
    const bool target = names_end(cells_[1], End::target);
    if ((source && names_vertices(cells_[1])) || (target && names_vertices(cells_[0])))
      return RowVerdict::header;
    const auto is_sign = [&](std::string_view cell) { return table_.signs()(cell).has_value(); };
    if (source || target || (names_vertices(cells_[0]) && names_vertices(cells_[1])) ||
        over_numbered_vertices() || (cells_.size() > 2 && all_below(2, is_sign)))
      return RowVerdict::likely_header;
    return words ? RowVerdict::likely_data : RowVerdict::data;
  }

  const Table& table_;
  std::size_t k_;
  const std::vector<std::string>& cells_;
  Sample below_;
};

}  // namespace

RowVerdict judge_row(const Table& table, std::size_t k) { return RowJudge(table, k).verdict(); }

bool has_known_headings(const Table& table, std::size_t k) {
  const SampleRow& row = table.sample[k];
  return is_given_heading(table.options(), row.cells) || names_endpoints(row.cells) ||
         (filled_cells(row) > 2 && promises_signs(row.cells));
}

bool holds_sign(const Table& table, std::size_t k, std::size_t from) {
  const std::vector<std::string>& cells = table.sample[k].cells;
  const auto is_sign = [&](const std::string& cell) {
    const auto sign = table.signs()(cell);
    // Among more columns, a word such as "support" is a heading, unless it stands where a sign does.
    const auto is_like_it = [&](const SampleRow& row) {
      return row.cells.size() > 2 && table.signs()(row.cells[2]).value_or(Sign{}).is_word();
    };
    return sign && !cell.empty() && promise_of(cell) == Promise::nothing &&
           (!sign->is_word() || cells.size() <= 3 ||
            (&cell == &cells[2] && std::ranges::any_of(Sample(table.sample).subspan(k + 1), is_like_it)));
  };
  return std::ranges::any_of(Header(cells).subspan(std::min(from, cells.size())), is_sign);
}

bool recurs(const Table& table, std::size_t k) {
  const SampleRow& row = table.sample[k];
  const Header ends = Header(row.cells).first(std::min<std::size_t>(row.cells.size(), 2));
  const auto is_end = [&](std::string_view name) {
    return !name.empty() && std::ranges::count(ends, name) != 0;
  };
  const auto has_end = [&](const auto& cells) {
    return (is_end(cells[0]) || (cells.size() > 1 && is_end(cells[1]))) &&
           !std::ranges::equal(cells, row.cells);
  };
  if (std::ranges::any_of(Sample(table.sample).subspan(k + 1), has_end, &SampleRow::cells)) return true;
  // Usual headings stay headings, though a large network of words has them as vertices too.
  if (has_known_headings(table, k)) return false;
  for (Rows rows = table.rows; rows.next_line();)
    if (!rows.is_comment() && rows.try_split() && rows.line() > row.line && !rows.cells().empty() &&
        has_end(rows.cells()))
      return true;
  return false;
}

std::optional<std::vector<std::string>> commented_header(const Table& table) {
  const std::size_t width = usual_width(table.sample);
  for (auto comment = table.preamble.comments.rbegin(); comment != table.preamble.comments.rend();
       ++comment) {
    for (const char delimiter : {table.rows.delimiter(), ' ', ','}) {
      Rows rows = *comment;
      rows.set_delimiter(delimiter);
      const std::size_t from = rows.raw().find_first_not_of("#%/ \t");
      if (from == std::string_view::npos || !rows.try_split(from) || rows.cells().size() < 2) continue;
      if (rows.cells().size() != width && (width != 0 || rows.cells().size() > 3)) continue;
      const std::vector<std::string> names(rows.cells().begin(), rows.cells().end());
      if (names_endpoints(Header(names).first(2)) || (names_endpoints(names) && promises_signs(names)))
        return names;
      if (is_given_heading(table.options(), names)) return names;
      // As STRING's "#node1 node2 ...". Over a third column of signs, the names would add nothing.
      if (width > 3 && is_usual_pair(names[0]) && paired_columns(Header(names).first(2)) &&
          table.sample[0].cells.size() > 2 && !table.signs()(table.sample[0].cells[2]))
        return names;
    }
  }
  return std::nullopt;
}

}  // namespace sglmy::detail
