// The Betti vectors of all signings of one graph, computed once for each switching class.
#pragma once

#include <sglmy/chain.hpp>

#include <cstdint>
#include <vector>

namespace sglmy {

/// Which switching classes to visit.
struct Selection {
  std::uint64_t shard = 1;  ///< From 1 to `shards`. The shards of a classification or of a sample add up.
  std::uint64_t shards = 1;
  std::uint64_t sample = 0;  ///< If not 0, this many distinct classes, drawn uniformly.
  std::uint64_t seed = 0;
};

struct Classification {
  struct Class {
    std::vector<std::uint64_t> betti;
    Integer signings;
    Integer switching_classes;
    /// The negative arrows of a representative, in the graph's order; an edge appears once, with
    /// tail < head. Of the representatives seen it is the shortest list, and then the least.
    std::vector<Arrow> negative;
  };
  std::vector<Class> classes;       ///< By ascending `betti`. The counts are of the classes visited.
  Integer total_switching_classes;  ///< Of the whole graph.
  /// It covers these parts, ascending, out of `shards`. The whole is part 1 of 1.
  std::vector<std::uint64_t> parts = {1};
  std::uint64_t shards = 1;
};

/// The graph's own signs are ignored. In a signed graph the edges are signed, not the arrows. Throws
/// `LimitError`, with their number, if the selection has more classes than can be visited.
SGLMY_API Classification classify(const Graph& graph, const Options& options = {},
                                  const Selection& selection = {});

/// Two results of `classify` that differ only in their shards, as one. All the shards merge to the very
/// result of a single run. Throws `InputError` if the two overlap, or are cut differently.
SGLMY_API Classification merge_shards(const Classification& first, const Classification& second);

}  // namespace sglmy
