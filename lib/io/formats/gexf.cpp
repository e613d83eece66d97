// GEXF 1.1 to 1.3, Gephi's own XML. Nested nodes are flattened, and a dynamic graph has all that it ever had.
#include "base/escape.hpp"
#include "io/formats/drawing.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/nodes.hpp"
#include "io/formats/xml.hpp"

#include <fmt/format.h>

#include <map>

namespace sglmy::detail {
namespace {

class GexfReader {
 public:
  GexfReader(const Text& text, GraphBuilder& builder)
      : xml_(text), builder_(builder), nodes_(builder), edges_(builder) {}

  void read() {
    const pugi::xml_node graph = xml_.only_graph("gexf");
    for (const pugi::xml_node list : graph.children())
      if (local_name(list) == "attributes" && std::string_view(list.attribute("class").value()) == "edge")
        read_titles(list);
    default_type_ = graph.attribute("defaultedgetype").value();
    if (default_type_ != "directed") builder_.declare_undirected();
    read_lists(graph, "nodes");
    read_lists(graph, "edges");
    if (first_untyped_ != 0 && !builder_.options().directed && !builder_.options().undirected)
      builder_.warn(first_untyped_,
                    "the edge has no type and <graph> no defaultedgetype, so it was taken as undirected; "
                    "--directed or --undirected settles it");
    if (weighted_) edges_.set_default("weight", "1");
    nodes_.use_labels();
    edges_.finish();
  }

 private:
  void read_titles(pugi::xml_node list) {
    for (const pugi::xml_node attribute : list.children()) {
      if (local_name(attribute) != "attribute") continue;
      const std::string_view id = xml_.required(attribute, "id");
      const std::string_view title = titles_[id] = attribute.attribute("title").as_string(id.data());
      if (const pugi::xml_node fallback = child_named(attribute, "default"))
        edges_.set_default(title, trimmed(fallback.text().get()));
    }
  }

  /// Reads the nodes or the edges of a graph, or of a node that holds others.
  void read_lists(pugi::xml_node parent, std::string_view wanted) {
    for (const pugi::xml_node list : parent.children()) {
      for (const pugi::xml_node item : list.children()) {
        if (local_name(item) == "edge" && wanted == "edges") read_edge(item);
        if (local_name(item) != "node") continue;
        if (wanted == "nodes")
          nodes_.declare(xml_.required(item, "id"), item.attribute("label").value(), xml_.line_of(item));
        read_lists(item, wanted);
      }
    }
  }

  void read_edge(pugi::xml_node edge) {
    const std::uint64_t line = xml_.line_of(edge);
    const std::string type = lower_case(edge.attribute("type").as_string(default_type_.c_str()));
    if (type.empty() && first_untyped_ == 0) first_untyped_ = line;
    if (!type.empty() && !is_among(type, "directed undirected mutual"))
      xml_.fail(edge, fmt::format("the edge's type is {}, not 'directed', 'undirected' or 'mutual'",
                                  excerpt(type)));
    weighted_ = weighted_ || !edge.attribute("weight").empty();
    for (const pugi::xml_attribute given : edge.attributes()) {
      if (is_among(given.name(), "start end timestamp")) {
        edges_.offer(given.name(), given.value());
      } else if (!is_among(given.name(), "id source target type")) {
        edges_.set(given.name(), given.value());
      }
    }
    Look look{.style = child_named(edge, "shape").attribute("value").value()};
    if (const pugi::xml_node color = child_named(edge, "color")) {
      const auto part = [color](const char* name) { return color.attribute(name).as_uint(); };
      look.color = color.attribute("hex").as_string(
          fmt::format("#{:02x}{:02x}{:02x}", part("r"), part("g"), part("b")).c_str());
    }
    for (const pugi::xml_node given : child_named(edge, "attvalues").children()) {
      const std::string_view id = given.attribute("for").as_string(given.attribute("id").value());
      const auto found = titles_.find(id);
      const std::string_view title = found == titles_.end() ? id : found->second;
      const std::string_view value = trimmed(given.attribute("value").value());
      if (title != "networkx_key" && !look.take(title, value)) edges_.set(title, value);
    }
    edges_.add({.tail = nodes_.vertex(xml_.required(edge, "source"), line),
                .head = nodes_.vertex(xml_.required(edge, "target"), line),
                .line = line,
                .both_ways = type != "directed"},
               look);
  }

  Xml xml_;
  GraphBuilder& builder_;
  DeclaredNodes nodes_;
  DrawnEdges edges_;
  std::map<std::string_view, std::string_view> titles_;
  std::string default_type_;
  std::uint64_t first_untyped_ = 0;
  bool weighted_ = false;
};

}  // namespace

void read_gexf(const Text& text, GraphBuilder& builder) { GexfReader(text, builder).read(); }

}  // namespace sglmy::detail
