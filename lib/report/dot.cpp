#include <sglmy/cover.hpp>
#include <sglmy/draw.hpp>
#include <sglmy/error.hpp>

#include "base/escape.hpp"

#include <fmt/format.h>

#include <ostream>
#include <set>

namespace sglmy {
namespace {

/// In a label Graphviz expands backslash escapes and HTML entities, and one quoted piece has a limited
/// length.
std::string dot_label(std::string_view name) {
  constexpr std::size_t piece = 4000;
  std::string label = "\"";
  std::size_t piece_start = 0;
  for (const char byte : detail::printable(name)) {
    const bool starts_character = (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    if (starts_character && label.size() - piece_start > piece) {
      label += "\" + \"";
      piece_start = label.size();
    }
    if (byte == '"' || byte == '\\') label += '\\';
    label += byte;
    if (byte == '&') label += "amp;";
  }
  return label + '"';
}

/// A node of the picture is a vertex of the graph, or of its cover.
class DotPicture {
 public:
  DotPicture(const Graph& graph, const DrawOptions& options) : graph_(graph), cover_(options.cover) {
    if (graph.is_undirected()) order_nodes();
    for (const auto& path : options.highlight) mark(path);
  }

  void write(std::ostream& out) const {
    out << (graph_.is_undirected() ? "graph" : "digraph") << " {\n"
        << "  graph [" << layout()
        << ", outputorder=edgesfirst, pad=0.15];\n"
           "  node [shape=ellipse, width=0.42, height=0.42, margin=0.03, style=filled, fillcolor=white, "
           "fontname=Helvetica, fontsize=13];\n"
           "  edge [len=1.5, penwidth=1.3];\n";
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      write_node(out, {v, 1});
      if (cover_) write_node(out, {v, -1});
    }
    for (const Arrow& arrow : graph_.arrows()) {
      if (graph_.is_undirected() && arrow.tail > arrow.head) continue;
      write_arrow(out, arrow, 1);
      if (cover_) write_arrow(out, arrow, -1);
    }
    out << "}\n";
  }

 private:
  using Link = std::pair<Vertex, Vertex>;

  [[nodiscard]] Vertex node(LiftedVertex lifted) const {
    return cover_ ? cover_vertex(lifted) : lifted.vertex;
  }

  [[nodiscard]] std::size_t sheets() const { return cover_ ? 2 : 1; }

  /// Layers suit a small picture. Springs suit a larger one, up to where they are too slow.
  [[nodiscard]] const char* layout() const {
    const std::size_t nodes = graph_.vertex_count() * sheets();
    const std::size_t links = graph_.arrows().size() * sheets() / (graph_.is_undirected() ? 2 : 1);
    if (nodes <= 30 && links <= 60) return "layout=dot, rankdir=LR, ranksep=0.7, nodesep=0.35";
    return nodes <= 300 ? "layout=neato, overlap=false, sep=\"+8\"" : "layout=sfdp, overlap=false";
  }

  /// Graphviz makes layers by following each edge as it is written. Breadth-first order keeps them few.
  void order_nodes() {
    order_.resize(graph_.vertex_count() * sheets());
    std::vector<LiftedVertex> queue;
    const auto reach = [&](LiftedVertex lifted) {
      if (order_[node(lifted)] != 0) return;
      queue.push_back(lifted);
      order_[node(lifted)] = queue.size();
    };
    std::size_t next = 0;
    for (Vertex root = 0; root < order_.size(); ++root)
      for (reach(cover_ ? lifted_vertex(root) : LiftedVertex{root, 1}); next < queue.size(); ++next)
        for (const Arrow& arrow : graph_.arrows_from(queue[next].vertex))
          reach({arrow.head, queue[next].sheet * arrow.sign});
  }

  [[nodiscard]] Link link(LiftedVertex tail, LiftedVertex head) const {
    if (graph_.is_undirected() && order_[node(tail)] > order_[node(head)]) std::swap(tail, head);
    return {node(tail), node(head)};
  }

  void mark(const std::vector<LiftedVertex>& path) {
    for (std::size_t i = 0; i < path.size(); ++i) {
      const auto [vertex, sheet] = path[i];
      if (vertex >= graph_.vertex_count() || (sheet != 1 && sheet != -1) ||
          (i > 0 && graph_.sign(path[i - 1].vertex, vertex) != path[i - 1].sheet * sheet))
        throw InputError("a path to highlight is not an allowed path of the graph");
      marked_nodes_.insert(node(path[i]));
      if (i > 0) marked_links_.insert(link(path[i - 1], path[i]));
    }
  }

  void write_node(std::ostream& out, LiftedVertex lifted) const {
    const char* sheet = lifted.sheet > 0 ? "+" : "-";
    out << fmt::format("  v{} [label={}{}];\n", node(lifted),
                       dot_label(graph_.names()[lifted.vertex] + (cover_ ? sheet : "")),
                       marked_nodes_.contains(node(lifted)) ? ", fillcolor=\"#ffe08a\", penwidth=2" : "");
  }

  void write_arrow(std::ostream& out, const Arrow& arrow, int sheet) const {
    const Link ends = link({arrow.tail, sheet}, {arrow.head, sheet * arrow.sign});
    out << fmt::format("  v{} {} v{} [{}{}];\n", ends.first, graph_.is_undirected() ? "--" : "->",
                       ends.second,
                       arrow.sign > 0 ? "color=\"#1f5fbf\", style=solid" : "color=\"#d1342b\", style=dashed",
                       marked_links_.contains(ends) ? ", penwidth=4" : "");
  }

  const Graph& graph_;
  bool cover_;
  std::vector<std::size_t> order_;  // of the nodes of a signed graph, from 1
  std::set<Vertex> marked_nodes_;
  std::set<Link> marked_links_;
};

}  // namespace

void write_dot(std::ostream& out, const Graph& graph, const DrawOptions& options) {
  DotPicture(graph, options).write(out);
  if (!out) throw InputError("the picture could not be written");
}

}  // namespace sglmy
