// Where the arrows of a list start: after titles, a header or a line of counts.
#include "base/escape.hpp"
#include "io/network/guess/guess.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

constexpr std::size_t most_titles = 30;

std::string row_subject(const SampleRow& row) {
  return filled_cells(row) == 1 || row.cells.size() < 2
             ? fmt::format("the row {}", excerpt(row.cells[0]))
             : fmt::format("the row {}, {}", excerpt(row.cells[0]), excerpt(row.cells[1]));
}

/// The layout whose first row, header or data, is row `k` of the sample.
Layout list_from(const Table& table, std::size_t k, bool header) {
  Layout layout = table.layout(Layout::Shape::list);
  if (k != 0) layout.skip_rows = table.sample[k].line - 1;
  layout.header = header;
  return layout;
}

/// The rows above row `k` that could be arrows, or that name its vertices.
std::size_t arrows_above(const Table& table, std::size_t k) {
  const std::size_t width = table.sample[k].cells.size();
  std::size_t count = 0;
  for (std::size_t i = 0; i < k; ++i) {
    const SampleRow& row = table.sample[i];
    const bool fits = row.cells.size() == width && filled_cells(row) >= std::min<std::size_t>(width, 3) &&
                      (width == 2 || holds_sign(table, i));
    if (fits || (filled_cells(row) > 1 && row.cells.size() <= width && !has_known_headings(table, i) &&
                 recurs(table, i)))
      ++count;
  }
  return count;
}

/// A header with known names, under titles.
std::optional<std::size_t> titled_header(const Table& table) {
  const auto is_header = [&](std::size_t k) {
    return k < table.sample.size() && has_known_headings(table, k) &&
           judge_row(table, k) == RowVerdict::header;
  };
  const auto names_ends = [&](std::size_t k) { return names_endpoints(table.sample[k].cells); };
  const std::size_t rows = std::min(table.sample.size(), most_titles);
  // A title may hold a word such as "trust", so a row that names the ends comes before one that does not.
  for (const bool needs_ends : {true, false}) {
    for (std::size_t k = 0; k < rows; ++k) {
      if (!is_header(k) || (needs_ends && !names_ends(k))) continue;
      if (arrows_above(table, k) > (names_ends(k) ? 2 : 0)) break;
      const bool is_title = is_header(k + 1) && table.sample[k + 1].cells != table.sample[k].cells &&
                            names_ends(k + 1) && promises_signs(table.sample[k + 1].cells);
      if (!is_title) return k;
    }
  }
  return std::nullopt;
}

std::vector<Proposal> under_titles(const Table& table, std::size_t k) {
  Proposal titled{list_from(table, k, true)};
  if (arrows_above(table, k) == 0) return {titled};
  const SampleRow& first = table.sample[0];
  titled = {titled.layout, row_subject(first),
            "a title",     fmt::format("--skip-rows {}", titled.layout.skip_rows),
            first.line,    true};
  const bool has_header = table.options().header.value_or(false);
  const Proposal untitled{list_from(table, 0, has_header), titled.subject,
                          has_header ? "the header" : "an arrow", "--skip-rows 0", first.line};
  const bool weak_names = is_among(column_key(table.sample[k].cells[0]), "head tail start end parent child");
  if (has_header || !(recurs(table, 0) || weak_names)) return {titled, untitled};
  return {untitled, titled};
}

/// A first row of numbers that count the vertices and the rows under it, as in "5 9" or "5 5 9".
std::vector<Proposal> with_counts(const Table& table) {
  const SampleRow& first = table.sample[0];
  const Sample below = Sample(table.sample).subspan(1);
  std::vector<std::uint64_t> counts;
  for (const std::string& cell : first.cells)
    if (const auto number = whole_number(cell)) counts.push_back(*number);
  if (below.empty() || counts.empty() || counts.size() > 3 || counts.size() != filled_cells(first) ||
      (counts.size() == 3 && counts[0] != counts[1]))
    return {};
  const bool narrow = counts.size() < std::min<std::size_t>(filled_cells(below[0]), 3);
  const auto exceeds_count = [&](const auto& cells) {
    return cells.size() < 2 || whole_number(cells[0]).value_or(SIZE_MAX) > counts[0] ||
           whole_number(cells[1]).value_or(SIZE_MAX) > counts[0];
  };
  if (!narrow &&
      (counts.back() < below.size() || std::ranges::any_of(below, exceeds_count, &SampleRow::cells)))
    return {};

  Layout layout = list_from(table, 1, false);
  std::uint64_t rows = 0;
  bool numbered = true;
  std::uint64_t largest = 0;
  for (Body body(table.rows, layout); body.next(); ++rows) {
    const Cells& cells = body.row().cells();
    numbered = numbered && !exceeds_count(cells);
    if (numbered) largest = std::max({largest, *whole_number(cells[0]), *whole_number(cells[1])});
  }
  const bool counts_rows = counts.back() == rows || (narrow && counts[0] == rows);
  if (!(counts.size() == 1 ? counts_rows || numbered : counts_rows && (narrow || numbered))) return {};
  if (counts.size() == 1 ? !counts_rows : counts.back() == rows) layout.vertex_count = counts[0];
  if (narrow) return {{layout}};

  const std::string subject = row_subject(first);
  const Proposal counted{
      layout, subject, "a line of counts", fmt::format("--skip-rows {}", layout.skip_rows), first.line, true};
  const Proposal arrow{list_from(table, 0, false), subject, "an arrow", "--skip-rows 0", first.line};
  // As an arrow it would be a loop, or lead to a vertex beyond all others.
  if (counts.size() == 3 || counts[1] > std::max(counts[0], largest) + 1) return {counted, arrow};
  return {arrow, counted};
}

/// A host has said that the first row is its headings, so only what shows that they are data counts.
std::vector<Proposal> with_headings(const Table& table) {
  const std::vector<std::string>& cells = table.sample[0].cells;
  const bool signed_row = cells.size() > 2 && cells[2] != "0" && whole_number(cells[2]).value_or(0) < 1000 &&
                          table.signs()(cells[2]) && !table.signs()(cells[2])->is_word() && !cells[2].empty();
  const bool numbered = cells.size() > 1 && whole_number(cells[0]) && whole_number(cells[1]);
  if (judge_row(table, 0) <= RowVerdict::likely_data && !has_known_headings(table, 0) &&
      !counts_up(cells, 0) && (signed_row || numbered || recurs(table, 0)))
    table.rows.origin().fail(
        0, fmt::format("the heading {} looks like data; read the file with header=None, or "
                       "pass --no-header to make the headings a row, or --header to keep them",
                       excerpt(cells[0])));
  return {{list_from(table, 0, true)}};
}

/// With and without row `k` as the header.
std::vector<Proposal> by_verdict(const Table& table, std::size_t k) {
  const SampleRow& row = table.sample[k];
  const Proposal header{list_from(table, k, true),
                        row_subject(row),
                        counts_up(row.cells, 0) ? "the header that pandas writes" : "a header",
                        "--header",
                        row.line,
                        true};
  const Proposal arrow{list_from(table, k, false), header.subject, "an arrow", "--no-header", row.line};
  switch (judge_row(table, k)) {
    case RowVerdict::data:
      return {{arrow.layout}};
    case RowVerdict::likely_data:
      return {arrow, header};
    case RowVerdict::likely_header:
      return {header, arrow};
    default:
      return {{header.layout}};
  }
}

/// A comment names the columns, unless a row does.
bool is_headed_by_comment(const Table& table) {
  if (!commented_header(table)) return false;
  if (table.sample.empty()) return true;
  if (!table.options().header)
    return !(has_known_headings(table, 0) && judge_row(table, 0) == RowVerdict::header);
  return !*table.options().header ||
         (judge_row(table, 0) == RowVerdict::data && (holds_sign(table, 0) || recurs(table, 0)));
}

}  // namespace

std::vector<Proposal> propose_lists(const Table& table) {
  const std::optional<bool> header = table.options().header;
  if (table.sample.empty() || is_headed_by_comment(table)) return {{list_from(table, 0, false)}};
  if (!header && table.rows.is_grid() && table.rows.grid().kind() == Grid::Kind::headed)
    return with_headings(table);
  std::size_t titles = 0;
  if (table.may_have_titles()) {
    if (const auto k = header.value_or(true) ? titled_header(table) : std::nullopt)
      return under_titles(table, *k);
    if (!header.value_or(false) && !table.preamble.konect)
      if (std::vector<Proposal> counted = with_counts(table); !counted.empty()) return counted;
    while (titles < most_titles && titles + 1 < table.sample.size() &&
           filled_cells(table.sample[titles]) == 1 &&
           !(titles == 0 && judge_row(table, 0) == RowVerdict::header))
      ++titles;
    // A single column has no titles.
    if (filled_cells(table.sample[titles]) == 1) titles = 0;
  }
  std::vector<Proposal> found =
      header ? std::vector<Proposal>{{list_from(table, titles, *header)}} : by_verdict(table, titles);
  if (titles == 0 || found[0].layout.header) return found;

  // With no header under it, a lone word may as well be a vertex, or a row that was cut short.
  const auto is_phrase = [](const SampleRow& row) { return row.cells[0].find(' ') != std::string::npos; };
  if (!std::ranges::all_of(Sample(table.sample).first(titles), is_phrase))
    return {{list_from(table, 0, false)}};
  if (found.size() > 1) return found;
  return {{found[0].layout, row_subject(table.sample[0]), "a title",
           fmt::format("--skip-rows {}", found[0].layout.skip_rows), table.sample[0].line, true}};
}

}  // namespace sglmy::detail
