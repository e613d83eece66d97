// Pictures of graphs, and of cycles in them, in the DOT language.
#include <sglmy/cover.hpp>
#include <sglmy/draw.hpp>
#include <sglmy/error.hpp>

#include "report/bars.hpp"
#include "report/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <sstream>

namespace sglmy {
namespace {

/// The size of a picture that is taken in at a glance.
constexpr std::size_t few_nodes = 30;
constexpr std::size_t few_links = 60;

std::size_t line_count(const Graph& graph) { return graph.arrows().size() / (graph.is_undirected() ? 2 : 1); }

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
  DotPicture(const Graph& graph, const DrawOptions& options)
      : graph_(graph),
        caption_(options.caption),
        cover_(options.cover),
        faded_(options.neighbourhood && !options.highlight.empty()) {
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
    if (!caption_.empty())
      out << "  graph [fontname=Helvetica, fontsize=13, label=" << dot_label(caption_) << "];\n";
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
    const std::size_t links = line_count(graph_) * sheets();
    if (nodes <= few_nodes && links <= few_links && !faded_)
      return "layout=dot, rankdir=LR, ranksep=0.7, nodesep=0.35";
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
    const bool marked = marked_links_.contains(ends);
    // The cover's own arrows are all positive, whatever they look like.
    out << fmt::format("  v{} {} v{} [sign={}, color=\"{}{}\", style={}{}];\n", ends.first,
                       graph_.is_undirected() ? "--" : "->", ends.second, cover_ ? 1 : arrow.sign,
                       arrow.sign > 0 ? "#1f5fbf" : "#d1342b", faded_ && !marked ? "60" : "",
                       arrow.sign > 0 ? "solid" : "dashed", marked ? ", penwidth=4" : "");
  }

  const Graph& graph_;
  std::string caption_;
  bool cover_;
  bool faded_;
  std::vector<std::size_t> order_;  // of the nodes of a signed graph, from 1
  std::set<Vertex> marked_nodes_;
  std::set<Link> marked_links_;
};

/// The vertices that are kept, and the arrows between them whose index passes. It renumbers the paths.
Graph part_of(const Graph& graph, const std::vector<bool>& kept,
              const std::function<bool(std::size_t)>& passes, std::vector<Path>& paths) {
  std::vector<std::string> names;
  std::vector<Vertex> number(kept.size());
  for (Vertex v = 0; v < kept.size(); ++v) {
    number[v] = static_cast<Vertex>(names.size());
    if (kept[v]) names.push_back(graph.names()[v]);
  }
  std::vector<Arrow> arrows;
  for (std::size_t i = 0; i < graph.arrows().size(); ++i) {
    const auto [tail, head, sign] = graph.arrows()[i];
    if (kept[tail] && kept[head] && passes(i) && (!graph.is_undirected() || tail < head))
      arrows.push_back({number[tail], number[head], sign});
  }
  for (Path& path : paths)
    for (LiftedVertex& lifted : path) lifted.vertex = number[lifted.vertex];
  return graph.is_undirected() ? Graph::undirected(std::move(names), std::move(arrows))
                               : Graph(std::move(names), std::move(arrows));
}

/// The vertices of the paths, and the neighbours that are joined most to them, with the arrows that join
/// them.
Graph neighbourhood_of(const Graph& graph, std::vector<Path>& paths) {
  std::vector<bool> inner(graph.vertex_count());
  for (const Path& path : paths)
    for (const LiftedVertex lifted : path) inner[lifted.vertex] = true;
  std::vector<std::size_t> joins(inner.size());
  for (const auto& [tail, head, sign] : graph.arrows())
    if (inner[tail] != inner[head] && (!graph.is_undirected() || tail < head))
      ++joins[inner[tail] ? head : tail];
  std::vector<Vertex> order(inner.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](Vertex v) { return joins[v]; });

  std::vector<bool> kept = inner;
  std::size_t links = 0;
  for (const Vertex v : std::span(order).first(std::min(order.size(), few_nodes / 2))) {
    if (joins[v] == 0 || (links += joins[v]) > few_links / 2) break;
    kept[v] = true;
  }
  const auto touches = [&](std::size_t i) {
    return inner[graph.arrows()[i].tail] || inner[graph.arrows()[i].head];
  };
  return part_of(graph, kept, touches, paths);
}

}  // namespace

void write_dot(std::ostream& out, const Graph& graph, const DrawOptions& options) {
  for (const Path& path : options.highlight)
    for (std::size_t i = 0; i < path.size(); ++i) {
      const auto [vertex, sheet] = path[i];
      if (vertex >= graph.vertex_count() || (sheet != 1 && sheet != -1) ||
          (i > 0 && graph.sign(path[i - 1].vertex, vertex) != path[i - 1].sheet * sheet))
        throw InputError("a path to highlight is not an allowed path of the graph");
    }
  if (options.neighbourhood && !options.highlight.empty() &&
      (graph.vertex_count() > few_nodes || line_count(graph) > few_links)) {
    DrawOptions near = options;
    const Graph part = neighbourhood_of(graph, near.highlight);
    near.caption += fmt::format("{}{} of {} vertices", near.caption.empty() ? "" : ": ", part.vertex_count(),
                                graph.vertex_count());
    DotPicture(part, near).write(out);
  } else {
    DotPicture(graph, options).write(out);
  }
  if (!out) throw InputError("the picture could not be written");
}

std::vector<Path> detail::paths_of_cycle(const Chain& cycle) {
  std::vector<Path> paths;
  for (const Term& term : cycle) {
    paths.push_back(term.path);
    if (term.path.size() == 2) continue;
    paths.push_back(term.path);
    for (LiftedVertex& lifted : paths.back()) lifted.sheet = -lifted.sheet;
  }
  return paths;
}

std::string detail::bar_dot(const Barcode& barcode, int degree, std::size_t index, bool cover) {
  const std::vector<Bar>& bars = barcode.bars(degree);
  if (index >= bars.size())
    throw InputError(fmt::format("there is no bar {0}:{1}, for degree {0} has {2}", degree, index + 1,
                                 counted(bars.size(), "bar")));
  const Bar& bar = bars[index];
  const Filtration& filtration = barcode.filtration();
  // A class of degree 0 is born before its component has any arrow, so it is shown at the end of its life.
  const std::uint32_t level = degree > 0 ? bar.birth : bar.death ? *bar.death - 1 : filtration.last_level();
  const LevelValue value = [&](std::uint32_t at) { return filtration.value(at); };
  DrawOptions options{
      .cover = cover, .highlight = paths_of_cycle(barcode.cycles(degree)[index]), .neighbourhood = true};
  options.caption =
      fmt::format("Bar {}:{} (birth {}, death {}) in the graph at {}", degree, index + 1,
                  birth_text(bar, value), death_text(bar, value), level == 0 ? "the start" : value(level));
  std::vector<bool> entered;
  for (const std::uint32_t at : filtration.vertex_levels()) entered.push_back(at <= level);
  const auto has_entered = [&](std::size_t i) { return filtration.arrow_levels()[i] <= level; };
  const Graph graph = part_of(filtration.graph(), entered, has_entered, options.highlight);
  std::ostringstream dot;
  write_dot(dot, graph, options);
  return dot.str();
}

}  // namespace sglmy
