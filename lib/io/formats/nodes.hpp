// The vertices of a format that declares its nodes, and whose edges refer to them by id.
#pragma once

#include "io/network/builder.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

class DeclaredNodes {
 public:
  explicit DeclaredNodes(GraphBuilder& builder) : builder_(builder), ids_(builder.origin()) {}

  /// Refuses an id that is taken. A `frame` is drawn around other nodes, and is no vertex unless an edge
  /// ends at it.
  void declare(std::string_view id, std::string_view label, std::uint64_t line, bool frame = false);
  /// The end of an edge. Refuses an id that was not declared.
  Vertex vertex(std::string_view id, std::uint64_t line);
  /// After the edges: names the vertices by their labels.
  void use_labels();

 private:
  static constexpr Vertex no_vertex = ~Vertex{0};

  GraphBuilder& builder_;
  Names ids_;
  std::vector<std::pair<Vertex, std::string>> nodes_;  // the vertex and the label of each id
  bool warned_ = false;
};

}  // namespace sglmy::detail
