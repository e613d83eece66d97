// Random switchings and morphisms, for the tests of graphs and of induced maps.
#pragma once

#include <sglmy/morphism.hpp>

#include "support/graphs.hpp"

#include <random>

namespace sglmy::test {

inline Switching random_switching(std::mt19937_64& random, const Graph& graph) {
  Switching eta(graph.vertex_count());
  for (int& value : eta) value = random() % 2 == 0 ? 1 : -1;
  return eta;
}

inline Switching negated(Switching eta) {
  for (int& value : eta) value = -value;
  return eta;
}

/// A morphism into `target`. It plants f and η, and gives the source most of the arrows that they permit.
inline Morphism random_morphism_into(std::mt19937_64& random, const Graph& target, bool contract = true) {
  std::vector<Vertex> f;
  for (Vertex image = 0; image < target.vertex_count(); ++image)
    f.insert(f.end(), random() % 4 == 0 ? 2 : 1, image);
  for (std::size_t v = 1; v < f.size(); ++v) std::swap(f[v], f[random() % (v + 1)]);
  const auto names = numbered_names(f.size());
  const Switching eta = random_switching(random, Graph(names, {}));
  std::vector<Arrow> arrows;
  for (Vertex i = 0; i < f.size(); ++i)
    for (Vertex j = target.is_undirected() ? i + 1 : 0; j < f.size(); ++j) {
      const int sign = f[i] == f[j] ? static_cast<int>(contract) : target.sign(f[i], f[j]);
      if (i != j && sign != 0 && random() % 5 != 0) arrows.push_back({i, j, eta[i] * sign * eta[j]});
    }
  return {target.is_undirected() ? Graph::undirected(names, arrows) : Graph(names, arrows), target, f, eta};
}

/// The paper's example: an unbalanced directed triangle, switched at 1 and contracted to a digon.
inline Morphism triangle_to_digon() {
  return {Graph(numbered_names(3), {{0, 1, -1}, {1, 2, 1}, {2, 0, 1}}),
          Graph({"x", "y"}, {{0, 1, -1}, {1, 0, 1}}),
          {0, 0, 1},
          {1, -1, 1}};
}

}  // namespace sglmy::test
