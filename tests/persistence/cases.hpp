// The seeded cases that the tests of barcodes share.
#pragma once

#include "support/graphs.hpp"
#include "support/naive_barcode.hpp"

#include <array>

namespace sglmy::test {

inline Options options_of_case(std::uint64_t seed, int max_degree) {
  const std::array rings = {Ring(), Ring::prime_field(2), Ring(), Ring::prime_field(3)};
  return {.max_degree = max_degree, .ring = rings.at(seed % 4), .regular = seed % 5 != 0};
}

/// Small enough for dense ranks to degree 2.
inline Filtration small_case(std::uint64_t seed) {
  return random_filtration(seed, small_random_graph(seed), 2 + seed % 3, static_cast<By>(seed % 3),
                           seed % 7 == 0);
}

/// Dense enough for many shortcuts, and for classes in degree 2 and 3.
inline Filtration middling_case(std::uint64_t seed, unsigned levels) {
  const auto vertices = static_cast<Vertex>(8 + seed % 9);
  const int negative = static_cast<int>(seed % 3) * 20;
  const std::size_t arrows = vertices * (2 + seed % 11 / 4);
  return random_filtration(seed,
                           seed % 6 == 1 ? random_signed_graph(seed, vertices, arrows / 2, negative)
                                         : random_digraph(seed, vertices, arrows, negative),
                           levels, By::value, seed % 7 == 0);
}

}  // namespace sglmy::test
