// The stored spaces Ω₀, Ω₁, … of one graph, each built from the two below it. They are those of
// Grigor'yan, Lin, Muranov and Yau (2012), signed as by Bai, Li and Yau.
#pragma once

#include "base/work.hpp"
#include "chain/level.hpp"

#include <sglmy/chain.hpp>

#include <vector>

namespace sglmy::detail {

struct Tower {
  Adjacency graph;
  Arithmetic ring;
  bool regular;
  /// Over ℚ, multiplies some basis chains. No answer depends on it: tests use it to force large integers.
  Scalar inflation = 1;
  std::vector<Level> levels = {};

  /// Builds up to Ω of this degree, and at least Ω₁. `charge` pays for them.
  void build(int degree, Work& work, Charge& charge);
  [[nodiscard]] const Level& operator[](int p) const { return levels[static_cast<std::size_t>(p)]; }
  [[nodiscard]] std::size_t bytes() const;
};

/// Checks `options.max_degree`, and builds nothing yet.
Tower empty_tower(const Graph& graph, const Options& options, Adjacency::Order order);

/// Throws unless the degree is one that may be asked for.
void check_degree(int degree);
/// Throws unless the degree is from 0 to `last`.
void check_degree(int degree, int last);

}  // namespace sglmy::detail
