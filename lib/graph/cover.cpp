#include <sglmy/balance.hpp>
#include <sglmy/cover.hpp>
#include <sglmy/error.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace sglmy {

Graph double_cover(const Graph& graph) {
  std::vector<std::string> names;
  names.reserve(2 * graph.vertex_count());
  for (const std::string& name : graph.names()) {
    names.push_back(name + '+');
    names.push_back(name + '-');
  }
  std::vector<Arrow> arrows;
  arrows.reserve(graph.arrows().size() * (graph.is_undirected() ? 1 : 2));
  for (const auto& [tail, head, sign] : graph.arrows()) {
    if (graph.is_undirected() && tail > head) continue;
    for (const int sheet : {1, -1})
      arrows.push_back({cover_vertex({tail, sheet}), cover_vertex({head, sheet * sign}), 1});
  }
  return graph.is_undirected() ? Graph::undirected(std::move(names), std::move(arrows))
                               : Graph(std::move(names), std::move(arrows));
}

bool cover_splits(const Graph& graph, Vertex vertex) {
  for (const Component& component : components(graph))
    if (std::ranges::binary_search(component.vertices, vertex)) return component.balanced;
  throw InputError(fmt::format("there is no vertex {} among {} vertices", vertex, graph.vertex_count()));
}

}  // namespace sglmy
