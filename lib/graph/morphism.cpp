#include <sglmy/cover.hpp>
#include <sglmy/morphism.hpp>

#include "graph/forest.hpp"

#include <fmt/format.h>

#include <numeric>

namespace sglmy {
namespace {

void check_vertex_map(const Graph& source, const Graph& target, const std::vector<Vertex>& f) {
  if (f.size() != source.vertex_count())
    throw InputError(fmt::format("the vertex map has {} values, but the source has {} vertices", f.size(),
                                 source.vertex_count()));
  for (std::size_t v = 0; v < f.size(); ++v)
    if (f[v] >= target.vertex_count())
      throw InputError(fmt::format("'{}' goes to vertex {}, but the target has {} vertices",
                                   source.names()[v], f[v], target.vertex_count()));
}

std::string link_in_words(const Graph& graph, Vertex tail, Vertex head) {
  const bool edge = graph.is_undirected();
  return fmt::format("{} '{}' {} '{}'", edge ? "edge" : "arrow", graph.names()[tail], edge ? "—" : "→",
                     graph.names()[head]);
}

[[noreturn]] void refuse_arrow(const Graph& source, const Arrow& arrow, const std::string& fault) {
  throw NotAMorphism(
      fmt::format("not a morphism: the {} {}", link_in_words(source, arrow.tail, arrow.head), fault), arrow);
}

/// The sign that the arrow must have after switching: that of its image, or +1 if it is contracted.
int required_sign(const Graph& source, const Graph& target, const std::vector<Vertex>& f,
                  const Arrow& arrow) {
  const Vertex tail = f[arrow.tail];
  const Vertex head = f[arrow.head];
  const int sign = tail == head ? 1 : target.sign(tail, head);
  if (sign == 0)
    refuse_arrow(source, arrow,
                 "breaks condition (i): the target has no " + link_in_words(target, tail, head));
  return sign;
}

}  // namespace

Morphism::Morphism(Graph source, Graph target, std::vector<Vertex> vertex_map, Switching eta)
    : source_(std::move(source)),
      target_(std::move(target)),
      vertex_map_(std::move(vertex_map)),
      eta_(std::move(eta)) {
  check_vertex_map(source_, target_, vertex_map_);
  if (eta_.empty()) eta_.assign(source_.vertex_count(), 1);
  detail::check_switching(source_, eta_);
  for (const Arrow& arrow : source_.arrows()) {
    const int sign = eta_[arrow.tail] * arrow.sign * eta_[arrow.head];
    if (sign == required_sign(source_, target_, vertex_map_, arrow)) continue;
    const Vertex tail = vertex_map_[arrow.tail];
    const Vertex head = vertex_map_[arrow.head];
    if (tail == head)
      refuse_arrow(
          source_, arrow,
          fmt::format("breaks condition (ii): it is contracted to '{}', but its sign after switching "
                      "by η is -1, not +1",
                      target_.names()[tail]));
    refuse_arrow(
        source_, arrow,
        fmt::format("breaks condition (i): its sign after switching by η is {:+}, but its image, the "
                    "{}, has sign {:+}",
                    sign, link_in_words(target_, tail, head), -sign));
  }
}

Morphism Morphism::identity(const Graph& graph) {
  std::vector<Vertex> f(graph.vertex_count());
  std::iota(f.begin(), f.end(), Vertex{0});
  return {graph, graph, std::move(f)};
}

Morphism Morphism::find_switching(Graph source, Graph target, std::vector<Vertex> vertex_map) {
  check_vertex_map(source, target, vertex_map);
  std::vector<Arrow> equations = source.arrows();  // η(tail) η(head) = sign
  for (Arrow& arrow : equations) arrow.sign *= required_sign(source, target, vertex_map, arrow);
  const auto found = detail::search_components(source.vertex_count(), equations);
  for (const Component& component : found) {
    if (component.balanced) continue;
    Arrow arrow = component.negative_cycle.front();
    arrow.sign = source.sign(arrow.tail, arrow.head);
    refuse_arrow(source, arrow,
                 fmt::format("lies on a cycle of length {} whose image has the opposite sign, so that every "
                             "switching η breaks condition (i) or (ii) on that cycle",
                             component.negative_cycle.size()));
  }
  Switching eta = detail::sides_as_switching(source.vertex_count(), found);
  return {std::move(source), std::move(target), std::move(vertex_map), std::move(eta)};
}

Morphism Morphism::lift() const {
  std::vector<Vertex> lifted(2 * vertex_map_.size());
  for (Vertex in_cover = 0; in_cover < lifted.size(); ++in_cover) {
    const auto [v, sheet] = lifted_vertex(in_cover);
    lifted[in_cover] = cover_vertex({vertex_map_[v], eta_[v] * sheet});
  }
  return {double_cover(source_), double_cover(target_), std::move(lifted)};
}

Morphism compose(const Morphism& second, const Morphism& first) {
  if (first.target() != second.source())
    throw InputError("the morphisms do not compose: the target of the first is not the source of the second");
  std::vector<Vertex> f = first.vertex_map();
  Switching zeta = first.switching();
  for (std::size_t v = 0; v < f.size(); ++v) {
    zeta[v] *= second.switching()[f[v]];
    f[v] = second.vertex_map()[f[v]];
  }
  return {first.source(), second.target(), std::move(f), std::move(zeta)};
}

}  // namespace sglmy
