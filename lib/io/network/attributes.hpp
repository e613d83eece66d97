// Edges that carry named attributes, held until it is known which attribute is the sign.
#pragma once

#include "io/network/builder.hpp"

namespace sglmy::detail {

class AttributedEdges {
 public:
  explicit AttributedEdges(GraphBuilder& builder) : builder_(builder), names_(builder.origin()) {}

  /// Gives an attribute to the edge that is added next.
  void set(std::string_view name, std::string_view value);
  void add(const Link& link);
  /// The value for edges that lack the attribute.
  void set_default(std::string_view name, std::string_view value);
  /// For a reader that learns the vertices or the direction only after the edges.
  [[nodiscard]] std::span<Link> links() { return links_; }

  /// Chooses the sign, and passes every edge to the builder.
  void finish();

 private:
  struct Attribute {
    std::string values;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> entries;  // the edge, and the length of its value
    std::optional<std::string> fallback;
  };

  Attribute& attribute(std::string_view name);

  GraphBuilder& builder_;
  Names names_;
  std::vector<Attribute> attributes_;
  std::vector<Link> links_;
};

}  // namespace sglmy::detail
