// The ranks of all the boundaries, with what is needed to show cycles, cocycles and boundaries afterwards.
// Each degree clears rows of the next: the compression of Bauer, Kerber and Reininghaus (2014).
#pragma once

#include "chain/tower.hpp"
#include "exact/cokernel.hpp"
#include "homology/stream.hpp"

#include <vector>

namespace sglmy::detail {

struct Reduction {
  Tower tower;
  /// In degree p: Ωₚ modulo the independent columns of ∂ₚ and the image of ∂ₚ₊₁. Over a field that is Hₚ.
  std::vector<Cokernel> cokernels;
  Fillers fillers =
      {};  ///< The columns of the top boundary, if they were asked for and are not in the tower.

  [[nodiscard]] int max_degree() const { return static_cast<int>(cokernels.size()) - 1; }
  [[nodiscard]] const Cokernel& cokernel(int p) const { return cokernels[static_cast<std::size_t>(p)]; }
  [[nodiscard]] std::span<const Index> cleared(int p) const {
    return p == 0 ? std::span<const Index>() : cokernel(p - 1).independent;
  }
  [[nodiscard]] std::uint64_t rank(int p) const { return p == 0 ? 0 : cokernel(p - 1).rank; }
  [[nodiscard]] std::uint64_t betti(int p) const {
    assert(rank(p) + rank(p + 1) <= tower[p].size());
    return tower[p].size() - rank(p) - rank(p + 1);
  }
  [[nodiscard]] std::size_t bytes() const;
};

/// With `fillers`, it keeps chains whose boundaries span the top image.
Reduction reduce(Tower tower, int max_degree, bool fillers, Work& work);

}  // namespace sglmy::detail
