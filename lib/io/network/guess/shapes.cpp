// Whether a table is a list, a matrix or a list of relations.
#include "base/escape.hpp"
#include "io/network/execute.hpp"
#include "io/network/guess/guess.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

/// In rows such as `(1, 2)` the brackets would end up in the names.
void refuse_tuples(const Table& table) {
  const auto is_tuple = [](const SampleRow& row) {
    return !row.quoted && row.cells[0].find_first_of("([{") == 0 &&
           row.cells[0].find_first_of(")]}") == std::string::npos;
  };
  if (!table.rows.is_grid() && !table.sample.empty() && std::ranges::all_of(table.sample, is_tuple))
    table.rows.origin().fail(
        table.sample[0].line,
        "the rows are in brackets; take those out, or put names that hold them in double quotes");
}

/// What the comments rule out.
void refuse_by_preamble(const Table& table) {
  const Origin& origin = table.rows.origin();
  if (table.preamble.adjacency_list != 0 && table.options().format.empty())
    origin.fail(table.preamble.adjacency_list,
                "this is NetworkX's adjacency list, which sglmy does not read; use networkx.write_graphml");
  if (table.preamble.dynamic && !table.options().ignore_signs)
    origin.fail(
        1, "in a dynamic KONECT network -1 removes an edge, and is no sign; --unsigned reads every edge");
}

void refuse_if_empty(const Table& table) {
  if (!table.sample.empty() || table.preamble.vertices.size() != 0 || commented_header(table)) return;
  if (table.rows.is_grid() && table.rows.grid().kind() != Grid::Kind::sheet) return;
  table.rows.origin().fail(0, table.options().skip_rows.value_or(0) != 0
                                  ? "the file is empty after the lines that --skip-rows leaves out"
                                  : "the file is empty but for comments and empty rows");
}

Proposals as_matrix(MatrixGuess guess) {
  Proposal proposal{std::move(guess.layout)};
  if (!guess.corner_in_doubt.empty())
    proposal.doubts.push_back(
        fmt::format("the corner says {}, but the rows were taken as the sources; write "
                    "'from/to' there to confirm that, or 'to/from' if the columns are",
                    excerpt(guess.corner_in_doubt)));
  return {{std::move(proposal)}};
}

}  // namespace

Proposals propose(const Table& table) {
  const ReadOptions& options = table.options();
  refuse_by_preamble(table);
  if (table.format <= TableFormat::edges && !table.rows.is_grid() && starts_with_dict_row(table.rows))
    return {{{table.layout(Layout::Shape::dicts)}}};
  refuse_if_empty(table);
  if (table.format == TableFormat::matrix) return as_matrix(guess_matrix(table));
  if (table.format == TableFormat::sif) return guess_sif(table);

  const bool commented = commented_header(table).has_value();
  if (!commented) refuse_tuples(table);
  const bool has_columns =
      !(options.source_column + options.target_column + options.sign_column + options.weight_column).empty();
  if (table.format != TableFormat::any || has_columns || table.preamble.konect || commented ||
      table.sample.empty())
    return {propose_lists(table)};

  MatrixGuess matrix = guess_matrix(table);
  if (matrix.fit == MatrixFit::yes) return as_matrix(std::move(matrix));
  if (matrix.fit == MatrixFit::either) {
    const std::size_t n = matrix.size;
    return {
        {{std::move(matrix.layout), "this", fmt::format("a {0} by {0} matrix", n), "--format matrix"},
         {propose_lists(table)[0].layout, "this", fmt::format("a list of {} arrows", n), "--format edges"}},
        true};
  }
  if (Proposals sif = guess_sif(table); !sif.all.empty()) return sif;
  std::vector<Proposal> lists = propose_lists(table);
  refuse_flawed_matrix(table, lists[0].layout);
  return {std::move(lists)};
}

}  // namespace sglmy::detail
