// Functionals on Ωₚ over ℤ as cochains, exactly and not up to a factor. A basis chain of a lattice need not
// have a path of its own, so a coordinate may take several.
#pragma once

#include "chain/paths.hpp"

#include <vector>

namespace sglmy::detail {

class Coordinates {
 public:
  Coordinates(const Tower& tower, int p, Work& work);

  /// No path occurs twice.
  [[nodiscard]] PathChain spell(const SparseVector& functional) const;

 private:
  struct Parent {
    Index chain;
    Index weight;
  };

  void add(std::size_t p, Index row, const Scalar& value, std::vector<Lifted>& path, PathChain& out) const;

  const Tower& tower_;
  int p_;
  Charge charge_;
  std::vector<Buckets<Parent>> parents_;  // in each degree, the inverse of `Level::children`
  bool shared_ = false;                   // whether two coordinates may read one path
};

}  // namespace sglmy::detail
