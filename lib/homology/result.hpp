// Turns a reduction into the public `Homology`.
#pragma once

#include "homology/reduction.hpp"

#include <sglmy/homology.hpp>

namespace sglmy::detail {

struct HomologyMaker {
  /// The numbers alone.
  static Homology numbers(const Graph& graph, const Ring& ring, const Reduction& reduction);
  /// `homology`, from an empty tower that the caller may have adjusted.
  static Homology compute(const Graph& graph, const Options& options, Tower tower);

 private:
  static std::shared_ptr<Homology::Data> summary(const Graph& graph, const Ring& ring,
                                                 const Reduction& reduction);
};

}  // namespace sglmy::detail
