// Signed path homology straight from the definitions, with dense matrices. It shares no code with the engine.
#pragma once

#include <sglmy/chain.hpp>

#include <cstdint>
#include <vector>

namespace sglmy::test {

struct NaiveHomology {
  std::vector<std::uint64_t> betti;           ///< Degrees 0 to n.
  std::vector<std::uint64_t> omega;           ///< Degrees 0 to n.
  std::vector<std::uint64_t> rank;            ///< ∂₀ to ∂ₙ₊₁.
  std::vector<std::vector<Integer>> torsion;  ///< Degrees 0 to n. Each list is empty over a field.
  std::uint64_t top_omega = 0;                ///< dim Ωₙ₊₁.
};

/// Uses the options' degree, ring and convention. Quick up to a thousand or so allowed (n+1)-paths.
NaiveHomology naive_homology(const Graph& graph, const Options& options = {});

/// The dimension of the span of chains, over a field.
std::size_t naive_span(const std::vector<Chain>& chains, const Ring& ring);

/// The boundary of a path, in normal form.
Chain naive_faces(const Path& path, bool regular);

/// Over a field: a basis of ker ∂ₚ, and a basis of im ∂ₚ₊₁.
std::vector<Chain> naive_cycles(const Graph& graph, int p, const Options& options);
std::vector<Chain> naive_boundaries(const Graph& graph, int p, const Options& options);

/// The allowed p-paths of the double cover that start in the + sheet, in ascending order.
std::vector<Path> naive_allowed_paths(const Graph& graph, int p);

}  // namespace sglmy::test
