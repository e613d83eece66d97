// Cytoscape's simple interaction format: a source, a relation and any number of targets, or a vertex alone.
#include "base/number.hpp"
#include "io/network/guess/guess.hpp"

#include <algorithm>
#include <set>

namespace sglmy::detail {
namespace {

bool has_sif_header(const Table& table) {
  if (table.options().header) return *table.options().header;
  if (table.rows.is_grid() && table.rows.grid().kind() == Grid::Kind::headed) return true;
  if (table.sample.empty() || filled_cells(table.sample[0]) != 3) return false;
  const std::vector<std::string>& first = table.sample[0].cells;
  if (table.signs()(first[1]) && promise_of(first[1]) == Promise::nothing) return false;
  // "cor" and "interaction" are headings, but relations too.
  const auto shares_a_cell = [&](const SampleRow& row) {
    return row.cells.size() > 2 && row.cells != first &&
           (row.cells[1] == first[1] || row.cells[0] == first[0] || row.cells[0] == first[2] ||
            row.cells[2] == first[0] || row.cells[2] == first[2]);
  };
  if (std::ranges::any_of(table.sample, shares_a_cell)) return false;
  return names_endpoints({{first[0], first[2]}}) ||
         (promise_of(first[1]) > Promise::label &&
          (paired_columns(first) || (table.sample.size() > 1 && promise_of(first[1]) != Promise::weight)));
}

/// Whether most rows have a sign, or one of Cytoscape's relations, in the middle.
bool has_relations(const Table& table, Sample rows) {
  const SignReader& signs = table.signs();
  std::size_t triples = 0;
  std::size_t between = 0;
  std::size_t after = 0;
  for (const SampleRow& row : rows) {
    if (row.cells.size() < 3) continue;
    if (&row - rows.data() < 30 && !is_relation(row.cells[1], signs) &&
        (names_endpoints(row.cells) || promise_of(row.cells[1]) > Promise::label))
      return false;
    ++triples;
    const auto last = signs(row.cells[2]);
    const bool last_is_sign = last && last->form != Sign::blank;
    const auto middle = signs(row.cells[1]);
    const bool unit_between = !last && middle && middle->is_bare();
    if (is_relation(row.cells[1], signs) ? !is_relation(row.cells[2], signs) : unit_between) {
      ++between;
    } else if (last_is_sign) {
      ++after;
    }
  }
  return between != 0 && 2 * between >= triples && (after == 0 || between >= 4 * after);
}

/// Whether the first and the third column share names, and the middle one has a few words of its own.
bool has_words_between(const Table& table, Sample rows) {
  std::set<std::string_view> firsts;
  std::set<std::string_view> middles;
  for (const SampleRow& row : rows) {
    if (row.cells.size() != 3 || parse_number(row.cells[1])) return false;
    firsts.insert(row.cells[0]);
    middles.insert(row.cells[1]);
  }
  const auto is_first = [&](std::string_view name) { return firsts.contains(name); };
  const auto ends_in_first = [&](const SampleRow& row) { return is_first(row.cells[2]); };
  const auto ends_in_sign = [&](const SampleRow& row) { return table.signs()(row.cells[2]).has_value(); };
  return middles.size() < rows.size() && std::ranges::none_of(middles, is_first) &&
         std::ranges::any_of(rows, ends_in_first) && !std::ranges::all_of(rows, ends_in_sign);
}

}  // namespace

bool is_relation(std::string_view cell, const SignReader& signs) {
  const auto sign = signs(cell);
  if (!sign) return is_among(lower_case(cell), "pp pd -- interacts interacts-with");
  return sign->value != 0 && !parse_number(cell);
}

Proposals guess_sif(const Table& table) {
  Layout sif = table.layout(Layout::Shape::sif);
  if (table.format == TableFormat::sif) {
    sif.header = has_sif_header(table);
    return {{{sif}}};
  }
  const bool names_edges = column_with_key(table.sample[0].cells, "name sharedname").has_value();
  if ((names_edges || has_known_headings(table, 0)) && judge_row(table, 0) == RowVerdict::header) return {};
  sif.header = has_sif_header(table);
  const Sample rows = data_rows(table, sif);
  if (!has_relations(table, rows)) {
    if (!has_words_between(table, rows)) return {};
    return {{{sif, "the middle column", "the relation", "--format sif"},
             {propose_lists(table)[0].layout, "the middle column", "the target", "--format edges"}}};
  }
  const auto is_joined_by_dash = [&](const SampleRow& row) {
    return row.cells.size() < 3 || table.signs()(row.cells[1]).value_or(Sign{}).form == Sign::dash;
  };
  if (std::ranges::all_of(rows, is_joined_by_dash) && !table.options().ignore_signs)
    table.rows.origin().fail(
        rows[0].line,
        "the dash between the names may be a negative sign or just an edge; pass --format "
        "sif if it is a sign, and --unsigned if not");
  const std::size_t width = rows[0].cells.size();
  const auto as_wide = [&](const SampleRow& row) {
    return row.cells.size() == width && !row.cells.back().empty();
  };
  if (width <= 3 || rows.size() == 1 || !std::ranges::all_of(rows, as_wide)) return {{{sif}}};
  Layout list = sif;
  list.shape = Layout::Shape::list;
  list.target = 2;
  const std::string_view subject = "the cells after the third";
  return {{{sif, std::string(subject), "more targets", "--format sif", rows[0].line},
           {list, std::string(subject), "other data", "--source-column 1 --sign-column 2 --target-column 3",
            rows[0].line}},
          true};
}

}  // namespace sglmy::detail
