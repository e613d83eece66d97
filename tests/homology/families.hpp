// Published digraphs whose homology depends on the ring, and the rings to try on them.
#pragma once

#include "support/graphs.hpp"

#include <sglmy/chain.hpp>

#include <random>

namespace sglmy::test {

inline std::vector<Ring> some_rings() {
  return {Ring::rationals(), Ring::integers(), Ring::prime_field(2), Ring::prime_field(3),
          Ring::prime_field((std::uint64_t{1} << 63) - 25)};
}

/// Fu and Ivanov's digraph, whose Ω₄ exists in characteristic 2 alone. With more `spokes` than their three,
/// or with `extra` random arrows, it gives other blocks whose constraints are not unimodular.
inline Graph fu_ivanov(Vertex spokes = 3, int extra = 0, std::uint64_t seed = 0) {
  const auto at = [&](Vertex layer, Vertex i) { return 1 + layer * spokes + i % spokes; };
  const Vertex sink = 1 + 3 * spokes;
  std::vector<Arrow> arrows;
  for (Vertex i = 0; i < spokes; ++i) {
    arrows.insert(arrows.end(),
                  {{0, at(0, i)}, {at(2, i), sink}, {at(0, i), at(2, i)}, {at(0, i + 1), at(2, i)}});
    for (const Vertex layer : {0, 1})
      arrows.insert(arrows.end(), {{at(layer, i), at(layer + 1, i)}, {at(layer, i), at(layer + 1, i + 1)}});
  }
  std::mt19937_64 random(seed);
  for (int k = 0; k < extra; ++k) {
    const Arrow arrow{static_cast<Vertex>(random() % sink), static_cast<Vertex>(random() % sink + 1)};
    if (arrow.tail < arrow.head && std::ranges::find(arrows, arrow) == arrows.end()) arrows.push_back(arrow);
  }
  return {numbered_names(sink + 1), arrows};
}

/// Chowdhury, Huntsman and Yutin's digraph, whose non-regular H₁ has the torsion ℤ/n.
inline Graph polar(Vertex n) {
  std::vector<Arrow> arrows;
  for (Vertex v = 0; v < 2 * n; ++v)
    arrows.insert(arrows.end(), {{v, (v + 1) % (2 * n)}, {v, 2 * n + v % 2}, {2 * n + v % 2, v}});
  return {numbered_names(2 * n + 2), arrows};
}

}  // namespace sglmy::test
