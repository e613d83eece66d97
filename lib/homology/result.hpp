// Turns a reduction into the public `Homology`.
#pragma once

#include "homology/reduction.hpp"

#include <sglmy/homology.hpp>

namespace sglmy::detail {

/// For each degree from 0, as far as they are known.
struct KnownCycles {
  std::vector<std::vector<Chain>> free;
  std::vector<std::vector<Chain>> torsion;
};

struct HomologyMaker {
  /// `homology`, from an empty tower that the caller may have adjusted.
  static Homology compute(const Graph& graph, const Options& options, Tower tower);
  /// The same from a reduction, which for cycles over ℤ must have its fillers.
  static Homology finish(const Graph& graph, const Options& options, Reduction reduction, KnownCycles known,
                         Work& work);
};

}  // namespace sglmy::detail
