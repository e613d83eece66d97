#include "chain/adjacency.hpp"

#include <numeric>

namespace sglmy::detail {

Adjacency::Adjacency(const Graph& graph, Order order)
    : first(graph.vertex_count() + 1), steps(graph.arrows().size()), original(graph.vertex_count()) {
  std::iota(original.begin(), original.end(), 0);
  if (order == Order::hubs_first) {
    std::vector<std::uint32_t> arrows_at(size());
    for (const Arrow& arrow : graph.arrows()) {
      ++arrows_at[arrow.tail];
      ++arrows_at[arrow.head];
    }
    std::ranges::stable_sort(original, std::greater<>(), [&](Vertex v) { return arrows_at[v]; });
  }
  std::vector<Vertex> place(size());
  for (Vertex v = 0; v < size(); ++v) place[original[v]] = v;
  for (Vertex v = 0; v < size(); ++v) {
    first[v + 1] = first[v];
    for (const Arrow& arrow : graph.arrows_from(original[v]))
      steps[first[v + 1]++] = lift(place[arrow.head], arrow.sign);
    std::sort(steps.begin() + first[v], steps.begin() + first[v + 1]);
  }
}

bool Adjacency::spreads() const {
  std::vector<std::uint32_t> arriving(size());
  std::uint64_t at_heads = 0;
  std::uint64_t at_tails = 0;
  for (const Lifted step : steps) at_heads += 2 * std::uint64_t{arriving[base_of(step)]++} + 1;
  for (Vertex v = 0; v < size(); ++v) at_tails += std::uint64_t{degree(v)} * degree(v);
  return at_tails > at_heads + at_heads / 2;
}

Adjacency Adjacency::reversed() const {
  Adjacency result;
  result.original = original;
  result.steps.resize(steps.size());
  result.first.resize(first.size() + 1);
  for (const Lifted step : steps) ++result.first[base_of(step) + 2];
  std::partial_sum(result.first.begin(), result.first.end(), result.first.begin());
  for (Vertex v = 0; v < size(); ++v)
    for (const Lifted step : out(v))
      result.steps[result.first[base_of(step) + 1]++] = lift(v) ^ sheet_bit(step);
  result.first.pop_back();
  return result;
}

}  // namespace sglmy::detail
