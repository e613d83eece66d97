// Tells an edge list's header from its first arrow, and from the titles above it.
#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace sglmy::detail {
namespace {

using Sample = std::span<const SampleRow>;

constexpr std::size_t most_titles = 30;

std::size_t filled_cells(const SampleRow& row) {
  return row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, std::string()));
}

/// The commonest number of cells, and of those the one that comes first.
std::size_t usual_width(Sample sample) {
  std::map<std::size_t, std::size_t> rows;
  for (const SampleRow& row : sample) ++rows[row.cells.size()];
  std::size_t width = 0;
  for (const SampleRow& row : sample)
    if (rows[row.cells.size()] > rows[width]) width = row.cells.size();
  return width;
}

bool promises_signs(Header header) {
  return std::ranges::any_of(header,
                             [](const std::string& name) { return promise_of(name) > Promise::label; });
}

/// Whether `cells` read `first`, `first + 1` and so on.
bool counts_up(Header cells, std::uint64_t first) {
  return std::ranges::all_of(cells, [&](const std::string& cell) { return whole_number(cell) == first++; });
}

bool first_column_counts(Sample sample) {
  std::vector<std::string> column;
  for (const SampleRow& row : sample) column.push_back(row.cells[0]);
  return counts_up(column, 0) || counts_up(column, 1);
}

/// "v" for "v12". All single letters count as one stem.
std::string_view name_stem(std::string_view name) {
  return name.size() == 1 && !whole_number(name) ? "?"
                                                 : name.substr(0, name.find_last_not_of("0123456789") + 1);
}

std::optional<std::vector<std::string>> commented_header(const Table& table, const ReadOptions& options) {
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
      for (const std::string& wanted : {options.source_column, options.target_column, options.sign_column})
        if (!wanted.empty() && !whole_number(wanted) && find_column(names, wanted)) return names;
    }
  }
  return std::nullopt;
}

class HeaderSearch {
 public:
  HeaderSearch(const Table& table, GraphBuilder& builder)
      : sample_(table.sample), builder_(builder), delimited_(table.rows.delimiter() != ' ') {}

  /// The row that the options name, or that has the usual names.
  [[nodiscard]] std::optional<std::size_t> by_names() const {
    const ReadOptions& options = builder_.options();
    const std::size_t rows = std::min(sample_.size(), most_titles);
    for (const std::string& wanted : {options.source_column, options.target_column, options.sign_column}) {
      if (wanted.empty() || whole_number(wanted)) continue;
      for (std::size_t k = 0; k < rows; ++k)
        if (fits_rows_below(k) && arrows_above(k) <= 2 && find_column(sample_[k].cells, wanted)) return k;
    }
    for (std::size_t k = 0; k < rows && arrows_above(k) <= 2; ++k) {
      const auto& cells = sample_[k].cells;
      if (!names_endpoints(cells) || !fits_rows_below(k)) continue;
      // Networks of words and of flows have vertices called "from" and "source".
      if (holds_sign(k) ? cells.size() == 3 || recurs(k) : !promises_signs(cells) && recurs(k)) continue;
      const bool is_title = k + 1 < sample_.size() && sample_[k + 1].cells != cells &&
                            names_endpoints(sample_[k + 1].cells) && promises_signs(sample_[k + 1].cells) &&
                            !holds_sign(k + 1);
      if (!is_title) return k;
    }
    for (std::size_t k = 0; k < rows && arrows_above(k) == 0; ++k)
      if (filled_cells(sample_[k]) > 2 && promises_signs(sample_[k].cells) && !holds_sign(k) &&
          fits_rows_below(k) && !recurs(k))
        return k;
    return std::nullopt;
  }

  /// Whether row `k`, whose names are not usual ones, is unlike the rows under it. A guess gives a warning.
  [[nodiscard]] bool stands_out(std::size_t k) const {
    const SampleRow& row = sample_[k];
    const Sample below = sample_.subspan(k + 1);
    if (below.empty() || row.cells.size() < 2 || !fits_rows_below(k)) return false;
    if (row.cells[0].empty() && row.cells.size() > 2 && first_column_counts(below)) return true;
    const auto numbered = [](const SampleRow& other) {
      return other.cells.size() > 1 && parse_number(other.cells[0]) && parse_number(other.cells[1]);
    };
    if (counts_up(row.cells, 0)) return is_pandas_header(row, below, std::ranges::none_of(below, numbered));
    if (parse_number(row.cells[0]) || parse_number(row.cells[1]) || holds_sign(k, 2) || recurs(k))
      return false;

    const auto shares_stem = [&](const SampleRow& other) {
      return name_stem(other.cells[0]) == name_stem(row.cells[0]) ||
             (other.cells.size() > 1 && name_stem(other.cells[1]) == name_stem(row.cells[1]));
    };
    const bool paired = paired_columns(row.cells) && std::ranges::none_of(below, shares_stem);
    const bool over_numbers = std::ranges::all_of(below, numbered);
    if (paired && (over_numbers || row.cells.size() > 2 || row.cells[0].size() > 2)) return true;
    const auto has_sign = [&](const SampleRow& other) {
      return other.cells.size() > 2 && builder_.signs()(other.cells[2]);
    };
    const bool over_signs =
        row.cells.size() > 2 && std::ranges::all_of(below, has_sign) &&
        (std::ranges::none_of(below, shares_stem) || (row.cells[2].size() == 1 && below.size() > 1));
    const bool half_named = !shares_stem(below[0]) && (names_endpoints({{row.cells[0], "target"}}) ||
                                                       names_endpoints({{"source", row.cells[1]}}));
    if (!paired && !over_numbers && !over_signs && !half_named) return false;
    if (!over_numbers || row.cells.size() == 2)
      builder_.warn(row.line,
                    fmt::format("the row {}, {} was taken as a header; --source-column with its first "
                                "name confirms that, and a header above it makes it an arrow",
                                excerpt(row.cells[0]), excerpt(row.cells[1])));
    return true;
  }

  /// The rows above row `k` that could be arrows under it.
  [[nodiscard]] std::size_t arrows_above(std::size_t k) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < k; ++i) {
      const std::size_t width = sample_[k].cells.size();
      if (sample_[i].cells.size() == width && filled_cells(sample_[i]) >= std::min<std::size_t>(width, 3) &&
          (width == 2 || holds_sign(i)))
        ++count;
    }
    return count;
  }

 private:
  /// pandas calls the columns of a frame without names 0, 1, 2.
  [[nodiscard]] bool is_pandas_header(const SampleRow& row, Sample below, bool over_names) const {
    if (!delimited_) return false;
    const auto is_bare = [&](const SampleRow& other) {
      const auto sign = other.cells.size() > 2 ? builder_.signs()(other.cells[2]) : std::nullopt;
      return sign && sign->is_bare();
    };
    const auto is_decimal = [](const SampleRow& other) {
      return other.cells.size() > 2 && other.cells[2].find_first_of(".,") != std::string::npos;
    };
    const bool header = (over_names && !recurs(static_cast<std::size_t>(&row - sample_.data()))) ||
                        (below.size() > 2 && std::ranges::all_of(below, is_decimal));
    if (header ||
        (row.cells.size() > 2 && builder_.options().sign_map.empty() && std::ranges::all_of(below, is_bare)))
      builder_.warn(row.line,
                    fmt::format("the row 0, 1, ... may be an arrow or the column numbers that pandas "
                                "writes, and was taken as {}; a header with names settles it",
                                header ? "column numbers" : "an arrow"));
    return header;
  }

  [[nodiscard]] bool holds_sign(std::size_t k, std::size_t from = 0) const {
    return std::ranges::any_of(Header(sample_[k].cells).subspan(from), [&](const std::string& cell) {
      const auto sign = builder_.signs()(cell);
      return sign && !cell.empty() && promise_of(cell) == Promise::nothing &&
             (!sign->is_word() || sample_[k].cells.size() <= 3);
    });
  }

  /// Whether one of the first two cells of row `k` is a vertex in a different row.
  [[nodiscard]] bool recurs(std::size_t k) const {
    const auto& cells = sample_[k].cells;
    return std::ranges::any_of(sample_.subspan(k + 1), [&](const SampleRow& row) {
      if (row.cells == cells) return false;
      const Header ends = Header(row.cells).first(std::min<std::size_t>(row.cells.size(), 2));
      return std::ranges::any_of(ends, [&](const std::string& name) {
        return !name.empty() && (name == cells[0] || name == cells[1]);
      });
    });
  }

  [[nodiscard]] bool fits_rows_below(std::size_t k) const {
    const std::size_t size = sample_[k].cells.size();
    if (filled_cells(sample_[k]) < 2) return false;
    if (delimited_ || k + 1 == sample_.size()) return true;
    const std::size_t width = usual_width(sample_.subspan(k + 1));
    return size == width || size + 1 == width ||
           (k == 0 && names_endpoints(Header(sample_[k].cells).first(2)));
  }

  Sample sample_;
  GraphBuilder& builder_;
  bool delimited_;
};

/// R's `write.table` starts each row with a name, over which the header has no cell.
bool has_row_names(const Table& table, GraphBuilder& builder) {
  const Sample sample = table.sample;
  const auto one_more = [&](const SampleRow& row) {
    return row.cells.size() == table.header.size() + 1 && (!row.cells.back().empty() || row.quoted);
  };
  if (sample.empty() || !std::ranges::all_of(sample, one_more)) return false;
  const auto ends_in_sign = [&](const SampleRow& row) {
    return builder.signs()(row.cells.back()).has_value();
  };
  const bool unnamed_signs = !promises_signs(table.header) && std::ranges::all_of(sample, ends_in_sign);
  const auto quoted_number = [](const SampleRow& row) { return row.quoted && whole_number(row.cells[0]); };
  if (std::ranges::all_of(sample, quoted_number) && (!unnamed_signs || first_column_counts(sample)))
    return true;
  if (!first_column_counts(sample)) return false;
  const bool numbered = std::ranges::all_of(
      sample, [](const SampleRow& row) { return whole_number(row.cells[1]).has_value(); });
  if (numbered)
    builder.warn(
        sample[0].line,
        fmt::format("the rows have one cell more than the header, and {}; a name for that "
                    "column settles it",
                    unnamed_signs ? "the last was taken as a sign" : "the first was taken as a row number"));
  return !numbered || !unnamed_signs;
}

/// Without a header: a first column that counts the rows, where the third cannot be signs.
bool has_unnamed_index(const Table& table, const SignReader& signs) {
  return table.sample.size() > 1 && first_column_counts(table.sample) &&
         std::ranges::all_of(
             table.sample,
             [&](const SampleRow& row) { return row.cells.size() > 3 && signs(row.cells[3]); }) &&
         std::ranges::any_of(table.sample,
                             [](const SampleRow& row) { return !whole_number(row.cells[1]); }) &&
         std::ranges::any_of(table.sample, [&](const SampleRow& row) { return !signs(row.cells[2]); });
}

}  // namespace

bool has_commented_header(const Table& table) { return commented_header(table, {}).has_value(); }

void find_header(Table& table, GraphBuilder& builder) {
  const HeaderSearch search(table, builder);
  const auto commented = commented_header(table, builder.options());
  std::optional<std::size_t> header = search.by_names();
  if (header && commented && (*header != 0 || !names_endpoints(table.sample[0].cells))) header.reset();

  std::size_t titles = header.value_or(0);
  if (!header) {
    while (titles < most_titles && titles + 1 < table.sample.size() &&
           filled_cells(table.sample[titles]) == 1)
      ++titles;
    if (!commented && titles < table.sample.size() && search.stands_out(titles)) header = titles;
  }
  if (!header) {
    const auto is_phrase = [](const SampleRow& row) { return row.cells[0].find(' ') != std::string::npos; };
    if (!std::ranges::all_of(Sample(table.sample).first(titles), is_phrase)) titles = 0;
  }
  if (titles > 0 && (!header || search.arrows_above(*header) != 0))
    builder.warn(table.sample[0].line,
                 "this was taken as a title and not as data; start it with '#' to confirm that");

  if (header) table.header = table.header_row = table.sample[*header].cells;
  if (!header && commented) table.header = *commented;
  table.has_header = header || commented;
  if (const std::size_t skipped = titles + (header ? 1 : 0); skipped > 0) {
    table.last_skipped_line = table.sample[skipped - 1].line;
    table.sample.erase(table.sample.begin(), table.sample.begin() + static_cast<std::ptrdiff_t>(skipped));
  }

  if (header && has_row_names(table, builder)) table.header.insert(table.header.begin(), "");
  if (!table.has_header && has_unnamed_index(table, builder.signs())) table.header = {"", "2", "3"};
  if (!promises_signs(table.header))
    table.header.resize(std::max({table.header.size(), usual_width(table.sample), std::size_t{2}}));
  // Delimiters at the end of every line make columns with nothing in them.
  const auto reaches_last = [&](const SampleRow& row) {
    return row.cells.size() >= table.header.size() && !row.cells[table.header.size() - 1].empty();
  };
  while (table.header.size() > 2 && table.header.back().empty() &&
         std::ranges::none_of(table.sample, reaches_last))
    table.header.pop_back();
}

}  // namespace sglmy::detail
