// Edge lists: CSV, TSV, SNAP, KONECT, Cytoscape's tables and RACIPE's topologies.
#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "io/network/directions.hpp"
#include "io/network/execute.hpp"
#include "io/network/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace sglmy::detail {
namespace {

class ListReader {
 public:
  ListReader(const Preamble& preamble, const Layout& layout, GraphBuilder& builder)
      : preamble_(preamble),
        layout_(layout),
        builder_(builder),
        needed_(1 + std::max({layout.source, layout.target, layout.sign.value_or(0),
                              layout.inhibition.value_or(0), layout.direction.value_or(0)})),
        separate_weight_(layout.weight &&
                         (layout.weight != layout.sign || !builder.options().sign_map.empty())) {}

  void read(const Rows& start) {
    if (preamble_.undirected) builder_.declare_undirected();
    Body body(start, layout_);
    while (body.next()) take(body);
    if (body.met_marked()) take_marked_rows(Body(start, layout_));
    if (preamble_.rows && rows_read_ < *preamble_.rows)
      builder_.warn(0, fmt::format("its comments declare {} edges, but it has {}; it may be cut short",
                                   *preamble_.rows, rows_read_));
    if (preamble_.bipartite) {
      add_unlisted("L", preamble_.vertex_counts[0]);
      add_unlisted("R", preamble_.vertex_counts[1]);
    } else {
      add_unlisted("",
                   std::max({layout_.vertex_count, preamble_.vertex_counts[0], preamble_.vertex_counts[1]}));
    }
  }

 private:
  Vertex vertex(const Rows& row, std::string_view name, End end) {
    if (name.empty() && !builder_.find(name))
      row.fail(fmt::format("a vertex is missing: the {} is empty", end == End::source ? "source" : "target"));
    // Each side of a bipartite KONECT network is numbered from 1.
    if (preamble_.bipartite)
      return builder_.vertex(fmt::format("{}{}", end == End::source ? 'L' : 'R', name));
    return builder_.vertex(name);
  }

  [[nodiscard]] Direction direction(const Rows& row) const {
    const std::string_view cell = layout_.direction ? row.cells()[*layout_.direction] : "";
    if (cell.empty()) return preamble_.undirected ? Direction::both : Direction::forward;
    const std::string& heading = layout_.headings[*layout_.direction];
    if (const auto found = direction_of(cell)) return *found;
    if (const auto truth = truth_of(cell); truth && is_direction_flag(heading))
      return *truth ? Direction::forward : Direction::both;
    const ReadOptions& options = builder_.options();
    if (!options.directed && !options.undirected && cell != "->" && cell != "-->" && cell != "\u2192")
      row.fail(
          fmt::format("{} is {}, which is no direction that sglmy knows; --directed takes every row as an "
                      "arrow, and --undirected as an edge",
                      excerpt(heading), excerpt(cell)));
    return Direction::forward;
  }

  /// A whole row under a header, with no target and no sign, as in `a,,`. One that was cut short is not.
  [[nodiscard]] bool is_lone_vertex(const Rows& row) const {
    const bool has_direction = layout_.direction && !row.cells()[*layout_.direction].empty();
    return layout_.header && layout_.headings.size() > 2 && row.cells().size() == layout_.headings.size() &&
           row.filled() == (has_direction ? 2U : 1U);
  }

  void take(const Body& body) {
    const Rows& row = body.row();
    const Cells& cells = row.cells();
    if (cells.size() != layout_.headings.size()) body.check_width(needed_);
    if (rows_read_++ == 0) first_line_ = row.line();
    EdgeName ends{cells[layout_.source], {}, cells[layout_.target]};
    if (layout_.source == layout_.target) {
      const auto name = split_edge_name(ends.source);
      if (!name || split_edge_name(name->target))
        row.fail(fmt::format("{} cannot be split as 'A (kind) B' in just one way", excerpt(ends.source)));
      ends = *name;
    }
    const Direction way = direction(row);
    if (ends.target.empty() && is_lone_vertex(row)) {
      vertex(row, ends.source, End::source);
      if (way == Direction::both) builder_.declare_undirected();
      return;
    }
    Link link{vertex(row, ends.source, End::source), vertex(row, ends.target, End::target), row.line()};
    link.both_ways = way == Direction::both;
    if (way == Direction::backward) std::swap(link.tail, link.head);

    std::optional<std::string_view> weight;
    if (separate_weight_) weight = *layout_.weight < cells.size() ? cells[*layout_.weight] : "";
    if (layout_.inhibition)
      return add_flagged(link, cells[*layout_.sign], cells[*layout_.inhibition], weight, builder_);
    if (!layout_.sign) return weight ? builder_.add(link, "+", weight) : builder_.add(link);
    const std::string_view sign = layout_.sign == layout_.source ? ends.kind : cells[*layout_.sign];
    builder_.add(link, layout_.codes ? decoded(row, sign) : sign, weight);
  }

  [[nodiscard]] std::string_view decoded(const Rows& row, std::string_view cell) const {
    const auto sign = builder_.signs()(cell);
    if (!sign || !sign->is_number() || sign->form == Sign::zero) return cell;
    if (sign->form <= Sign::two) return sign->form == Sign::one && sign->value > 0 ? "+" : "-";
    row.fail(
        fmt::format("the type {} is neither 1 (activation) nor 2 (inhibition); say what it means with "
                    "--sign-map",
                    excerpt(cell)));
  }

  /// A comment such as `#a,b,1` is a row that was commented out, unless a program wrote the table and the
  /// rest of its first cell is no vertex.
  void take_marked_rows(Body body) {
    std::array<bool, 2> warned = {};
    while (body.next_marked()) {
      const Rows& row = body.row();
      if (layout_.sign ? !builder_.signs()(row.cells()[*layout_.sign])
                       : rows_read_ == 0 || row.line() < first_line_)
        continue;
      const std::string_view first = row.cells()[0];
      const bool is_name = layout_.delimiter != ' ' && layout_.header && layout_.source == 0 &&
                           !builder_.find(first.substr(1));
      if (!std::exchange(warned[is_name ? 1 : 0], true))
        builder_.warn(row.line(),
                      fmt::format("the line that starts with {} was taken as {}; put a name like that "
                                  "in double quotes, and a space after a comment's '{}'",
                                  excerpt(first), is_name ? "an arrow" : "a comment", first[0]));
      if (is_name) take(body);
    }
  }

  /// Adds those of `count` numbered vertices that are in no row.
  void add_unlisted(std::string_view prefix, std::uint64_t count) {
    if (count == 0) return;
    const Names& names = builder_.names();
    const std::uint64_t first = prefix.empty() && builder_.find("0") ? 0 : 1;
    std::uint64_t listed = 0;
    bool in_range = true;
    for (std::size_t v = 0; v < names.size(); ++v) {
      if (!names[v].starts_with(prefix)) continue;
      ++listed;
      const std::string_view digits = names[v].substr(prefix.size());
      const auto number = whole_number(digits);
      in_range = in_range && number && *number - first < count && (digits[0] != '0' || digits.size() == 1);
    }
    if (listed >= count) return;
    if (!in_range)
      return builder_.warn(0,
                           fmt::format("it declares {} vertices, but its rows name {} and do not number them "
                                       "in that range, so the others were left out",
                                       count, listed));
    const Origin& origin = builder_.origin();
    if (count - listed > limits::unlisted_vertices)
      origin.fail_limit(0, "the declared size", limits::unlisted_vertices,
                        "vertices that the file never mentions");
    for (std::uint64_t i = 0; i < count; ++i) {
      if ((i + 1) % (1U << 17U) == 0) origin.poll(i, count);
      builder_.vertex(fmt::format("{}{}", prefix, first + i));
    }
  }

  const Preamble& preamble_;
  const Layout& layout_;
  GraphBuilder& builder_;
  std::size_t needed_;
  bool separate_weight_;
  std::uint64_t rows_read_ = 0;
  std::uint64_t first_line_ = 0;
};

}  // namespace

void execute_list(const Rows& start, const Preamble& preamble, const Layout& layout, GraphBuilder& builder) {
  ListReader(preamble, layout, builder).read(start);
}

}  // namespace sglmy::detail
