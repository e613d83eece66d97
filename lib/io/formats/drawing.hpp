// What the look of an edge says, in DOT, yEd and other drawings: a T-shaped head is a negative arrow, and an
// arrow points to where its head is drawn.
#pragma once

#include "io/network/attributes.hpp"

#include <string>
#include <string_view>

namespace sglmy::detail {

/// In the words of its format. Each is empty where the file is silent.
struct Look {
  std::string color = {};
  std::string style = {};
  std::string head = {};
  std::string tail = {};

  /// Takes an attribute that is called `color`, `style` or `arrowhead`, and returns false for any other.
  bool take(std::string_view name, std::string_view value);
};

/// Edges with attributes and a look. The options can name `color`, `style` or `arrowhead` as an attribute.
class DrawnEdges {
 public:
  explicit DrawnEdges(GraphBuilder& builder) : builder_(builder), edges_(builder) {}

  /// Gives an attribute to the edge that is added next.
  void set(std::string_view name, std::string_view value);
  /// The same, for one that is no sign and no weight unless an option names it.
  void offer(std::string_view name, std::string_view value);
  void set_default(std::string_view name, std::string_view value) { edges_.set_default(name, value); }
  /// Adds one link, or two if both ends have a head. Returns how many.
  std::size_t add(Link link, const Look& look);
  [[nodiscard]] std::span<Link> links() { return edges_.links(); }
  void finish();

 private:
  GraphBuilder& builder_;
  AttributedEdges edges_;
  std::vector<std::pair<std::string, std::string>> pending_;
  std::string odd_head_;  // the first that is neither an arrow nor a T
  std::uint64_t odd_line_ = 0;
};

}  // namespace sglmy::detail
