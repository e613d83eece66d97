#include "io/formats/table.hpp"

#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/formats.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

constexpr std::size_t sample_rows = 200;
constexpr std::size_t sample_cells = 10'000;

/// Returns the cursor after the last `# Vertex:` comment, whose quoted name may span lines.
Rows read_preamble(Rows rows, Preamble& preamble, GraphBuilder& builder) {
  constexpr std::size_t comments_kept = 8;
  Rows start = rows;
  for (std::size_t count = 1; rows.next_line() && rows.is_comment(); ++count) {
    const std::string_view line = rows.raw();
    if (line.starts_with(vertex_tag)) {
      rows.split(vertex_tag.size());
      if (rows.cells().size() != 1) rows.fail("a '# Vertex:' comment needs one name");
      builder.vertex(rows.cells()[0]);
      start = rows;
      continue;
    }
    if (preamble.comments.size() == comments_kept) preamble.comments.erase(preamble.comments.begin());
    preamble.comments.push_back(rows);
    if (line.starts_with("# Undirected graph:") || line.starts_with("# Undirected graph ("))
      preamble.undirected = true;
    if (count == 2 && line.starts_with("# GMT ") && builder.options().format.empty())
      rows.fail("this is NetworkX's adjacency list, which sglmy does not read; use networkx.write_graphml");
    if (!rows.try_split(1) || rows.cells().empty()) continue;
    const Cells& cells = rows.cells();
    if (line[0] == '%' && count == 1 && is_among(cells[0], "sym asym bip")) {
      preamble.konect = true;
      preamble.bipartite = cells[0] == "bip";
      preamble.undirected = cells[0] != "asym";
      if (cells.size() > 1 && cells[1] == "dynamic" && !builder.options().ignore_signs)
        rows.fail(
            "in a dynamic KONECT network -1 removes an edge, and is no sign; --unsigned reads every edge");
    } else if (preamble.konect && count == 2) {
      preamble.declared_rows = whole_number(cells[0]);
    } else if (cells.size() == 4 && cells[0] == "Nodes:" && cells[2] == "Edges:") {
      preamble.declared_rows = whole_number(cells[3]);
    }
  }
  return start;
}

/// The mark, '#' or '%', that starts a name in some row's second cell, and so may start one in a first cell.
char name_mark(std::string_view all) {
  for (const char mark : {'#', '%'}) {
    for (std::size_t at = all.find(mark); at != std::string_view::npos; at = all.find(mark, at + 1)) {
      if (at == 0 || !is_marked_name(all.substr(at))) continue;
      constexpr std::size_t longest_name = 200;
      std::string_view before = all.substr(0, at).substr(at - std::min(at, longest_name));
      before.remove_prefix(before.find_last_of("\r\n") + 1);
      if (before.empty() || std::string_view(" \t,;").find(before.back()) == std::string_view::npos) continue;
      const bool tabbed = before.back() == '\t';
      // Among the labels of a matrix, after its empty corner.
      if (before.size() == at && before.front() == before.back() && before.back() != ' ') return mark;
      before = trimmed(before);
      if (before.empty() || (starts_with_comment_mark(before) && !is_marked_name(before)) || before == "//")
        continue;
      const std::size_t gap =
          before.find_first_of(tabbed || before.back() == ',' || before.back() == ';' ? "\t,;" : " \t,;");
      if (gap == std::string_view::npos || gap + 1 == before.size()) return mark;
    }
  }
  return '\0';
}

std::vector<SampleRow> take_sample(Rows rows) {
  std::vector<SampleRow> sample;
  for (std::size_t cells = 0;
       sample.size() < sample_rows && (cells < sample_cells || sample.size() < 3) && rows.next();) {
    cells += rows.cells().size();
    rows.text().hold(2 * (rows.cells().size() * sizeof(std::string) + rows.raw().size()));
    sample.push_back({{rows.cells().begin(), rows.cells().end()}, rows.line(), rows.raw().starts_with('"')});
  }
  return sample;
}

bool is_relation(std::string_view cell, const SignReader& signs) {
  const auto sign = signs(cell);
  if (!sign) return is_among(lower_case(cell), "pp pd -- interacts interacts-with");
  return sign->value != 0 && !parse_number(cell);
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
  return delimiter == ' ' && only_tab_splits(rows, signs) ? '\t' : delimiter;
}

/// Whether the relation stands between the names, as in `a -> b`.
bool looks_like_sif(const Table& table, const GraphBuilder& builder) {
  const SignReader& signs = builder.signs();
  std::size_t triples = 0;
  std::size_t between = 0;
  std::size_t after = 0;
  for (const SampleRow& row : table.sample) {
    if (row.cells.size() < 3) continue;
    if (names_endpoints(row.cells) || promise_of(row.cells[1]) > Promise::label) return false;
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
  if (between == 0 || 2 * between < triples || (after > 0 && between < 4 * after)) return false;
  const auto is_joined_by_dash = [&](const SampleRow& row) {
    return row.cells.size() < 3 || signs(row.cells[1]).value_or(Sign{}).form == Sign::dash;
  };
  if (std::ranges::all_of(table.sample, is_joined_by_dash))
    builder.origin().fail(table.sample[0].line,
                          "the dash between the names may be a negative sign or just an edge; pass --format "
                          "sif, with --unsigned if it is no sign");
  const std::size_t width = table.sample[0].cells.size();
  const auto as_wide = [&](const SampleRow& row) {
    return row.cells.size() == width && !row.cells.back().empty();
  };
  if (width > 3 && table.sample.size() > 1 && std::ranges::all_of(table.sample, as_wide))
    builder.origin().fail(
        table.sample[0].line,
        "the cells after the third may be more targets or other data; pass --format sif, or "
        "--source-column 1 --sign-column 2 --target-column 3");
  return true;
}

/// A matrix that is not square, or whose labels do not match, must not pass for a list of its first two
/// columns.
void refuse_values_as_names(const Table& table, const GraphBuilder& builder) {
  if (table.sample.empty() || table.preamble.konect || names_endpoints(table.header) ||
      paired_columns(table.header))
    return;
  const auto promising = [](const std::string& name) { return promise_of(name) > Promise::label; };
  if (table.header.size() < 3 || std::ranges::any_of(table.header, promising)) return;
  bool small = true;
  bool zero = false;
  bool unlike_names = false;
  bool unit_targets = true;
  for (const SampleRow& row : table.sample) {
    for (std::size_t i = 1; i < row.cells.size(); ++i) {
      if (row.cells[i].empty()) continue;
      const auto number = parse_number(row.cells[i]);
      if (!number) return;
      const auto value = number->integer();
      small = small && value >= -1 && value <= 1;
      zero = zero || value == 0;
      if (i != 1) continue;
      unlike_names = unlike_names || !value || *value < 0;
      unit_targets = unit_targets && value && (*value == 1 || *value == -1);
    }
  }
  const std::uint64_t line = table.sample[0].line;
  if (table.header.size() == 3 && unlike_names && unit_targets && table.sample.size() > 2)
    builder.origin().fail(line,
                          "the second column may hold signs or targets; pass --format sif or --format edges");
  if (table.header.size() > 3 && (unlike_names || (small && zero && table.sample.size() > 2)))
    builder.origin().fail(
        line,
        "this looks like a matrix, but it is not square or its row and column labels differ; "
        "--format matrix or --format edges settles it");
}

/// In rows such as `(1, 2)` the brackets would end up in the names.
void refuse_tuples(const Table& table, const Origin& origin) {
  const auto is_tuple = [](const SampleRow& row) {
    return !row.quoted && row.cells[0].find_first_of("([{") == 0 &&
           row.cells[0].find_first_of(")]}") == std::string::npos;
  };
  if (!table.sample.empty() && std::ranges::all_of(table.sample, is_tuple))
    origin.fail(table.sample[0].line,
                "the rows are in brackets; take those out, or put names that hold them in double quotes");
}

/// RACIPE's header over nothing but its two codes.
bool looks_like_topo(const Table& table, const ReadOptions& options) {
  if (!options.sign_map.empty() || table.header_row.size() != 3 ||
      column_key(table.header_row[0]) != "source" || column_key(table.header_row[1]) != "target" ||
      column_key(table.header_row[2]) != "type")
    return false;
  bool any = false;
  for (Rows rows = table.rows; rows.next();) {
    if (rows.line() <= table.last_skipped_line) continue;
    if (rows.cells().size() < 3 || !is_among(rows.cells()[2], "1 2")) return false;
    any = true;
  }
  return any;
}

}  // namespace

void read_table(const Text& text, TableFormat format, GraphBuilder& builder) {
  const ReadOptions& options = builder.options();
  Table table{.rows = Rows(text)};
  table.rows = read_preamble(table.rows, table.preamble, builder);
  table.rows.set_name_mark(name_mark(text.view()));
  const bool has_columns = !(options.source_column + options.target_column + options.sign_column).empty();
  const bool guess = format == TableFormat::any && !has_columns && !table.preamble.konect;
  builder.result().format = "edges";
  if (format <= TableFormat::edges && looks_like_dict_list(table.rows))
    return read_dict_list(table.rows, builder);
  if (format == TableFormat::sif) return read_sif(table.rows, builder);

  table.rows.set_delimiter(table_delimiter(table.rows, builder));
  if (format == TableFormat::matrix) return read_matrix(table.rows, builder);
  table.sample = take_sample(table.rows);
  if (!has_commented_header(table)) refuse_tuples(table, text);
  if (guess && !has_commented_header(table) && looks_like_matrix(table.rows, builder.signs()))
    return read_matrix(table.rows, builder);
  if (guess && !has_commented_header(table) && looks_like_sif(table, builder))
    return read_sif(table.rows, builder);

  find_header(table, builder);
  if (table.sample.empty() && !table.has_header && builder.names().size() == 0)
    text.fail(0, "the file is empty but for comments and empty rows");
  if (guess) refuse_values_as_names(table, builder);
  read_edge_list(table, format == TableFormat::topo || (guess && looks_like_topo(table, options)), builder);
}

}  // namespace sglmy::detail
