// GraphML, as NetworkX, igraph, Gephi, Cytoscape and yEd write it. Nested graphs are flattened.
#include "base/escape.hpp"
#include "io/formats/drawing.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/nodes.hpp"
#include "io/formats/xml.hpp"
#include "io/network/columns.hpp"

#include <fmt/format.h>

#include <map>

namespace sglmy::detail {
namespace {

pugi::xml_node descendant_named(pugi::xml_node data, std::string_view names) {
  return data.find_node([names](pugi::xml_node node) { return is_among(local_name(node), names); });
}

/// The text of yEd's label within a `data` element.
std::string_view drawn_label(pugi::xml_node data) {
  const auto is_label = [](pugi::xml_node node) {
    return is_among(local_name(node), "NodeLabel EdgeLabel") && !trimmed(node.text().get()).empty();
  };
  return trimmed(data.find_node(is_label).text().get());
}

class GraphmlReader {
 public:
  GraphmlReader(const Text& text, GraphBuilder& builder)
      : xml_(text), builder_(builder), nodes_(builder), edges_(builder) {}

  void read() {
    const pugi::xml_node graph = xml_.only_graph("graphml");
    for (const pugi::xml_node child : xml_.root().children())
      if (local_name(child) == "key") read_key(child);
    read_nodes(graph);
    if (graph.attribute("edgedefault").empty() && !builder_.options().directed &&
        !builder_.options().undirected)
      builder_.warn(
          xml_.line_of(graph),
          "<graph> has no edgedefault, so it was taken as undirected; --directed or --undirected settles it");
    if (is_undirected(graph, true)) builder_.declare_undirected();
    read_edges(graph, true);
    // Ids that a program made up give way to labels. Other ids are the names themselves.
    if (made_up_ids_ || from_cytoscape_) nodes_.use_labels();
    edges_.finish();
  }

 private:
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
      if (local_name(node) == "hyperedge") xml_.fail(node, "a hyperedge is not an arrow");
      if (local_name(node) != "node") continue;
      const std::string_view id = xml_.required(node, "id");
      std::string_view name;
      std::string_view label;
      bool frame = !node.attribute("yfiles.foldertype").empty();
      for (const pugi::xml_node data : node.children()) {
        if (local_name(data) != "data") continue;
        const std::string key = lower_case(key_name(node_keys_, data));
        if (key == "name") name = data.text().get();
        if (label.empty()) label = key == "label" ? data.text().get() : drawn_label(data);
        frame = frame || !descendant_named(data, "GroupNode GenericGroupNode").empty();
      }
      made_up_ids_ =
          made_up_ids_ &&
          (frame || (id.starts_with('n') && id.find_first_not_of("n:0123456789") == std::string_view::npos));
      nodes_.declare(id, name.empty() ? label : name, xml_.line_of(node), frame);
      for (const pugi::xml_node child : node.children())
        if (local_name(child) == "graph") read_nodes(child);
    }
  }

  [[nodiscard]] bool is_undirected(pugi::xml_node graph, bool inherited) const {
    const std::string_view given =
        graph.attribute("edgedefault").as_string(inherited ? "undirected" : "directed");
    if (!is_among(given, "directed undirected"))
      xml_.fail(graph, fmt::format("edgedefault is {}, not 'directed' or 'undirected'", excerpt(given)));
    return given == "undirected";
  }

  void read_edges(pugi::xml_node graph, bool inherited) {
    const bool undirected = is_undirected(graph, inherited);
    for (const pugi::xml_node element : graph.children()) {
      if (local_name(element) == "edge") read_edge(element, undirected);
      if (local_name(element) != "node") continue;
      for (const pugi::xml_node child : element.children())
        if (local_name(child) == "graph") read_edges(child, undirected);
    }
  }

  void read_edge(pugi::xml_node edge, bool undirected) {
    const std::string directed = lower_case(edge.attribute("directed").as_string(undirected ? "0" : "1"));
    if (!is_among(directed, "true false 1 0"))
      xml_.fail(edge, fmt::format("'directed' is {}, not 'true' or 'false'", excerpt(directed)));
    for (const pugi::xml_attribute extra : edge.attributes())
      if (promise_of(extra.name()) != Promise::nothing) edges_.set(extra.name(), extra.value());
    Look look;
    for (const pugi::xml_node data : edge.children()) {
      if (local_name(data) == "graph") xml_.fail(data, "a graph within an edge is not read");
      if (local_name(data) != "data") continue;
      if (const pugi::xml_node line = descendant_named(data, "LineStyle")) {
        look.color = line.attribute("color").value();
        look.style = line.attribute("type").value();
      }
      if (const pugi::xml_node heads = descendant_named(data, "Arrows")) {
        look.head = heads.attribute("target").value();
        look.tail = heads.attribute("source").value();
      }
      const std::string_view name = key_name(edge_keys_, data);
      if (const std::string_view drawn = drawn_label(data); !drawn.empty()) {
        edges_.set("label", drawn);
      } else if (!look.take(name, trimmed(data.text().get()))) {
        edges_.set(name, trimmed(data.text().get()));
      }
    }
    const std::uint64_t line = xml_.line_of(edge);
    edges_.add({.tail = nodes_.vertex(xml_.required(edge, "source"), line),
                .head = nodes_.vertex(xml_.required(edge, "target"), line),
                .line = line,
                .both_ways = is_among(directed, "false 0")},
               look);
  }

  Xml xml_;
  GraphBuilder& builder_;
  DeclaredNodes nodes_;
  DrawnEdges edges_;
  std::map<std::string_view, std::string_view> node_keys_;
  std::map<std::string_view, std::string_view> edge_keys_;
  bool made_up_ids_ = true;
  bool from_cytoscape_ = false;
};

}  // namespace

void read_graphml(const Text& text, GraphBuilder& builder) { GraphmlReader(text, builder).read(); }

}  // namespace sglmy::detail
