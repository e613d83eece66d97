#include "io/formats/xml.hpp"

#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/strings.hpp"
#include "base/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace sglmy::detail {
namespace {

constexpr std::pair<std::string_view, std::string_view> xml_roots[] = {
    {"graphml", "GraphML"},
    {"gexf", "GEXF"},
    {"graph", "XGMML"},
    {"sbml", "SBML"},
    {"pathway", "KEGG's KGML"},
    {"Pathway", "WikiPathways' GPML"},
    {"gxl", "GXL or GINML"},
    {"RDF", "RDF or BioPAX"},
    {"sbgn", "SBGN-ML"},
    {"svg", "an SVG picture"},
    {"mxfile", "a draw.io diagram"},
    {"Workbook", "an Excel 2003 workbook"},
};

}  // namespace

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([name](pugi::xml_node child) { return local_name(child) == name; });
}

Xml::Xml(const Text& text) : origin_(text), text_(&text) {
  text.hold(held_ = text.view().size());
  bytes_ = text.view();
  parse("the XML", pugi::parse_default, pugi::encoding_utf8);
}

Xml::Xml(const Origin& origin, const std::string& member, std::string bytes)
    : origin_(origin), bytes_(std::move(bytes)), held_(bytes_.size()) {
  parse("the XML of " + excerpt(member), pugi::parse_default | pugi::parse_ws_pcdata_single,
        pugi::encoding_auto);
}

void Xml::parse(std::string_view what, unsigned flags, pugi::xml_encoding encoding) {
  constexpr std::size_t node_bytes = 128;
  constexpr std::size_t attribute_bytes = 40;
  const std::uint64_t tree = node_bytes * static_cast<std::size_t>(std::ranges::count(bytes_, '<')) +
                             attribute_bytes * static_cast<std::size_t>(std::ranges::count(bytes_, '='));
  origin_.hold(tree);
  held_ += tree;
  const auto parsed = document_.load_buffer_inplace(bytes_.data(), bytes_.size(), flags, encoding);
  if (!parsed)
    origin_.fail(text_ == nullptr ? 0 : text_->line_at(static_cast<std::size_t>(parsed.offset)),
                 fmt::format("{} is malformed or cut short: {}", what, lower_case(parsed.description())));
  check_nesting(root(), 1);
}

void Xml::check_nesting(pugi::xml_node node, std::size_t depth) {
  if (depth > limits::nesting) origin_.fail_limit(line_of(node), "the nesting", limits::nesting, "levels");
  if (++elements_ % (1U << 17U) == 0) origin_.poll();
  for (const pugi::xml_node child : node.children()) check_nesting(child, depth + 1);
}

std::uint64_t Xml::line_of(pugi::xml_node node) const {
  if (text_ == nullptr) return 0;
  return text_->line_at(static_cast<std::size_t>(std::max<std::ptrdiff_t>(node.offset_debug(), 0)));
}

pugi::xml_node Xml::only_graph(std::string_view root_name) const {
  if (local_name(root()) != root_name) {
    std::string_view format = "XML";
    for (const auto& [name, known] : xml_roots)
      if (local_name(root()) == name) format = known;
    fail(root(), fmt::format("this is {}, with the root {} and not '{}'; save the graph as GraphML or CSV",
                             format, excerpt(root().name()), root_name));
  }
  if (const pugi::xml_node second = root().next_sibling(); second.type() == pugi::node_element)
    fail(second, "a second document starts here; keep one in each file");
  const pugi::xml_node graph = child_named(root(), "graph");
  if (graph.empty()) fail(root(), "there is no <graph> element");
  for (pugi::xml_node next = graph.next_sibling(); !next.empty(); next = next.next_sibling())
    if (local_name(next) == "graph") fail(next, "a second graph starts here; keep one in each file");
  return graph;
}

std::string_view Xml::required(pugi::xml_node element, const char* attribute) const {
  const pugi::xml_attribute found = element.attribute(attribute);
  if (found.empty())
    fail(element, fmt::format("the {} has no {}", printable(local_name(element)), attribute));
  if (!is_utf8(found.value()))
    fail(element, fmt::format("the {} refers to a character that does not exist", attribute));
  return found.value();
}

}  // namespace sglmy::detail
