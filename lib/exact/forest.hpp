// Peeling: the quotient of a free module by relations x = 0 and x = ±y, as a union-find with signs
// and path halving (Tarjan and van Leeuwen, 1984).
#pragma once

#include "exact/sparse.hpp"

#include <vector>

namespace sglmy::detail {

class SignedForest {
 public:
  /// 2 (row + 1) for a row, one more for its negative, and 0 or 1 for zero.
  using Link = std::uint32_t;
  static constexpr Index most_rows = (Index{1} << 31) - 2;

  static constexpr Link link_to(Index row) { return 2 * (row + 1); }
  static constexpr bool is_live(Link link) { return link > 1; }
  static constexpr Index row_of(Link link) { return link / 2 - 1; }

  explicit SignedForest(std::size_t rows) : links_(rows + 1) {
    for (Link node = 0; node < links_.size(); ++node) links_[node] = 2 * node;
  }

  /// The root that a row equals. A root is the least row of its tree.
  Link find(Link link) {
    for (;;) {
      Link& parent = links_[link / 2];
      const Link grandparent = links_[parent / 2] ^ (parent & 1);
      if (grandparent == parent) return parent ^ (link & 1);
      parent = grandparent;
      link = grandparent ^ (link & 1);
    }
  }
  bool is_live_row(Index row) { return is_live(find(link_to(row))); }

  /// The root, provided that `flatten` saw the row after the last change.
  [[nodiscard]] Link flat_root(Index row) const { return links_[row + 1]; }
  Link flatten(Index row) { return links_[row + 1] = find(link_to(row)); }

  /// Imposes a = b on two different roots, of which one may be zero. Returns the row that stops being one.
  Index join(Link a, Link b) {
    assert(a / 2 != b / 2 && links_[a / 2] / 2 == a / 2 && links_[b / 2] / 2 == b / 2);
    if (a < b) std::swap(a, b);
    links_[a / 2] = b ^ (a & 1);
    joined_.push_back(row_of(a));
    return row_of(a);
  }
  /// The rows that `join` returned, in order.
  [[nodiscard]] const std::vector<Index>& joined() const { return joined_; }
  /// Forgets every relation, in time proportional to their number.
  void reset() {
    for (const Index row : joined_) links_[row + 1] = link_to(row);
    joined_.clear();
  }

  /// Appends value · link to a list of entries, in terms of roots.
  void append(SparseVector& out, Link link, Scalar value) {
    const Link root = find(link);
    if (!is_live(root)) return;
    if ((root & 1) != 0) value.negate();
    out.push_back({row_of(root), std::move(value)});
  }

  /// Imposes column = 0 if that takes one `join`. The column must be in terms of roots.
  bool peel(const SparseVector& column, const Arithmetic& ring) {
    if (column.empty() || column.size() > 2 || !ring.is_unit(column[0].value)) return false;
    if (column.size() == 1) {
      join(link_to(column[0].index), 0);
      return true;
    }
    const bool equal = column[0].value == column[1].value;
    if (!equal && !(column[0].value == -column[1].value)) return false;
    join(link_to(column[0].index), link_to(column[1].index) + (equal ? 1 : 0));
    return true;
  }

 private:
  std::vector<Link> links_;
  std::vector<Index> joined_;
};

}  // namespace sglmy::detail
