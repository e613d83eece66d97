// Which homology classes survive a change of the graph.
#pragma once

#include <sglmy/chain.hpp>

#include <cstdint>
#include <vector>

namespace sglmy {

/// The common part C of two graphs has the vertices whose names are in both, and the arrows that are in both
/// with one sign. Its inclusions give f: H(C) → H(first) and g: H(C) → H(second).
struct Comparison {
  struct Degree {
    std::uint64_t first_betti = 0;
    std::uint64_t second_betti = 0;
    std::uint64_t shared = 0;  ///< rank f + rank g - rank (f, g).
    std::uint64_t lost = 0;    ///< `first_betti - shared`.
    std::uint64_t gained = 0;  ///< `second_betti - shared`.

    // With `Options::cycles`, as many as those counts. The shared and the lost are a basis of Hₚ(first), and
    // the shared and the gained are a basis of Hₚ(second). A lost or gained cycle is a boundary in the other
    // graph, or does not lie in it. In degree 1 each is the steps of one closed walk, as in
    // `Homology::cycles`, or of several. One with large coefficients, or of any other degree, is in normal
    // form.
    std::vector<Chain> shared_cycles = {};  ///< Cycles of C, with the vertex numbers of `first`.
    std::vector<Chain> lost_cycles = {};    ///< With the vertex numbers of `first`.
    std::vector<Chain> gained_cycles = {};  ///< With the vertex numbers of `second`.
  };

  Graph first = {};
  Graph second = {};
  Ring ring = {};
  bool regular = true;
  std::vector<Degree> degrees = {};  ///< From 0 to `Options::max_degree`.

  // An edge of a signed graph counts as two arrows.
  std::uint64_t common_vertices = 0;
  std::uint64_t common_arrows = 0;   ///< In both, with one sign.
  std::uint64_t flipped_arrows = 0;  ///< In both, with opposite signs.
  std::uint64_t removed_arrows = 0;  ///< In the first alone.
  std::uint64_t added_arrows = 0;    ///< In the second alone.
  /// Whether the two differ by a switching at most. The counts are of the signs as given, even so.
  bool switching_equivalent = false;
};

/// Throws `InputError` over ℤ, or if no name is in both graphs.
SGLMY_API Comparison compare(const Graph& first, const Graph& second, const Options& options = {});

}  // namespace sglmy
