// Chains spelt out as paths, for those who must show them.
#pragma once

#include "chain/tower.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// Terms of one degree whose paths start in the + sheet, in the engine's numbering.
struct PathChain {
  explicit PathChain(int degree) : length(static_cast<std::size_t>(degree) + 1) {}

  std::size_t length;
  std::vector<Lifted> vertices;
  std::vector<Scalar> coefficients;

  [[nodiscard]] std::size_t size() const { return coefficients.size(); }
  [[nodiscard]] std::span<const Lifted> path(std::size_t i) const { return {&vertices[i * length], length}; }
  void add(Scalar coefficient, std::span<const Lifted> path) {
    coefficients.push_back(std::move(coefficient));
    vertices.insert(vertices.end(), path.begin(), path.end());
  }
  void clear() {
    coefficients.clear();
    vertices.clear();
  }
};

/// Spells combinations of basis chains. It keeps scratch space, so each thread needs its own.
class Speller {
 public:
  explicit Speller(const Tower& tower) : tower_(tower), prefixes_(tower.levels.size()) {}

  /// The chain is in the degree of `out`.
  void append(const SparseVector& chain, PathChain& out);
  /// Appends prefix·end, where the prefix is one degree below `out`.
  void append(const SparseVector& prefix, Lifted end, PathChain& out);

 private:
  /// Spells `chain` in front of what `path_` already has beyond place p.
  void prepend(std::size_t p, const SparseVector& chain, PathChain& out);

  const Tower& tower_;
  std::vector<Lifted> path_;
  std::vector<SparseVector> prefixes_;  // one for each degree
};

/// A combination of the basis of Ωₚ. No path occurs twice.
PathChain spell(const Tower& tower, int p, const SparseVector& chain);

/// Over a field: the path that occurs in this basis chain and in no other.
std::vector<Lifted> own_path(const Tower& tower, int p, Index w);

/// Over a field: a cochain on own paths that is a multiple of the given functional on Ωₚ.
PathChain spell_functional(const Tower& tower, int p, const SparseVector& functional);

/// In normal form, and in the graph's numbering.
Chain to_chain(const PathChain& chain, const Tower& tower);
/// What a `Chain` costs in memory.
std::size_t chain_bytes(const Chain& chain);
/// `make(worker, i)` for each i below `count`, in parallel. `charge` pays for them.
std::vector<Chain> make_chains(std::size_t count, const std::function<Chain(unsigned, std::size_t)>& make,
                               Work& work, Charge& charge);

}  // namespace sglmy::detail
