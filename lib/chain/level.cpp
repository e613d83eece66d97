#include "chain/level.hpp"

#include <numeric>

namespace sglmy::detail {

Scalar Level::append(ChildFinder& finder, const SparseVector& prefix, Lifted c, const Arithmetic& ring,
                     SparseVector& last, SparseVector& other) {
  assert(!prefix.empty());
  const Level& below = finder.level();
  last.clear();
  other.clear();
  below.extension_boundary(
      prefix, ring, [&](Index v) { return finder.at(v, c); },
      [&](Index w, Scalar x) {
        last.push_back({w, std::move(x)});
      },
      [&](Index w, Scalar x) {
        other.push_back({w, std::move(x)});
      });
  collect(other, ring);
  const Scalar spare = content(other, below.weights[0]);
  divide(last, spare);
  divide(other, spare);

  for (const Entry& entry : last) boundary.add(entry.index, entry.value);
  boundary.push(other);
  prefix_size.push_back(static_cast<Index>(last.size()));
  end.push_back(c);
  return below.degree % 2 == 0 ? -last[0].value : last[0].value;
}

SparseVector Level::boundary_of(const SparseVector& chain, const Arithmetic& ring) const {
  SparseVector sum;
  for (const Entry& entry : chain)
    for (const auto& cell : boundary[entry.index])
      sum.push_back({cell.index, ring.product(entry.value, boundary.value(cell))});
  collect(sum, ring);
  return sum;
}

Level vertex_level(const Adjacency& graph) {
  Level level;
  level.first.resize(graph.size() + 1);
  std::iota(level.first.begin(), level.first.end(), 0);
  level.prefix_size.assign(graph.size(), 0);
  level.end.resize(graph.size());
  level.boundary.reserve(graph.size(), 0);
  for (Vertex v = 0; v < graph.size(); ++v) {
    level.end[v] = lift(v);
    level.boundary.close();
  }
  return level;
}

Level arrow_level(const Adjacency& graph) {
  Level level;
  level.degree = 1;
  level.first = graph.first;
  level.end.append(graph.steps);
  level.prefix_size.assign(graph.steps.size(), 1);
  level.first_child.append(graph.first);
  level.children.resize(graph.steps.size());
  level.boundary.reserve(graph.steps.size(), 2 * graph.steps.size());
  for (Vertex tail = 0; tail < graph.size(); ++tail)
    for (Index arrow = graph.first[tail]; arrow < graph.first[tail + 1]; ++arrow) {
      const Lifted head = graph.steps[arrow];
      level.boundary.add(tail, -1);
      level.boundary.add(base_of(head), sheet_bit(head) != 0 ? -1 : 1);
      level.boundary.close();
      level.children[arrow] = {head, arrow, 0};
    }
  return level;
}

}  // namespace sglmy::detail
