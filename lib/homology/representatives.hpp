// Explicit cycles, from a reduction.
#pragma once

#include "exact/triangular.hpp"
#include "homology/image.hpp"

#include <optional>
#include <vector>

namespace sglmy::detail {

/// Adds cleared rows to a chain of degree p, so that its boundary is zero if it can be.
class CycleSolver {
 public:
  CycleSolver(const Reduction& reduction, int p, Work& work);

  /// Over ℚ the result may be a multiple. Each thread gives its own `worker`.
  [[nodiscard]] SparseVector complete(SparseVector chain, unsigned worker);

 private:
  [[nodiscard]] SparseVector boundary_on_pivots(const SparseVector& chain) const;

  const Tower& tower_;
  int p_;
  Charge charge_;
  std::optional<ImageBasis> below_;  // none in degree 0
  std::vector<Index> place_;         // of each row among the pivots
  std::vector<SparseVector> triangle_;
  std::vector<TriangularSolver> solvers_;
};

/// Over a field: one cycle for each free row of degree p, in which no other free row occurs. `charge` pays
/// for them.
std::vector<Chain> find_cycles(const Reduction& reduction, int p, Work& work, Charge& charge);

}  // namespace sglmy::detail
