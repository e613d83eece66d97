#include "cli/output.hpp"

#include <sglmy/io.hpp>

#include "cli/console.hpp"
#include "cli/text.hpp"

#include <ostream>

namespace sglmy::cli {
namespace {

Json node_link_json(const Graph& graph) {
  const auto& names = graph.names();
  Json edges = Json::array();
  for (const auto& [tail, head, sign] : graph.arrows())
    if (!graph.is_undirected() || tail < head)
      edges.push(Json::object({{"source", names[tail]}, {"target", names[head]}, {"sign", sign}}));
  const auto node = [](const std::string& name) { return Json::object({{"id", name}}); };
  return Json::object({{"directed", !graph.is_undirected()},
                       {"multigraph", false},
                       {"nodes", Json::array(names, node)},
                       {"edges", edges}});
}

}  // namespace

void add_graph_output(Command& command, std::string& output) {
  command.option("-o,--output", "OUT", output,
                 "Write to this file, gzipped if it ends in .gz (default: stdout)");
}

void save_graph(const std::string& output, const Graph& graph, bool json) {
  save(output, [&](std::ostream& out) {
    if (json)
      out << node_link_json(graph).line();
    else
      write_edge_list(out, graph);
  });
}

std::string switching_text(const Graph& graph, const Switching& eta) {
  std::vector<Vertex> negative;
  for (Vertex v = 0; v < eta.size(); ++v)
    if (eta[v] < 0) negative.push_back(v);
  return negative.empty() ? "η = +1 everywhere" : "η = -1 on " + vertices_text(graph, negative);
}

Json switching_json(const Graph& graph, const Switching& eta) {
  Json json = Json::object();
  for (Vertex v = 0; v < eta.size(); ++v) json.add(graph.names()[v], eta[v]);
  return json;
}

}  // namespace sglmy::cli
