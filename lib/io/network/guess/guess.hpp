// The guessers. Each looks at a table and proposes layouts; none reads it, and none warns.
#pragma once

#include "io/network/columns.hpp"
#include "io/network/table.hpp"
#include "io/table/layout.hpp"
#include "io/table/preamble.hpp"

#include <span>

namespace sglmy::detail {

struct SampleRow {
  std::vector<std::string> cells;
  std::uint64_t line = 0;
  bool quoted = false;
};
using Sample = std::span<const SampleRow>;

/// What the guessers look at.
struct Table {
  const GraphBuilder& builder;  ///< For its options, and its reader of signs.
  TableFormat format;
  Rows rows;  ///< After the lines that the user skips, with the delimiter set.
  Preamble preamble = {};
  std::vector<SampleRow> sample = {};  ///< The first rows.

  [[nodiscard]] const ReadOptions& options() const { return builder.options(); }
  [[nodiscard]] const SignReader& signs() const { return builder.signs(); }
  /// Whether rows may be taken as titles: the user did not say how many to skip, and a person laid it out.
  [[nodiscard]] bool may_have_titles() const;
  /// A layout with all that the user said.
  [[nodiscard]] Layout layout(Layout::Shape shape) const;
};

struct Proposal {
  Layout layout;
  /// For a message: "`subject` was taken as `what`; `flags` confirms that". Empty if there is no doubt.
  std::string subject = {};
  std::string what = {};
  std::string flags = {};
  std::uint64_t line = 0;
  /// It leaves out a row that may be data, so it needs a warning even if it has no rival.
  bool drops_rows = false;
  Doubts doubts = {};
};

/// The first is the plain reading, unless `undecided`.
struct Proposals {
  std::vector<Proposal> all;
  bool undecided = false;
};

/// Reads the preamble, settles the delimiter and takes a sample.
Table survey(const Rows& start, TableFormat format, const GraphBuilder& builder);
/// At least one. It refuses a table that has no layout, with the cause.
Proposals propose(const Table& table);

/// For a list: with and without a header, titles and a line of counts.
std::vector<Proposal> propose_lists(const Table& table);
/// The names of the columns, if a comment has them, as in `# FromNodeId ToNodeId Sign`.
std::optional<std::vector<std::string>> commented_header(const Table& table);

/// Whether a row is a header, by what it holds and by how it differs from the rows under it.
enum class RowVerdict : std::uint8_t { data, likely_data, likely_header, header };
RowVerdict judge_row(const Table& table, std::size_t k);
/// Whether row `k` has usual names of columns, or one that an option gives.
bool has_known_headings(const Table& table, std::size_t k);
/// Whether one of the first two cells of row `k` is a vertex in a later row.
bool recurs(const Table& table, std::size_t k);
/// Whether row `k` has a sign in some cell from `from` on.
bool holds_sign(const Table& table, std::size_t k, std::size_t from = 0);

/// Fills in the headings and the role of each column of a list. Returns whether the signs' name promises
/// signs.
bool assign_roles(const Table& table, Layout& layout, Doubts& doubts);

/// How well a table does as a matrix: not at all, as well as it does as a list, or better.
enum class MatrixFit : std::uint8_t { no, either, yes };
struct MatrixGuess {
  Layout layout;
  MatrixFit fit = MatrixFit::no;
  std::size_t size = 0;
  std::string corner_in_doubt = {};  ///< It may say that the rows are the targets.
};
/// With the format `matrix`, it always fits.
MatrixGuess guess_matrix(const Table& table);
/// Refuses a matrix that is not square, lest it pass for a list of its first two columns.
void refuse_flawed_matrix(const Table& table, const Layout& list);

/// Whether the relation stands between the names, as in `a -> b`. The proposals are empty if it does not.
Proposals guess_sif(const Table& table);
bool is_relation(std::string_view cell, const SignReader& signs);

// Facts about a sample.
std::size_t filled_cells(const SampleRow& row);
/// The commonest number of cells, and of those the one that comes first.
std::size_t usual_width(Sample sample);
/// Whether `cells` read `first`, `first + 1` and so on.
bool counts_up(Header cells, std::uint64_t first);
bool first_column_counts(Sample sample);
/// The rows of the sample that are data by a layout.
Sample data_rows(const Table& table, const Layout& layout);

}  // namespace sglmy::detail
