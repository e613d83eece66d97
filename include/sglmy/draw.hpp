// A picture of a signed graph or of its double cover, in Graphviz's DOT language.
#pragma once

#include <sglmy/graph.hpp>

#include <iosfwd>
#include <string>
#include <vector>

namespace sglmy {

struct DrawOptions {
  bool cover = false;  ///< Draw the double cover. An arrow there has the style of the arrow below it.
  /// Allowed paths whose vertices and arrows stand out, such as those of a cycle's terms. In the cover each
  /// is drawn in the sheets that it names. A path that is not allowed is an `InputError`.
  std::vector<std::vector<LiftedVertex>> highlight = {};
  /// Lets all else fade, and of a large graph draws only the vertices of `highlight` and some of their
  /// neighbours.
  bool neighbourhood = false;
  std::string caption = {};
};

/// Positive arrows are blue and solid, negative ones red and dashed. An edge of a signed graph is one line.
/// `read_graph` reads the picture back, with its names and signs.
SGLMY_API void write_dot(std::ostream& out, const Graph& graph, const DrawOptions& options = {});

}  // namespace sglmy
