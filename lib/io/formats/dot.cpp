// Graphviz's DOT, parsed by its own library, cgraph.
#include "base/escape.hpp"
#include "io/formats/dot_tokens.hpp"
#include "io/formats/drawing.hpp"
#include "io/formats/formats.hpp"

#include <fmt/format.h>
#include <graphviz/cgraph.h>

#include <exception>
#include <map>
#include <memory>
#include <mutex>

namespace sglmy::detail {
namespace {

using DotAttributes = std::map<std::string_view, std::string_view>;

/// Attributes of an edge that place it or adorn it, and so are no signs unless an option says so.
constexpr std::string_view dot_layout_attributes =
    "arrowhead arrowsize arrowtail class color colorscheme comment constraint decorate dir edgeURL edgehref "
    "edgetarget edgetooltip fillcolor fontcolor fontname fontsize head_lp headURL headclip headhref "
    "headlabel "
    "headport headtarget headtooltip href id key labelURL labelangle labeldistance labelfloat labelfontcolor "
    "labelfontname labelfontsize labelhref labeltarget labeltooltip layer len lhead lp ltail minlen "
    "nojustify "
    "penwidth pos samehead sametail shape showboxes style tail_lp tailURL tailclip tailhref taillabel "
    "tailport "
    "tailtarget tailtooltip target tooltip URL xlp _draw_ _hdraw_ _ldraw_ _tdraw_ _hldraw_ _tldraw_";

/// Undoes `\\`, and in a label `&amp;`.
std::string dot_unescaped(std::string_view text, bool is_label) {
  std::string out;
  for (std::size_t at = 0; at < text.size(); ++at) {
    out += text[at];
    if (text.substr(at).starts_with("\\\\"))
      ++at;
    else if (is_label && text.substr(at).starts_with("&amp;"))
      at += 4;
  }
  return out;
}

class DotReader {
 public:
  DotReader(const Text& text, GraphBuilder& builder)
      : text_(text), builder_(builder), tokens_(text), edges_(builder) {
    ids_.idregister = note_object;
    input_.afread = feed;
    discipline_.id = &ids_;
    discipline_.io = &input_;
  }

  void read() {
    const std::lock_guard lock(mutex);
    if (running != nullptr) text_.fail(0, "DOT cannot be read from a callback of another reading of DOT");
    running = this;
    const agusererrf reporter = agseterrf(note_error);
    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agread(this, &discipline_), agclose);
    agseterrf(reporter);
    running = nullptr;

    if (failure_) std::rethrow_exception(failure_);
    if (!graph || stopped_) refuse();
    if (!tokens_.next().empty())
      text_.fail(tokens_.line(), "there is more after the graph; keep one in each file");
    const bool directed = agisdirected(graph.get()) != 0;
    if (!directed) builder_.declare_undirected();
    read_nodes(graph.get());
    for (const auto& [edge, line] : made_) read_edge(edge, line, directed);
    edges_.finish();
  }

 private:
  // cgraph's parser keeps its state in globals, and gives its callbacks no context, so one reader runs at a
  // time.
  static inline std::recursive_mutex mutex;
  static inline DotReader* running = nullptr;

  static int note_error(char* /*message*/) {
    running->stopped_ = true;
    return 0;
  }

  /// One token at a time, so that the last one fed is where the parser stands.
  static int feed(void* /*channel*/, char* buffer, int /*size*/) {
    DotReader& self = *running;
    try {
      const std::string token = self.failure_ || self.stopped_ ? "" : self.tokens_.next();
      if (token.empty()) return 0;
      return static_cast<int>(fmt::format_to(buffer, "{} ", token) - buffer);
    } catch (...) {
      self.failure_ = std::current_exception();
      return 0;
    }
  }

  static void note_object(void* /*state*/, int type, void* object) {
    if (type != AGEDGE) return;
    DotReader& self = *running;
    try {
      self.made_.emplace_back(static_cast<Agedge_t*>(object), self.tokens_.edge_line());
    } catch (...) {
      self.failure_ = std::current_exception();
    }
  }

  [[noreturn]] void refuse() const {
    const std::string_view token = tokens_.written();
    if (token.empty()) text_.fail(tokens_.line(), "the DOT is cut short");
    text_.fail(tokens_.line(),
               fmt::format("the DOT is malformed: {} is out of place{}", excerpt(token),
                           is_among(token, "-> --") ? " (a digraph has '->', and a graph '--')" : ""));
  }

  /// Those that are not empty.
  DotAttributes attributes_of(void* object, int kind) const {
    DotAttributes found;
    for (Agsym_t* key = nullptr; (key = agnxtattr(agroot(object), kind, key)) != nullptr;)
      if (key->name[0] == '_')
        if (const std::string_view value = tokens_.id(agxget(object, key)); !value.empty())
          found[tokens_.id(key->name)] = value;
    return found;
  }

  Vertex vertex_of(Agnode_t* node) { return builder_.vertex(tokens_.id(agnameof(node))); }

  /// Ids that a program made up, such as 0, n0, v0 or node0, give way to a `name` or a label.
  void read_nodes(Agraph_t* graph) {
    bool made_up = true;
    for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
      const std::string_view id = builder_.names()[vertex_of(node)];
      const std::size_t digits = id.find_last_not_of("0123456789") + 1;
      made_up = made_up && digits < id.size() &&
                (digits == 0 || is_among(lower_case(id.substr(0, digits)), "n v node n_ v_ node_"));
    }
    for (Agnode_t* node = agfstnode(graph); made_up && node != nullptr; node = agnxtnode(graph, node)) {
      DotAttributes given = attributes_of(node, AGNODE);
      const std::string_view label = given["label"];
      if (!given["name"].empty()) {
        builder_.label(vertex_of(node), dot_unescaped(given["name"], false));
      } else if (label != "\\N" && !label.starts_with("<<")) {
        builder_.label(vertex_of(node), dot_unescaped(label, true));
      }
    }
  }

  void read_edge(Agedge_t* edge, std::uint64_t line, bool directed) {
    DotAttributes given = attributes_of(edge, AGEDGE);
    // An edge that is not drawn is there to steer the layout.
    if (given["style"].find("invis") != std::string_view::npos) return note_invisible(line);
    Look look;
    for (const auto& [name, value] : given) {
      if (value.empty() || look.take(name, value)) continue;
      is_among(name, dot_layout_attributes) ? edges_.offer(name, value) : edges_.set(name, trimmed(value));
    }
    const std::string_view dir = given["dir"].empty() ? (directed ? "forward" : "none") : given["dir"];
    if (!is_among(dir, "forward back both none"))
      text_.fail(line, fmt::format("dir is {}, not forward, back, both or none", excerpt(dir)));
    Link link{vertex_of(agtail(edge)), vertex_of(aghead(edge)), line, dir == "none"};
    if (look.head.empty()) look.head = "normal";
    if (dir != "forward") look.tail = given["arrowtail"].empty() ? "normal" : given["arrowtail"];
    if (dir == "back") {
      std::swap(link.tail, link.head);
      look.head = std::exchange(look.tail, "");
    }
    edges_.add(link, look);
  }

  void note_invisible(std::uint64_t line) {
    if (!std::exchange(has_invisible_, true)) builder_.warn(line, "edges with style=invis were left out");
  }

  const Text& text_;
  GraphBuilder& builder_;
  DotTokens tokens_;
  DrawnEdges edges_;
  Agiddisc_t ids_ = AgIdDisc;
  Agiodisc_t input_ = AgIoDisc;
  Agdisc_t discipline_ = AgDefaultDisc;
  std::vector<std::pair<Agedge_t*, std::uint64_t>> made_;
  std::exception_ptr failure_;
  bool stopped_ = false;
  bool has_invisible_ = false;
};

}  // namespace

void read_dot(const Text& text, GraphBuilder& builder) { DotReader(text, builder).read(); }

}  // namespace sglmy::detail
