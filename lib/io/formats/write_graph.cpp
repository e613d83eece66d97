// Writes a graph in the format that a file's name asks for. `read_graph` reads each back.
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include "base/escape.hpp"
#include "base/json.hpp"
#include "base/strings.hpp"
#include "base/unicode.hpp"
#include "io/formats/recognise.hpp"
#include "io/table/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace sglmy {
namespace detail {
namespace {

/// Each arrow, or each edge once.
void each_written(const Graph& graph, const auto& write) {
  for (const Arrow& arrow : graph.arrows())
    if (!graph.is_undirected() || arrow.tail < arrow.head) write(arrow);
}

/// With Gephi's column `type` for an undirected graph, and a row of its own for a vertex with no arrow.
void write_csv(std::ostream& out, const Graph& graph) {
  std::vector<std::string> cells;
  for (const std::string& name : graph.names()) {
    if (name.empty() || name.find('\0') != std::string::npos)
      throw InputError(fmt::format("CSV cannot hold the name {}; write JSON", excerpt(name)));
    cells.push_back(table_cell(name));
  }
  const char* type = graph.is_undirected() ? ",undirected\n" : "\n";
  out << (graph.is_undirected() ? "source,target,sign,type\n" : "source,target,sign\n");
  std::vector<bool> joined(cells.size());
  each_written(graph, [&](const Arrow& arrow) {
    joined[arrow.tail] = joined[arrow.head] = true;
    out << cells[arrow.tail] << ',' << cells[arrow.head] << (arrow.sign > 0 ? ",1" : ",-1") << type;
  });
  for (std::size_t v = 0; v < cells.size(); ++v)
    if (!joined[v]) out << cells[v] << ",," << type;
}

std::string xml_attribute(std::string_view name) {
  const auto is_control = [](char c) {
    return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' && c != '\r';
  };
  if (!is_utf8(name) || std::ranges::any_of(name, is_control) ||
      name.find("\xEF\xBF\xBE") != std::string_view::npos ||
      name.find("\xEF\xBF\xBF") != std::string_view::npos)
    throw InputError(fmt::format("XML cannot hold the name {}; write JSON", excerpt(name)));
  std::string out;
  for (const char c : name) {
    const bool special = std::string_view("&<>\"\t\n\r").find(c) != std::string_view::npos;
    special ? out += fmt::format("&#{};", static_cast<int>(c)) : out += c;
  }
  return out;
}

void write_graphml(std::ostream& out, const Graph& graph) {
  std::vector<std::string> ids;
  for (const std::string& name : graph.names()) ids.push_back(xml_attribute(name));
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
         "  <key id=\"sign\" for=\"edge\" attr.name=\"sign\" attr.type=\"int\"/>\n"
      << "  <graph edgedefault=\"" << (graph.is_undirected() ? "undirected" : "directed") << "\">\n";
  for (const std::string& id : ids) out << "    <node id=\"" << id << "\"/>\n";
  each_written(graph, [&](const Arrow& arrow) {
    out << "    <edge source=\"" << ids[arrow.tail] << "\" target=\"" << ids[arrow.head]
        << "\"><data key=\"sign\">" << (arrow.sign > 0 ? "1" : "-1") << "</data></edge>\n";
  });
  out << "  </graph>\n</graphml>\n";
}

void write_node_link(std::ostream& out, const Graph& graph) {
  const auto& names = graph.names();
  Json edges = Json::array();
  each_written(graph, [&](const Arrow& arrow) {
    edges.push(
        Json::object({{"source", names[arrow.tail]}, {"target", names[arrow.head]}, {"sign", arrow.sign}}));
  });
  const auto node = [](const std::string& name) { return Json::object({{"id", name}}); };
  out << Json::object({{"directed", !graph.is_undirected()},
                       {"multigraph", false},
                       {"nodes", Json::array(names, node)},
                       {"edges", edges}})
             .line();
}

}  // namespace
}  // namespace detail

std::string written_format(const std::filesystem::path& file) {
  using namespace detail;
  const std::string extension = extension_of(file.string());
  if (is_among(extension, "csv graphml json")) return extension;
  if (extension == "xml") return "graphml";
  if (!is_graph_extension(extension) && !is_among(extension, "svg png pdf zip bz2 xz zst")) return "tsv";
  throw InputError(
      fmt::format("cannot write {}: a graph is written as .csv, .tsv, .graphml or .json, and not as .{}{}",
                  printable(file.string()), extension,
                  is_among(extension, "dot gv svg png pdf") ? "; 'draw' makes a picture" : ""));
}

void write_graph(std::ostream& out, const Graph& graph, const std::string& format) {
  if (format == "tsv") return write_edge_list(out, graph);
  if (format == "csv") return detail::write_csv(out, graph);
  if (format == "graphml") return detail::write_graphml(out, graph);
  if (format == "json") return detail::write_node_link(out, graph);
  throw InputError(
      fmt::format("a graph is written as csv, tsv, graphml or json, and not as {}", detail::excerpt(format)));
}

}  // namespace sglmy
