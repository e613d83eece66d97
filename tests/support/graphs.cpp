#include "support/graphs.hpp"

#include <algorithm>
#include <random>
#include <set>

namespace sglmy::test {
namespace {

// The standard fixes the engine's output, but not that of its distributions.
std::vector<Arrow> random_arrows(std::uint64_t seed, Vertex vertices, std::size_t count, int percent_negative,
                                 bool ordered) {
  std::mt19937_64 random(seed);
  count = std::min(count, std::size_t{vertices} * (vertices - 1) / (ordered ? 1 : 2));
  std::set<std::pair<Vertex, Vertex>> taken;
  std::vector<Arrow> arrows;
  while (arrows.size() < count) {
    const auto tail = static_cast<Vertex>(random() % vertices);
    const auto head = static_cast<Vertex>(random() % vertices);
    if (tail == head || (!ordered && tail > head) || !taken.emplace(tail, head).second) continue;
    arrows.push_back({tail, head, static_cast<int>(random() % 100) < percent_negative ? -1 : 1});
  }
  return arrows;
}

}  // namespace

std::vector<std::string> numbered_names(std::size_t count) {
  std::vector<std::string> names(count);
  for (std::size_t i = 0; i < count; ++i) names[i] = std::to_string(i);
  return names;
}

Graph random_digraph(std::uint64_t seed, Vertex vertices, std::size_t arrows, int percent_negative) {
  return {numbered_names(vertices), random_arrows(seed, vertices, arrows, percent_negative, true)};
}

Graph random_signed_graph(std::uint64_t seed, Vertex vertices, std::size_t edges, int percent_negative) {
  return Graph::undirected(numbered_names(vertices),
                           random_arrows(seed, vertices, edges, percent_negative, false));
}

Graph small_random_graph(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto vertices = static_cast<Vertex>(random() % 8 == 0 ? 1 + random() % 3 : 4 + random() % 4);
  const std::size_t arrows = vertices - 1 + random() % (3 * vertices / 2 + 2);
  const auto percent_negative = static_cast<int>(random() % 4 * 17);
  if (random() % 4 == 0) return random_signed_graph(seed, vertices, (arrows + 1) / 2, percent_negative);
  return random_digraph(seed, vertices, arrows, percent_negative);
}

Graph torus(Vertex rows, Vertex columns, bool twisted) {
  std::vector<Arrow> arrows;
  for (Vertex i = 0; i < rows; ++i) {
    for (Vertex j = 0; j < columns; ++j) {
      arrows.push_back({i * columns + j, (i + 1) % rows * columns + j, twisted && i + 1 == rows ? -1 : 1});
      arrows.push_back({i * columns + j, i * columns + (j + 1) % columns, 1});
    }
  }
  return {numbered_names(std::size_t{rows} * columns), arrows};
}

Graph star(Vertex leaves, Spokes spokes) {
  std::vector<Arrow> arrows;
  for (Vertex leaf = 1; leaf <= leaves; ++leaf) {
    if (spokes != Spokes::inward) arrows.push_back({0, leaf, 1});
    if (spokes != Spokes::outward) arrows.push_back({leaf, 0, 1});
  }
  return {numbered_names(leaves + 1), arrows};
}

Graph telescope(Vertex stages, Cap cap) {
  const auto triangle = [](Vertex stage, Vertex k) { return 9 * stage + k % 3; };
  const auto hexagon = [](Vertex stage, Vertex k) { return 9 * stage + 3 + k % 6; };
  std::vector<Arrow> arrows;
  for (Vertex stage = 0; stage <= stages; ++stage) {
    for (Vertex k = 0; k < 3; ++k) arrows.push_back({triangle(stage, k), triangle(stage, k + 1), 1});
    // The hexagon goes once round this triangle and twice round the next.
    for (Vertex k = 0; k < 6 && stage < stages; ++k) {
      for (const Vertex head : {hexagon(stage, k + 1), triangle(stage, k / 2), triangle(stage + 1, k)}) {
        arrows.push_back({hexagon(stage, k), head, 1});
      }
    }
  }
  const Vertex apex = 9 * stages + 3;
  if (cap == Cap::none) return {numbered_names(apex), arrows};
  for (Vertex k = 0; k < 3; ++k) arrows.push_back({apex, triangle(cap == Cap::near ? 0 : stages, k), 1});
  return {numbered_names(apex + 1), arrows};
}

}  // namespace sglmy::test
