#include "io/formats/nodes.hpp"

#include "base/escape.hpp"
#include "base/unicode.hpp"

#include <fmt/format.h>

namespace sglmy::detail {

void DeclaredNodes::declare(std::string_view id, std::string_view label, std::uint64_t line, bool frame) {
  const Origin& origin = builder_.origin();
  if (ids_.intern(id) != nodes_.size())
    origin.fail(line, fmt::format("two nodes have the id {}", excerpt(id)));
  origin.grow(nodes_);
  origin.hold(label.size());
  nodes_.emplace_back(frame ? no_vertex : builder_.vertex(id), is_utf8(label) ? label : "");
}

Vertex DeclaredNodes::vertex(std::string_view id, std::uint64_t line) {
  const auto node = ids_.find(id);
  if (!node) {
    if (const auto twin = builder_.find(id)) return *twin;  // in another Unicode spelling
    builder_.origin().fail(line, fmt::format("no node has the id {}", excerpt(id)));
  }
  auto& [vertex, label] = nodes_[*node];
  if (vertex != no_vertex) return vertex;
  if (!std::exchange(warned_, true))
    builder_.warn(
        line,
        fmt::format("an edge ends at the group {}, which was taken as one vertex, apart from its members",
                    excerpt(label.empty() ? id : label)));
  return vertex = builder_.vertex(id);
}

void DeclaredNodes::use_labels() {
  for (const auto& [vertex, label] : nodes_)
    if (vertex != no_vertex) builder_.label(vertex, label);
}

}  // namespace sglmy::detail
