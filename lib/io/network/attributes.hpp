// Edges that carry named attributes, held until it is known which are the sign and the weight.
#pragma once

#include "io/network/values.hpp"

namespace sglmy::detail {

class AttributedEdges {
 public:
  explicit AttributedEdges(GraphBuilder& builder) : builder_(builder), names_(builder.origin()) {}

  /// Gives an attribute to the edge that is added next.
  void set(std::string_view name, std::string_view value);
  void add(const Link& link);
  /// The value for edges that lack the attribute.
  void set_default(std::string_view name, std::string_view value);
  /// What the drawing of the next edge says, as a T-shaped head says -1. It counts if some edge is drawn
  /// negative, and no attribute holds a negative sign.
  void set_drawn_sign(int sign);
  /// The look of the next edge, as any text. Edges that differ in it and have no signs get a warning.
  void set_style(std::string_view style);
  /// For a reader that learns the vertices or the direction only after the edges.
  [[nodiscard]] std::span<Link> links() { return links_; }

  /// Chooses the sign and the weight, and passes every edge to the builder.
  void finish();

 private:
  struct Attribute {
    std::string values;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> entries;  // the edge, and the length of its value
    std::optional<std::string> fallback;
  };

  class Cursor;

  Attribute& attribute(std::string_view name);
  [[nodiscard]] ValueColumns choose(Header header, Doubts& doubts) const;
  [[nodiscard]] bool holds_negative(std::optional<std::size_t> attribute) const;
  void add_links(const ValueColumns& columns, Header header, bool drawn);

  GraphBuilder& builder_;
  Names names_;
  std::vector<Attribute> attributes_;
  std::vector<Link> links_;
  std::vector<std::pair<std::uint32_t, int>> drawn_;  // the edge, and its sign if that is not +1
  std::string first_style_;
  std::string next_style_;
  bool styles_differ_ = false;
};

}  // namespace sglmy::detail
