// A first look at a table: its preamble, its delimiter, and a sample of its rows.
#include "base/number.hpp"
#include "io/network/execute.hpp"
#include "io/network/guess/guess.hpp"

#include <algorithm>
#include <map>

namespace sglmy::detail {
namespace {

constexpr std::size_t sample_rows = 200;
constexpr std::size_t sample_cells = 10'000;

std::vector<SampleRow> take_sample(Rows rows) {
  std::vector<SampleRow> sample;
  for (std::size_t cells = 0;
       sample.size() < sample_rows && (cells < sample_cells || sample.size() < 3) && rows.next();) {
    cells += rows.cells().size();
    rows.origin().require(2 * (cells * sizeof(std::string) + rows.raw().size()));
    sample.push_back({{rows.cells().begin(), rows.cells().end()},
                      rows.line(),
                      !rows.is_grid() && rows.raw().starts_with('"')});
  }
  return sample;
}

bool is_stated_sign(std::string_view cell, const SignReader& signs) { return !cell.empty() && signs(cell); }

/// "Alice<TAB>Room 101" has two cells, though blanks would split it into an arrow and a weight.
bool only_tab_splits(Rows rows, const SignReader& signs) {
  bool weighted = false;
  for (std::size_t count = 0; count < sample_rows && rows.next(); ++count) {
    const std::string_view line = rows.raw();
    if (std::ranges::count(line, '\t') != 1 || line.find(' ') < line.find('\t')) return false;
    if (rows.cells().size() < 3) continue;
    const auto sign = signs(rows.cells()[2]);
    if (sign && sign->value < 0) return false;
    weighted = weighted || !sign || !sign->is_bare();
  }
  return weighted;
}

/// A first line such as "Some survey", whose words are not in the rows with tabs under it, is no row.
bool has_phrase_over_tabs(Rows rows) {
  if (!rows.next() || rows.raw().find('\t') != std::string_view::npos) return false;
  const std::vector<std::string> words(rows.cells().begin(), rows.cells().end());
  const auto is_word = [](const std::string& word) { return word[0] >= 'a' && word[0] <= 'z'; };
  if (words.size() < 2 || is_word(words[0]) || parse_number(words[0]) || !is_word(words[1]) ||
      names_endpoints(words))
    return false;
  std::size_t count = 0;
  for (; count < sample_rows && rows.next(); ++count)
    if (rows.raw().find('\t') == std::string_view::npos ||
        std::ranges::find_first_of(rows.cells(), words) != rows.cells().end())
      return false;
  return count > 1;
}

char table_delimiter(const Rows& rows, const GraphBuilder& builder) {
  const SignReader& signs = builder.signs();
  const char delimiter = guess_delimiter(rows, [&](const Cells& cells) {
    if (cells.size() > 2 && (is_stated_sign(cells[2], signs) || is_relation(cells[1], signs)))
      return Fit::row;
    constexpr std::size_t widest = 100;
    const auto first = std::span(cells).first(std::min(cells.size(), widest));
    if (whole_number(first[0]) || !names_endpoints(std::vector<std::string>(first.begin(), first.end())))
      return Fit::none;
    return Fit::header;
  });
  return delimiter == ' ' && (only_tab_splits(rows, signs) || has_phrase_over_tabs(rows)) ? '\t' : delimiter;
}

/// Cytoscape's rule is tabs if there are any, and otherwise spaces. A spreadsheet may have put commas.
char sif_delimiter(const Rows& start, const SignReader& signs) {
  for (Rows rows = start; rows.next_line();)
    if (!rows.is_comment() && trimmed(rows.raw()).find('\t') != std::string_view::npos) return '\t';
  const char guess = guess_delimiter(start, [&](const Cells& cells) {
    return cells.size() > 2 && !cells[1].empty() && signs(cells[1]) ? Fit::row : Fit::none;
  });
  if (guess != ',' && guess != ';') return ' ';
  Rows rows = start;
  rows.set_delimiter(guess);
  while (rows.next())
    if (rows.filled() > 1) return rows.filled() > 2 ? guess : ' ';
  return ' ';
}

}  // namespace

bool Table::may_have_titles() const {
  return !options().skip_rows && (!rows.is_grid() || rows.grid().kind() == Grid::Kind::sheet);
}

Layout Table::layout(Layout::Shape shape) const {
  return {.shape = shape,
          .delimiter = rows.delimiter(),
          .skip_rows = options().skip_rows.value_or(0),
          .header = options().header.value_or(false)};
}

Table survey(const Rows& start, TableFormat format, const GraphBuilder& builder) {
  const ReadOptions& options = builder.options();
  Table table{builder, format, start};
  Rows& rows = table.rows;
  rows.skip_lines(options.skip_rows.value_or(0));
  if (rows.is_grid()) {
    if (!options.delimiter.empty())
      rows.origin().fail(0, "--delimiter does not apply: its cells are split already");
  } else {
    table.preamble = read_preamble(rows);
    rows.set_name_mark(name_mark(rows.text().view()));
    if (format <= TableFormat::edges && starts_with_dict_row(rows)) return table;
    rows.set_delimiter(!options.delimiter.empty()   ? parse_delimiter(options.delimiter)
                       : format == TableFormat::sif ? sif_delimiter(rows, builder.signs())
                                                    : table_delimiter(rows, builder));
  }
  table.sample = take_sample(rows);
  return table;
}

std::size_t filled_cells(const SampleRow& row) {
  return row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, std::string()));
}

std::size_t usual_width(Sample sample) {
  std::map<std::size_t, std::size_t> rows;
  for (const SampleRow& row : sample) ++rows[row.cells.size()];
  std::size_t width = 0;
  for (const SampleRow& row : sample)
    if (rows[row.cells.size()] > rows[width]) width = row.cells.size();
  return width;
}

bool counts_up(Header cells, std::uint64_t first) {
  return std::ranges::all_of(cells, [&](const std::string& cell) { return whole_number(cell) == first++; });
}

bool first_column_counts(Sample sample) {
  std::vector<std::string> column;
  for (const SampleRow& row : sample) column.push_back(row.cells[0]);
  return counts_up(column, 0) || counts_up(column, 1);
}

Sample data_rows(const Table& table, const Layout& layout) {
  Sample rows = table.sample;
  while (!rows.empty() && layout.skip_rows != 0 && rows[0].line <= layout.skip_rows) rows = rows.subspan(1);
  return rows.subspan(layout.header && !rows.empty() ? 1 : 0);
}

}  // namespace sglmy::detail
