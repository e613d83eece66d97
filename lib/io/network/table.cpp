#include "io/network/table.hpp"

#include <sglmy/error.hpp>

#include "io/network/execute.hpp"
#include "io/network/guess/guess.hpp"
#include "io/network/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace sglmy::detail {
namespace {

/// Puts in the result what was read, and the flags that say so.
void announce_layout(const Table& table, const Layout& layout, bool expects_signs, GraphBuilder& builder) {
  using Shape = Layout::Shape;
  const bool topo = layout.codes || table.format == TableFormat::topo;
  builder.result().format = layout.shape == Shape::matrix ? "matrix"
                            : layout.shape == Shape::sif  ? "sif"
                            : topo                        ? "topo"
                                                          : "edges";
  builder.state("--format", builder.result().format);
  if (!table.rows.is_grid() && layout.shape != Shape::dicts)
    builder.state("--delimiter", delimiter_name(layout.delimiter));
  // A line of counts is what the file says of itself. To skip it would be to lose its isolated vertices.
  if (layout.vertex_count == 0) builder.state("--skip-rows", std::to_string(layout.skip_rows));
  if (layout.shape == Shape::dicts) return;
  const bool labelled = layout.shape == Shape::matrix && !layout.headings.empty();
  builder.state(layout.header || labelled ? "--header" : "--no-header");
  if (layout.shape != Shape::list) return;
  builder.result().source_column = column_title(layout.headings, layout.source);
  builder.result().target_column = column_title(layout.headings, layout.target);
  builder.state("--source-column", std::to_string(layout.source + 1));
  builder.state("--target-column", std::to_string(layout.target + 1));
  announce({layout.sign, layout.inhibition, layout.weight, expects_signs}, layout.headings, true, builder);
}

/// Completes a proposal and executes it. Returns the doubts about it.
Doubts carry_out(const Table& table, Proposal proposal, GraphBuilder& builder) {
  Layout& layout = proposal.layout;
  const bool expects_signs =
      layout.shape == Layout::Shape::list && assign_roles(table, layout, proposal.doubts);
  announce_layout(table, layout, expects_signs, builder);
  execute(table.rows, table.preamble, layout, builder);
  return std::move(proposal.doubts);
}

/// The graph that `read` gives a builder of its own, if it accounts for the whole table. What is not a matter
/// of layout, such as a conflict, does not count against it.
template <class Read>
std::optional<Graph> rehearse(const Origin& origin, ReadOptions options, const Read& read) {
  options.strict = options.weights = false;
  options.threshold.clear();
  options.conflicts = Conflicts::first;
  const Origin scratch(origin.name(), options.control);  // what it holds of the budget is let go with it
  try {
    GraphBuilder builder(scratch, options);
    read(builder);
    return builder.finish().graph;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// The proposal to execute, and the warning that goes with it. If none stands, it is the first, for its
/// error.
std::pair<const Proposal*, std::string> decide(const Table& table, const Proposals& proposals) {
  const Proposal* chosen = nullptr;
  const Proposal* rival = nullptr;
  std::optional<Graph> graph;
  for (const Proposal& proposal : proposals.all) {
    if (proposals.all.size() == 1) break;
    const auto found = rehearse(table.rows.origin(), table.options(),
                                [&](GraphBuilder& builder) { carry_out(table, proposal, builder); });
    if (!found) continue;
    if (chosen == nullptr) {
      chosen = &proposal;
      graph = found;
    } else if (*found != *graph) {
      rival = &proposal;
    }
  }
  if (rival != nullptr && proposals.undecided)
    table.rows.origin().fail(chosen->line,
                             fmt::format("{} can be read as {} or as {}; pass {} or {}", chosen->subject,
                                         chosen->what, rival->what, chosen->flags, rival->flags));
  if (chosen == nullptr) chosen = proposals.all.data();
  if (rival == nullptr && !chosen->drops_rows) return {chosen, ""};
  return {
      chosen,
      fmt::format("{} was taken as {}; {} confirms that{}", chosen->subject, chosen->what, chosen->flags,
                  rival != nullptr ? fmt::format(", and {} takes it as {}", rival->flags, rival->what) : "")};
}

/// The table as it reads with these options, with no word on how.
std::optional<Graph> read_otherwise(const Rows& start, TableFormat format, const ReadOptions& options) {
  return rehearse(start.origin(), options, [&](GraphBuilder& builder) {
    const Table table = survey(start, format, builder);
    const Proposals proposals = propose(table);
    carry_out(table, *decide(table, proposals).first, builder);
  });
}

/// Advice for a list that is refused for one of its first rows, if leaving those out reads it.
std::string advise_skipping(const Rows& start, const Table& table, Layout layout) {
  constexpr std::size_t most_skipped = 3;
  const Sample rows = data_rows(table, layout);
  ReadOptions options = table.options();
  std::string flags;
  if (layout.header) {
    // The headings go too, so the columns must be said.
    try {
      Doubts doubts;
      assign_roles(table, layout, doubts);
    } catch (const InputError&) {
      return "";
    }
    if (layout.inhibition || layout.direction || layout.codes || layout.headings.size() != usual_width(rows))
      return "";
    options.header = false;
    options.source_column = std::to_string(layout.source + 1);
    options.target_column = std::to_string(layout.target + 1);
    options.sign_column = layout.sign ? std::to_string(*layout.sign + 1) : "";
    options.weight_column = layout.weight ? std::to_string(*layout.weight + 1) : "";
    options.ignore_signs = !layout.sign;
    flags = fmt::format(" --no-header --source-column {} --target-column {} {}{}", options.source_column,
                        options.target_column,
                        layout.sign ? "--sign-column " + options.sign_column : "--unsigned",
                        layout.weight ? " --weight-column " + options.weight_column : "");
  }
  for (std::size_t k = 0; k < most_skipped && k + 2 < rows.size(); ++k) {
    // A row that names vertices is flawed data, and to leave it out would give a wrong graph.
    const std::size_t index = static_cast<std::size_t>(rows.data() - table.sample.data()) + k;
    if (recurs(table, index) && !(filled_cells(rows[k]) < filled_cells(rows[k + 1]) && k == 0 &&
                                  !layout.header && whole_number(rows[k].cells[0])))
      break;
    options.skip_rows = rows[k + 1].line - 1;
    if (read_otherwise(start, table.format, options))
      return fmt::format("; if the data starts on {}, pass --skip-rows {}{}",
                         start.origin().place(rows[k + 1].line), *options.skip_rows, flags);
  }
  return "";
}

/// Advice for a matrix that is refused for its labels. A few that differ are slips, which no flag mends.
std::string advise_labels(const Rows& start, const Table& table, const Layout& layout) {
  const auto graph = read_otherwise(start, TableFormat::matrix, table.options());
  if (!graph || graph->vertex_count() <= layout.headings.size() + 1) return "";
  return "; if each label is a vertex, pass --format matrix";
}

void read_rows(const Rows& start, TableFormat format, GraphBuilder& builder) {
  const Table table = survey(start, format, builder);
  const Proposals proposals = propose(table);
  const auto [chosen, warning] = decide(table, proposals);
  const Layout& layout = chosen->layout;
  const ReadOptions& options = builder.options();
  if (layout.shape == Layout::Shape::dicts && (options.header.value_or(false) || !options.delimiter.empty()))
    start.origin().fail(0, "--header and --delimiter do not apply to rows that end in a dictionary");
  Doubts doubts;
  try {
    doubts = carry_out(table, *chosen, builder);
  } catch (const InputError& error) {
    // If it reads without --strict, the refusal is a warning, which has its own advice.
    if (options.strict && read_otherwise(start, format, options)) throw;
    std::string advice;
    if (layout.shape == Layout::Shape::list && table.may_have_titles())
      advice = advise_skipping(start, table, layout);
    if (layout.shape == Layout::Shape::matrix && layout.square) advice = advise_labels(start, table, layout);
    throw InputError(error.what() + advice);
  }
  if (!warning.empty()) builder.warn(chosen->line, warning);
  for (const std::string& doubt : doubts) builder.warn(0, doubt);
}

}  // namespace

void read_table(const Text& text, TableFormat format, GraphBuilder& builder) {
  read_rows(Rows(text), format, builder);
}

void read_table(const Grid& grid, TableFormat format, GraphBuilder& builder) {
  read_rows(Rows(grid), format, builder);
}

bool is_plausible_table(const Grid& grid, const ReadOptions& options) {
  ReadOptions unsigned_too = options;
  unsigned_too.ignore_signs = true;
  const std::array<const ReadOptions*, 2> attempts = {&options, &unsigned_too};
  return std::ranges::any_of(attempts, [&](const ReadOptions* attempt) {
    const auto graph = read_otherwise(Rows(grid), TableFormat::any, *attempt);
    return graph && !graph->arrows().empty();
  });
}

}  // namespace sglmy::detail
