// GraphML, as NetworkX, igraph, Gephi, Cytoscape and yEd write it. Nested graphs are flattened.
#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/unicode.hpp"
#include "io/formats/formats.hpp"
#include "io/network/attributes.hpp"
#include "io/network/columns.hpp"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <map>

namespace sglmy::detail {
namespace {

/// Without its namespace prefix.
std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

/// The text of yEd's label within a `data` element.
std::string_view drawn_label(pugi::xml_node data) {
  return trimmed(data.find_node([](pugi::xml_node node) {
                       return is_among(local_name(node), "NodeLabel EdgeLabel") &&
                              !trimmed(node.text().get()).empty();
                     })
                     .text()
                     .get());
}

class GraphmlReader {
 public:
  GraphmlReader(const Text& text, GraphBuilder& builder) : text_(text), builder_(builder), edges_(builder) {}

  void read() {
    const std::string_view all = text_.view();
    constexpr std::size_t node_bytes = 128;
    constexpr std::size_t attribute_bytes = 40;
    text_.hold(all.size() + node_bytes * static_cast<std::size_t>(std::ranges::count(all, '<')) +
               attribute_bytes * static_cast<std::size_t>(std::ranges::count(all, '=')));
    pugi::xml_document document;
    const auto parsed =
        document.load_buffer(all.data(), all.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed)
      text_.fail(text_.line_at(static_cast<std::size_t>(parsed.offset)),
                 fmt::format("the XML is malformed or cut short: {}", lower_case(parsed.description())));
    const pugi::xml_node root = document.document_element();
    if (local_name(root) != "graphml")
      fail(root, fmt::format("this is XML with the root {}, not GraphML; save the graph as GraphML",
                             excerpt(root.name())));
    if (const pugi::xml_node second = root.next_sibling(); second.type() == pugi::node_element)
      fail(second, "a second document starts here; keep one in each file");
    check_nesting(root, 1);

    pugi::xml_node graph;
    for (const pugi::xml_node child : root.children()) {
      if (local_name(child) == "key") read_key(child);
      if (local_name(child) != "graph") continue;
      if (!graph.empty()) fail(child, "a second graph starts here; keep one in each file");
      graph = child;
    }
    if (graph.empty()) fail(root, "there is no <graph> element");
    read_nodes(graph);
    // Ids that a program made up give way to labels. Other ids are the names themselves.
    if (made_up_ids_ || from_cytoscape_)
      for (const auto& [vertex, label] : labels_) builder_.label(vertex, label);
    if (graph.attribute("edgedefault").empty() && !builder_.options().directed &&
        !builder_.options().undirected)
      builder_.warn(
          line_of(graph),
          "<graph> has no edgedefault, so it was taken as undirected; --directed or --undirected settles it");
    if (is_undirected(graph, true)) builder_.declare_undirected();
    read_edges(graph, true);
    edges_.finish();
  }

 private:
  [[nodiscard]] std::uint64_t line_of(pugi::xml_node node) const {
    return text_.line_at(static_cast<std::size_t>(std::max<std::ptrdiff_t>(node.offset_debug(), 0)));
  }
  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const {
    text_.fail(line_of(node), cause);
  }

  void check_nesting(pugi::xml_node node, std::size_t depth) {
    if (depth > limits::nesting) text_.fail_limit(line_of(node), "the nesting", limits::nesting, "levels");
    if (++elements_ % (1U << 17U) == 0) text_.poll();
    for (const pugi::xml_node child : node.children()) check_nesting(child, depth + 1);
  }

  void read_key(pugi::xml_node key) {
    const std::string_view id = key.attribute("id").value();
    const std::string_view name = key.attribute("attr.name").as_string(id.data());
    const std::string_view domain = key.attribute("for").as_string("all");
    from_cytoscape_ = from_cytoscape_ || name == "SUID";
    if (domain == "node" || domain == "all") node_keys_[id] = name;
    if (domain != "edge" && domain != "all") return;
    edge_keys_[id] = name;
    for (const pugi::xml_node child : key.children())
      if (local_name(child) == "default") edges_.set_default(name, trimmed(child.text().get()));
  }

  /// The name of the attribute that a `data` element gives.
  static std::string_view key_name(const std::map<std::string_view, std::string_view>& keys,
                                   pugi::xml_node data) {
    const std::string_view id = data.attribute("key").value();
    const auto found = keys.find(id);
    return found == keys.end() ? id : found->second;
  }

  void read_nodes(pugi::xml_node graph) {
    for (const pugi::xml_node node : graph.children()) {
      if (local_name(node) == "hyperedge") fail(node, "a hyperedge is not an arrow");
      if (local_name(node) != "node") continue;
      if (node.attribute("id").empty()) fail(node, "the node has no id");
      const std::string_view id = node.attribute("id").value();
      if (!is_utf8(id)) fail(node, "the id refers to a character that does not exist");
      const auto v = static_cast<Vertex>(builder_.names().size());
      if (builder_.vertex(id) != v) fail(node, fmt::format("two nodes have the id {}", excerpt(id)));
      made_up_ids_ = made_up_ids_ && id.starts_with('n') &&
                     id.find_first_not_of("n:0123456789") == std::string_view::npos;
      std::string_view name;
      std::string_view label;
      for (const pugi::xml_node child : node.children()) {
        if (local_name(child) == "graph") read_nodes(child);
        if (local_name(child) != "data") continue;
        const std::string key = lower_case(key_name(node_keys_, child));
        if (key == "name") name = child.text().get();
        if (label.empty()) label = key == "label" ? child.text().get() : drawn_label(child);
      }
      if (!name.empty()) label = name;
      if (!label.empty() && is_utf8(label)) labels_.emplace_back(v, label);
    }
  }

  [[nodiscard]] bool is_undirected(pugi::xml_node graph, bool inherited) const {
    const std::string_view given =
        graph.attribute("edgedefault").as_string(inherited ? "undirected" : "directed");
    if (!is_among(given, "directed undirected"))
      fail(graph, fmt::format("edgedefault is {}, not 'directed' or 'undirected'", excerpt(given)));
    return given == "undirected";
  }

  Vertex endpoint(pugi::xml_node edge, const char* role) const {
    const pugi::xml_attribute id = edge.attribute(role);
    if (id.empty()) fail(edge, fmt::format("the edge has no {}", role));
    const auto vertex = builder_.names().find(id.value());
    if (!vertex) fail(edge, fmt::format("no node has the id {}", excerpt(id.value())));
    return *vertex;
  }

  void read_edges(pugi::xml_node graph, bool inherited) {
    const bool undirected = is_undirected(graph, inherited);
    for (const pugi::xml_node element : graph.children()) {
      if (local_name(element) == "node")
        for (const pugi::xml_node child : element.children())
          if (local_name(child) == "graph") read_edges(child, undirected);
      if (local_name(element) != "edge") continue;
      const std::string directed =
          lower_case(element.attribute("directed").as_string(undirected ? "0" : "1"));
      if (!is_among(directed, "true false 1 0"))
        fail(element, fmt::format("'directed' is {}, not 'true' or 'false'", excerpt(directed)));
      for (const pugi::xml_attribute extra : element.attributes())
        if (promise_of(extra.name()) != Promise::nothing) edges_.set(extra.name(), extra.value());
      for (const pugi::xml_node data : element.children()) {
        if (local_name(data) == "graph") fail(data, "a graph within an edge is not read");
        if (local_name(data) != "data") continue;
        if (const std::string_view drawn = drawn_label(data); !drawn.empty()) {
          edges_.set("label", drawn);
        } else {
          edges_.set(key_name(edge_keys_, data), trimmed(data.text().get()));
        }
      }
      edges_.add({.tail = endpoint(element, "source"),
                  .head = endpoint(element, "target"),
                  .line = line_of(element),
                  .both_ways = is_among(directed, "false 0")});
    }
  }

  const Text& text_;
  GraphBuilder& builder_;
  AttributedEdges edges_;
  std::map<std::string_view, std::string_view> node_keys_;
  std::map<std::string_view, std::string_view> edge_keys_;
  std::vector<std::pair<Vertex, std::string_view>> labels_;
  std::uint64_t elements_ = 0;
  bool made_up_ids_ = true;
  bool from_cytoscape_ = false;
};

}  // namespace

void read_graphml(const Text& text, GraphBuilder& builder) { GraphmlReader(text, builder).read(); }

}  // namespace sglmy::detail
