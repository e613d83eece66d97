#include <sglmy/balance.hpp>
#include <sglmy/error.hpp>

#include "graph/forest.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy {
namespace {

bool all_balanced(const std::vector<Component>& found) {
  return std::ranges::all_of(found, &Component::balanced);
}

[[noreturn]] void refuse_comparison(const std::string& difference) {
  throw InputError("the two graphs differ in more than their signs: " + difference);
}

}  // namespace

Graph switched(const Graph& graph, const Switching& eta) {
  detail::check_switching(graph, eta);
  std::vector<Arrow> arrows;
  for (const auto& [tail, head, sign] : graph.arrows())
    if (!graph.is_undirected() || tail < head) arrows.push_back({tail, head, eta[tail] * sign * eta[head]});
  return graph.is_undirected() ? Graph::undirected(graph.names(), std::move(arrows))
                               : Graph(graph.names(), std::move(arrows));
}

std::optional<Switching> switching_between(const Graph& from, const Graph& to) {
  if (from.vertex_count() != to.vertex_count() || from.arrows().size() != to.arrows().size())
    refuse_comparison(fmt::format("one has {} vertices and {} arrows, the other {} and {}",
                                  from.vertex_count(), from.arrows().size(), to.vertex_count(),
                                  to.arrows().size()));
  std::vector<Vertex> namesake;
  for (const std::string& name : from.names()) {
    const auto found = to.find(name);
    if (!found) refuse_comparison(fmt::format("only the first has the vertex '{}'", name));
    namesake.push_back(*found);
  }
  // η is a switching between them exactly when it balances the product of the two signings.
  std::vector<Arrow> product = from.arrows();
  for (Arrow& arrow : product) {
    arrow.sign *= to.sign(namesake[arrow.tail], namesake[arrow.head]);
    if (arrow.sign == 0)
      refuse_comparison(fmt::format("only the first has the arrow '{}' → '{}'", from.names()[arrow.tail],
                                    from.names()[arrow.head]));
  }
  const auto found = detail::search_components(from.vertex_count(), product);
  if (!all_balanced(found)) return std::nullopt;
  return detail::sides_as_switching(from.vertex_count(), found);
}

std::vector<Component> components(const Graph& graph) {
  return detail::search_components(graph.vertex_count(), graph.arrows());
}

bool is_balanced(const Graph& graph) { return all_balanced(components(graph)); }

}  // namespace sglmy
