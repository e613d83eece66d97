// Adjacency matrices, with or without labels. The entry in row i and column j is the arrow from i to j.
#include "base/escape.hpp"
#include "io/network/entries.hpp"
#include "io/network/execute.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

/// A row and a column are one vertex if they have one label.
class Side {
 public:
  Side(GraphBuilder& builder, std::string_view noun) : builder_(builder), noun_(noun) {}

  void add(std::string_view label, std::uint64_t line) {
    const Origin& origin = builder_.origin();
    if (label.empty()) origin.fail(line, fmt::format("{} {} has no label", noun_, vertices_.size() + 1));
    const Vertex vertex = builder_.vertex(label);
    if (has(vertex)) origin.fail(line, fmt::format("two {}s are labelled {}", noun_, excerpt(label)));
    if (vertex >= has_.size()) has_.resize(2 * std::size_t{vertex} + 1);
    has_[vertex] = true;
    origin.grow(vertices_);
    vertices_.push_back(vertex);
  }
  [[nodiscard]] bool has(Vertex vertex) const { return vertex < has_.size() && has_[vertex]; }
  [[nodiscard]] const std::vector<Vertex>& vertices() const { return vertices_; }

  /// "the row 'x' has no column", or "" if each has its match.
  [[nodiscard]] std::string unmatched(const Side& other) const {
    const auto lacks = [&](Vertex vertex) { return !other.has(vertex); };
    const auto count = std::ranges::count_if(vertices_, lacks);
    if (count == 0) return "";
    return fmt::format("the {} {}{} no {}", noun_,
                       excerpt(builder_.names()[*std::ranges::find_if(vertices_, lacks)]),
                       count > 1 ? fmt::format(" and {} more have", count - 1) : " has", other.noun_);
  }

 private:
  GraphBuilder& builder_;
  std::string_view noun_;
  std::vector<Vertex> vertices_;
  std::vector<bool> has_;
};

void match_sides(const Side& rows, const Side& columns, bool must_match, GraphBuilder& builder) {
  const std::string lone_rows = rows.unmatched(columns);
  const std::string lone_columns = columns.unmatched(rows);
  if (lone_rows.empty() && lone_columns.empty()) return;
  const std::string cause =
      fmt::format("the labels of the matrix differ: {}{}{}", lone_rows,
                  lone_rows.empty() || lone_columns.empty() ? "" : ", and ", lone_columns);
  if (must_match) builder.origin().fail(0, cause);
  builder.warn(0, cause + "; each label was taken as a vertex");
}

}  // namespace

void execute_matrix(const Rows& start, const Layout& layout, GraphBuilder& builder) {
  const std::size_t offset = layout.row_labels ? 1 : 0;
  const bool both_labelled = layout.row_labels && !layout.headings.empty();
  std::size_t height = 0;
  for (Body body(start, layout); !both_labelled && !layout.headings.empty() && body.next();) ++height;
  if (height != 0 && height != layout.headings.size())
    builder.origin().fail(0, fmt::format("the matrix is not square: it has {} rows and {} columns", height,
                                         layout.headings.size()));

  Side rows(builder, "row");
  std::size_t widest = 0;
  for (Body body(start, layout); body.next();) {
    const Cells& cells = body.row().cells();
    const std::size_t i = rows.vertices().size();
    rows.add(layout.row_labels         ? std::string(cells[0])
             : layout.headings.empty() ? std::to_string(i)
                                       : layout.headings[i],
             body.row().line());
    widest = std::max(widest, cells.size() - offset);
  }
  Side columns(builder, "column");
  if (both_labelled) {
    for (const std::string& label : layout.headings) columns.add(label, 0);
    // Under the format `matrix`, a host's labelled table, such as a pivot, leaves nothing to guess.
    const bool told = !layout.square && start.is_grid() && start.grid().kind() == Grid::Kind::headed;
    if (!told) match_sides(rows, columns, layout.square, builder);
  }
  const std::vector<Vertex>& heads = (both_labelled ? columns : rows).vertices();
  if (!both_labelled && widest < heads.size())
    builder.origin().fail(
        0, fmt::format("the matrix is not square: it has {} rows and {} columns", heads.size(), widest));

  MatrixEntries entries(builder);
  Body body(start, layout);
  for (const Vertex tail : rows.vertices()) {
    body.next();
    const Rows& row = body.row();
    const Cells& cells = row.cells();
    if (cells.size() < heads.size() + offset || row.last_filled() > heads.size() + offset)
      row.fail(fmt::format("the row has {} entries, but the matrix {} {} {}", cells.size() - offset,
                           layout.headings.empty() ? "is not square unless it has" : "has", heads.size(),
                           layout.headings.empty() ? "in each" : "columns"));
    for (std::size_t j = 0; j < heads.size(); ++j)
      entries.add(layout.transposed ? Link{heads[j], tail, row.line()} : Link{tail, heads[j], row.line()},
                  cells[j + offset]);
  }
  entries.finish();
}

}  // namespace sglmy::detail
