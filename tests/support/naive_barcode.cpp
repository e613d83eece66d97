#include "support/naive_barcode.hpp"

#include "support/naive.hpp"

#include <algorithm>
#include <random>

namespace sglmy::test {

std::uint32_t naive_level(const Filtration& filtration, const Path& path) {
  const std::vector<Arrow>& arrows = filtration.graph().arrows();
  std::uint32_t level = filtration.vertex_levels()[path[0].vertex];
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Arrow step{path[i - 1].vertex, path[i].vertex, path[i - 1].sheet * path[i].sheet};
    const auto found = std::lower_bound(arrows.begin(), arrows.end(), step);
    if (found == arrows.end() || *found != step) return UINT32_MAX;
    level = std::max(level, filtration.arrow_levels()[static_cast<std::size_t>(found - arrows.begin())]);
  }
  return level;
}

std::vector<Chain> naive_boundaries(const Filtration& filtration, int p, std::uint32_t level, bool regular) {
  std::vector<Chain> boundaries;
  for (const Path& path : naive_allowed_paths(filtration.graph(), p))
    if (naive_level(filtration, path) <= level) boundaries.push_back(naive_faces(path, regular));
  return boundaries;
}

std::vector<std::vector<Bar>> naive_barcode(const Filtration& filtration, const Options& options) {
  const std::uint32_t last = filtration.last_level();
  std::vector<std::vector<Bar>> result;
  for (int p = 0; p <= options.max_degree; ++p) {
    // rank[s + 1][u], of the map from level s to level u: the cycles at s, less those that bound at u.
    std::vector<std::vector<std::int64_t>> rank(last + 2, std::vector<std::int64_t>(last + 2));
    const auto span = [&](const std::vector<Chain>& chains) {
      return static_cast<std::int64_t>(naive_span(chains, options.ring));
    };
    std::vector<std::int64_t> cycles;
    for (std::uint32_t u = 0; u <= last; ++u) {
      const std::vector<Chain> lower = naive_boundaries(filtration, p, u, options.regular);
      cycles.push_back(std::ssize(lower) - span(lower));
      std::vector<Chain> outside = naive_boundaries(filtration, p + 1, u, options.regular);
      const std::int64_t all = span(outside);
      for (std::uint32_t s = 0; s <= u; ++s) {
        for (Chain& chain : outside)
          std::erase_if(chain, [&](const Term& term) { return naive_level(filtration, term.path) <= s; });
        rank[s + 1][u] = cycles[s] - (all - span(outside));
      }
    }
    std::vector<Bar>& bars = result.emplace_back();
    for (std::uint32_t s = 0; s <= last; ++s)
      for (std::uint32_t u = s; u <= last; ++u) {
        const std::int64_t count = rank[s + 1][u] - rank[s][u] - rank[s + 1][u + 1] + rank[s][u + 1];
        bars.insert(bars.end(), static_cast<std::size_t>(count), u == last ? Bar{s} : Bar{s, u + 1});
      }
  }
  return result;
}

std::vector<Bar> by_level(std::vector<Bar> bars) {
  std::ranges::sort(bars, {},
                    [](const Bar& bar) { return std::pair(bar.birth, bar.death.value_or(UINT32_MAX)); });
  return bars;
}

Filtration random_filtration(std::uint64_t seed, const Graph& graph, unsigned levels, By by,
                             bool late_vertices) {
  std::mt19937_64 random(seed);
  const auto text = [&](std::uint64_t level) {
    return std::to_string(by == By::strength ? levels + 1 - level : level);
  };
  std::vector<std::uint64_t> entry(graph.vertex_count());
  std::vector<std::string> vertex_values;
  for (std::size_t v = 0; late_vertices && v < entry.size(); ++v)
    vertex_values.push_back(text(entry[v] = 1 + random() % (levels / 2 + 1)));
  std::vector<Weight> weights;
  for (const Arrow& arrow : graph.arrows())
    if (!graph.is_undirected() || arrow.tail < arrow.head)
      weights.push_back({arrow.tail, arrow.head,
                         text(std::max({1 + random() % levels, entry[arrow.tail], entry[arrow.head]}))});
  return {graph, weights, by, vertex_values};
}

}  // namespace sglmy::test
