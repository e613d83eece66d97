// Edge lists: CSV, TSV, SNAP, KONECT and RACIPE's topologies.
#include <sglmy/error.hpp>

#include "base/escape.hpp"
#include "io/formats/table.hpp"
#include "io/table/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ostream>
#include <set>
#include <utility>

namespace sglmy {
namespace detail {
namespace {

std::optional<std::size_t> column_with_key(Header header, std::string_view key) {
  const auto found = std::ranges::find(header, key, column_key);
  if (found == header.end()) return std::nullopt;
  return static_cast<std::size_t>(found - header.begin());
}

class EdgeListReader {
 public:
  EdgeListReader(const Table& table, bool topo, GraphBuilder& builder)
      : table_(table),
        builder_(builder),
        ends_(choose_endpoints(table.header, builder)),
        topo_(topo && !builder.options().ignore_signs),
        delimited_(table.rows.delimiter() != ' ') {
    builder.result().source_column = column_title(table.header, ends_.source);
    builder.result().target_column = column_title(table.header, ends_.target);
    if (topo) builder.result().format = "topo";
    if (table.preamble.undirected) builder.declare_undirected();
    check_index();
    choose_sign();
    check_targets();
    find_direction();
    needed_ = 1 + std::max({ends_.source, ends_.target, sign_.value_or(0), inhibition_.value_or(0),
                            direction_.value_or(0)});
  }

  void read() {
    bool marked_rows = false;
    for (Rows rows = table_.rows; rows.next_line();) {
      if (rows.is_comment()) {
        marked_rows = marked_rows || is_commented_row(rows);
        continue;
      }
      rows.split();
      if (is_data(rows)) take(rows);
    }
    if (marked_rows) take_marked_rows();
    if (const auto declared = table_.preamble.declared_rows; declared && rows_read_ < *declared)
      builder_.warn(0, fmt::format("its comments declare {} edges, but it has {}; it may be cut short",
                                   *declared, rows_read_));
  }

 private:
  [[nodiscard]] bool is_data(const Rows& rows) const {
    const Cells& cells = rows.cells();
    if (rows.line() <= table_.last_skipped_line || cells.empty() || (cells[0].empty() && rows.filled() == 0))
      return false;
    return !std::ranges::equal(cells, table_.header_row);  // files that were joined repeat their header
  }

  /// A first column that was passed over for its name alone, such as "id", is no index if its values repeat.
  void check_index() const {
    const ReadOptions& options = builder_.options();
    if (ends_.source != 1 || ends_.target != 2 || !options.source_column.empty() ||
        !options.target_column.empty() || names_endpoints(table_.header) || paired_columns(table_.header) ||
        promise_of(table_.header[0]) != Promise::nothing || !options.sign_column.empty())
      return;
    std::set<std::string_view> seen;
    for (const SampleRow& row : table_.sample)
      if (!row.cells[0].empty() && !seen.insert(row.cells[0]).second)
        builder_.origin().fail(row.line,
                               "the first column may be an index or a vertex; say which columns hold the "
                               "ends with --source-column and --target-column");
  }

  void choose_sign() {
    const ReadOptions& options = builder_.options();
    // OmniPath has a flag for each sign.
    const auto stimulation = column_with_key(table_.header, "isstimulation");
    const auto inhibition = column_with_key(table_.header, "isinhibition");
    if (stimulation && inhibition && options.sign_column.empty() && !options.ignore_signs) {
      sign_ = stimulation;
      inhibition_ = inhibition;
      builder_.result().sign_column = table_.header[*stimulation] + ", " + table_.header[*inhibition];
      return;
    }
    SignChooser chooser(table_.header, ends_, builder_);
    for (Rows rows = table_.rows; chooser.needs_values() && rows.next();) {
      if (!is_data(rows)) continue;
      for (std::size_t i = 0; i < rows.cells().size(); ++i) chooser.see(rows.line(), i, rows.cells()[i]);
    }
    sign_ = chooser.choose();
  }

  /// A table of vertices and their signs has two columns too. Its first row may be a header.
  void check_targets() const {
    if (sign_ || table_.sample.empty() || names_endpoints(table_.header) ||
        !builder_.options().target_column.empty())
      return;
    std::set<int> signs;
    for (const SampleRow& row : std::span(table_.sample).subspan(1)) {
      const auto sign =
          row.cells.size() > ends_.target ? builder_.signs()(row.cells[ends_.target]) : std::nullopt;
      if (!sign || sign->value == 0 ||
          (sign->is_number() && !sign->is_bare() && whole_number(row.cells[ends_.target])))
        return;
      signs.insert(sign->value);
    }
    if (signs.size() == 2)
      builder_.warn(0,
                    "the targets look like signs, so a column may be missing; --target-column confirms them");
  }

  /// Gephi says in a column whether each edge is directed.
  void find_direction() {
    const auto column = column_with_key(table_.header, "type");
    if (!column || column == sign_ || table_.sample.empty() || table_.sample[0].cells.size() <= *column)
      return;
    if (is_direction_word(table_.sample[0].cells[*column])) direction_ = column;
  }

  void check_width(const Rows& rows) const {
    const Cells& cells = rows.cells();
    const std::size_t width = table_.header.size();
    const bool loose = table_.preamble.konect || (table_.has_header && needed_ < width && !delimited_);
    const auto is_filled = [](std::string_view cell) { return !cell.empty(); };
    const std::size_t least = loose || delimited_ ? needed_ : width;
    if (cells.size() < least) {
      const bool lacks_sign =
          sign_ && cells.size() > std::max(ends_.source, ends_.target) && cells.size() <= *sign_;
      rows.fail(fmt::format("the row is too short{}: it has {} of {} cells",
                            lacks_sign ? " to have a sign" : "", cells.size(), width));
    }
    if (!(loose && (sign_ || builder_.options().ignore_signs)) &&
        std::ranges::any_of(std::span(cells).subspan(std::min(width, cells.size())), is_filled))
      rows.fail(
          fmt::format("the row has {} cells where {} are expected; put a name that holds {} in double quotes",
                      cells.size(), width, delimited_ ? "the delimiter" : "a space"));
  }

  Vertex vertex(const Rows& rows, std::size_t column) {
    const std::string_view name = rows.cells()[column];
    const bool is_source = column == ends_.source;
    if (name.empty() && !builder_.names().find(name))
      rows.fail(fmt::format("the {} is empty", is_source ? "source" : "target"));
    // Each side of a bipartite KONECT network is numbered from 1.
    if (table_.preamble.bipartite) return builder_.vertex(fmt::format("{}{}", is_source ? 'L' : 'R', name));
    return builder_.vertex(name);
  }

  void take(const Rows& rows) {
    const Cells& cells = rows.cells();
    if (cells.size() != table_.header.size()) check_width(rows);
    ++rows_read_;
    const Link link{.tail = vertex(rows, ends_.source),
                    .head = vertex(rows, ends_.target),
                    .line = rows.line(),
                    .both_ways = direction_ ? is_among(lower_case(cells[*direction_]), "undirected mutual")
                                            : table_.preamble.undirected};
    if (!sign_) return builder_.add(link);
    if (!inhibition_) return builder_.add(link, topo_ ? topo_sign(rows, cells[*sign_]) : cells[*sign_]);
    const bool stimulates = flag(rows, *sign_);
    const bool inhibits = flag(rows, *inhibition_);
    if (stimulates) builder_.add(link, "+");
    if (inhibits) builder_.add(link, "-");
    if (!stimulates && !inhibits) builder_.add(link, "?");
  }

  [[nodiscard]] bool flag(const Rows& rows, std::size_t column) const {
    const std::string value = lower_case(rows.cells()[column]);
    if (!is_among(value, "0 1 0.0 1.0 true false"))
      rows.fail(fmt::format("{} is {}, not true or false", excerpt(table_.header[column]), excerpt(value)));
    return value[0] == '1' || value[0] == 't';
  }

  [[nodiscard]] std::string_view topo_sign(const Rows& rows, std::string_view cell) const {
    const auto sign = builder_.signs()(cell);
    if (!sign || !sign->is_number() || sign->form <= Sign::one) return cell;
    if (sign->form == Sign::two) return "-1";
    rows.fail(
        fmt::format("the type {} is neither 1 (activation) nor 2 (inhibition); say what it means with "
                    "--sign-map",
                    excerpt(cell)));
  }

  /// Whether a comment such as `#a,b,1` would do as a row. If so, `rows` is left split.
  [[nodiscard]] bool is_commented_row(Rows& rows) const {
    if (rows.line() <= table_.last_skipped_line || !is_marked_name(trimmed(rows.raw()))) return false;
    Rows ahead = rows;
    if (!ahead.try_split() || ahead.cells().size() != table_.header.size()) return false;
    if (sign_ ? !builder_.signs()(ahead.cells()[*sign_])
              : table_.sample.empty() || rows.line() < table_.sample[0].line)
      return false;
    rows.split();
    return true;
  }

  /// Such a line is a row that was commented out, unless a program wrote the table and the rest is no vertex.
  void take_marked_rows() {
    std::array<bool, 2> warned = {};
    for (Rows rows = table_.rows; rows.next_line();) {
      if (!rows.is_comment()) {
        rows.split();
      } else if (is_commented_row(rows)) {
        const std::string_view first = rows.cells()[0];
        const bool is_name = delimited_ && !table_.header_row.empty() && ends_.source == 0 &&
                             !builder_.names().find(first.substr(1));
        if (!std::exchange(warned[is_name ? 1 : 0], true))
          builder_.warn(rows.line(),
                        fmt::format("the line that starts with {} was taken as {}; put a name like that "
                                    "in double quotes, and a space after a comment's '{}'",
                                    excerpt(first), is_name ? "an arrow" : "a comment", first[0]));
        if (is_name) take(rows);
      }
    }
  }

  const Table& table_;
  GraphBuilder& builder_;
  Endpoints ends_;
  bool topo_;
  bool delimited_;
  std::optional<std::size_t> sign_;
  std::optional<std::size_t> inhibition_;
  std::optional<std::size_t> direction_;
  std::size_t needed_ = 2;
  std::uint64_t rows_read_ = 0;
};

bool is_written(const Graph& graph, const Arrow& arrow) {
  return !graph.is_undirected() || arrow.tail < arrow.head;
}

/// Whether the rows alone would bring in every vertex, in order.
bool rows_name_vertices(const Graph& graph) {
  Vertex next = 0;
  for (const Arrow& arrow : graph.arrows()) {
    if (!is_written(graph, arrow)) continue;
    for (const Vertex v : {arrow.tail, arrow.head}) {
      if (v > next) return false;
      if (v == next) ++next;
    }
  }
  return next == graph.vertex_count() && !graph.find("");
}

}  // namespace

void read_edge_list(const Table& table, bool topo, GraphBuilder& builder) {
  EdgeListReader(table, topo, builder).read();
}

}  // namespace detail

void write_edge_list(std::ostream& out, const Graph& graph) {
  std::vector<std::string> cells;
  for (const std::string& name : graph.names()) {
    if (name.find('\0') != std::string::npos)
      throw InputError(
          fmt::format("the name {} holds a zero byte, which no text file can", detail::excerpt(name)));
    cells.push_back(detail::table_cell(name));
  }
  // All that is not an arrow goes in comments, which other programs skip.
  if (graph.is_undirected()) out << "# Undirected graph: each edge is listed once\n";
  if (!detail::rows_name_vertices(graph))
    for (const std::string& cell : cells) out << detail::vertex_tag << cell << '\n';
  out << detail::written_header << '\n';
  for (const Arrow& arrow : graph.arrows())
    if (detail::is_written(graph, arrow))
      out << cells[arrow.tail] << '\t' << cells[arrow.head] << (arrow.sign > 0 ? "\t1\n" : "\t-1\n");
}

}  // namespace sglmy
