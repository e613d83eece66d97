// A basis of the cycles over ℤ that shows the boundaries, the torsion and the free part, with functionals
// that show it to be a basis.
#pragma once

#include "exact/smith_form.hpp"
#include "homology/representatives.hpp"

#include <optional>
#include <vector>

namespace sglmy::detail {

/// In order, the basis is: the first `images().struck()` boundaries, the finite summands, the other
/// boundaries, and the classes. The row of a boundary, and the functional of a summand or a class, is ±1 on
/// its own element and zero on all earlier ones.
class IntegralBasis {
 public:
  /// The reduction is over ℤ, with its fillers.
  IntegralBasis(const Reduction& reduction, int p, Work& work);

  [[nodiscard]] const ImageBasis& images() const { return images_; }
  /// Those of order 1 are boundaries, and the rest are the torsion. The boundary of a preimage is a multiple
  /// of the order.
  [[nodiscard]] const std::vector<Summand>& finite() const { return finite_; }
  /// The boundary of a summand's preimage, divided by its order.
  [[nodiscard]] SparseVector cycle_of(const Summand& summand) const;
  /// Those of the torsion, spelt out. `charge` pays for them.
  [[nodiscard]] std::vector<Chain> torsion_cycles(Charge& charge) const;

  /// Free summands whose generators `solver` completes to cycles.
  [[nodiscard]] std::vector<Summand> classes(CycleSolver& solver) const;

  /// Extends the functional of a summand, so that it vanishes on all boundaries modulo the summand's order.
  /// Each thread gives its own `worker`.
  [[nodiscard]] SparseVector cocycle_of(const Summand& summand, unsigned worker);

 private:
  void clear_struck_rows();

  const Reduction& reduction_;
  const Arithmetic& ring_;
  int p_;
  Work& work_;
  Charge charge_;
  ImageBasis images_;
  std::vector<Summand> finite_;
  std::vector<Summand> free_;
  std::optional<DualSolver> dual_;
  std::vector<TriangularSolver> scratch_;
};

/// One cycle for each invariant factor of degree p, of that order. `charge` pays for them.
std::vector<Chain> find_torsion_cycles(const Reduction& reduction, int p, Work& work, Charge& charge);

}  // namespace sglmy::detail
