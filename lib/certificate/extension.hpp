// The extension of a cocycle to paths that are not allowed.
#pragma once

#include "chain/paths.hpp"

#include <memory>
#include <vector>

namespace sglmy::detail {

class Extender {
 public:
  Extender(const Tower& tower, const Adjacency& reversed, Work& work);
  ~Extender();

  /// Takes a cochain on allowed paths that vanishes on ∂Ωₚ₊₁; over ℤ, modulo `modulus` unless that is 0.
  /// Makes it a positive multiple of itself, with values on paths that are not allowed, that vanishes on the
  /// boundary of every allowed path modulo the same multiple of the modulus, which is returned. Each thread
  /// gives its own `worker`.
  Scalar extend(PathChain& cocycle, const Scalar& modulus, unsigned worker);

 private:
  class BlockGraph;

  const Tower& tower_;
  const Adjacency& reversed_;
  Work& work_;
  std::vector<std::unique_ptr<BlockGraph>> graphs_;
};

}  // namespace sglmy::detail
