#include "graph/forest.hpp"

#include "exact/sparse.hpp"

#include <sglmy/error.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

/// A breadth-first spanning forest, which keeps the cycles that it closes short.
class Forest {
 public:
  Forest(std::size_t vertex_count, std::span<const Arrow> arrows) : arrows_(arrows), nodes_(vertex_count) {
    for (Index index = 0; index < arrows.size(); ++index)
      for (const Vertex end : {arrows[index].tail, arrows[index].head}) incident_.add(end, index);
    incident_.sort(vertex_count);
  }

  std::vector<Component> components() {
    std::vector<Component> found;
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      if (nodes_[v].side == 0) found.push_back(grow(v, static_cast<std::uint32_t>(found.size())));
      Component& component = found[nodes_[v].component];
      component.vertices.push_back(v);
      if (component.balanced) component.sides.push_back(nodes_[v].side);
    }
    return found;
  }

 private:
  struct Node {
    int side = 0;  // 0 until it is reached
    std::uint32_t component = 0;
    std::uint32_t depth = 0;
    std::uint32_t parent_arrow = 0;
  };

  static Vertex other_end(const Arrow& arrow, Vertex end) {
    return arrow.tail == end ? arrow.head : arrow.tail;
  }

  Component grow(Vertex root, std::uint32_t number) {
    Component component;
    nodes_[root] = {.side = 1, .component = number};
    queue_.assign(1, root);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const Vertex v = queue_[next];
      for (const Index index : incident_[v]) {
        const Arrow& arrow = arrows_[index];
        const Vertex w = other_end(arrow, v);
        const int side = nodes_[v].side * arrow.sign;
        if (nodes_[w].side == 0) {
          nodes_[w] = {side, number, nodes_[v].depth + 1, index};
          queue_.push_back(w);
        } else if (nodes_[w].side != side && component.balanced) {
          component.balanced = false;
          component.negative_cycle = cycle_through(arrow);
        }
      }
    }
    return component;
  }

  /// The arrow, the tree path up from its head, and the tree path down to its tail.
  [[nodiscard]] std::vector<Arrow> cycle_through(const Arrow& closing) const {
    std::vector<Arrow> up{closing};
    std::vector<Arrow> down;
    for (Vertex ahead = closing.head, behind = closing.tail; ahead != behind;) {
      const bool climb_ahead = nodes_[ahead].depth >= nodes_[behind].depth;
      Vertex& end = climb_ahead ? ahead : behind;
      const Arrow& arrow = arrows_[nodes_[end].parent_arrow];
      (climb_ahead ? up : down).push_back(arrow);
      end = other_end(arrow, end);
    }
    up.insert(up.end(), down.rbegin(), down.rend());
    return up;
  }

  std::span<const Arrow> arrows_;
  Buckets<Index> incident_;  // arrows, by either end
  std::vector<Node> nodes_;
  std::vector<Vertex> queue_;
};

}  // namespace

std::vector<Component> search_components(std::size_t vertex_count, std::span<const Arrow> arrows) {
  return Forest(vertex_count, arrows).components();
}

Switching sides_as_switching(std::size_t vertex_count, const std::vector<Component>& components) {
  Switching eta(vertex_count);
  for (const Component& component : components)
    for (std::size_t i = 0; i < component.sides.size(); ++i) eta[component.vertices[i]] = component.sides[i];
  return eta;
}

void check_switching(const Graph& graph, const Switching& eta) {
  if (eta.size() != graph.vertex_count())
    throw InputError(fmt::format("the switching has {} values, but the graph has {} vertices", eta.size(),
                                 graph.vertex_count()));
  for (std::size_t v = 0; v < eta.size(); ++v)
    if (eta[v] != 1 && eta[v] != -1)
      throw InputError(fmt::format("the switching is {} at '{}', not +1 or -1", eta[v], graph.names()[v]));
}

}  // namespace sglmy::detail
