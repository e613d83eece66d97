// The roots of a squarefree integer polynomial whose roots are all positive reals. Floating point proposes
// where they are, and proved signs of the polynomial decide. The proposals are by bisection on the
// Golub–Kahan form (Demmel and Kahan, 1990), and Abbott's quadratic interval refinement narrows them.
#pragma once

#include "spectral/flint.hpp"
#include "spectral/krylov.hpp"

#include <vector>

namespace sglmy::detail::spectral {

/// Root i is the i-th smallest. Questions narrow its interval, so threads must ask about different roots.
class PositiveRoots {
 public:
  PositiveRoots(Polynomial polynomial, Work& work);

  [[nodiscard]] std::size_t size() const { return roots_.size(); }
  /// The sign of root i minus x.
  int compare(std::size_t i, const Rational& x);
  /// Root i rounded to that many significant decimal digits, with ties to even.
  Rational rounded(std::size_t i, int digits);

 private:
  /// Either `low` and `high` are both the root, or it is the only one from `low` to `high`, and is neither.
  struct Enclosure {
    Rational low;
    Rational high;
    slong precision = 64;  ///< What the last evaluation near it needed.
  };

  bool isolate(slong precision, bool trust_hardware);
  void narrow(std::size_t i, const Rational& relative_width);
  /// The value at x to `bits` correct bits. It is an exact zero at a root.
  Ball value_at(const Rational& x, slong bits, slong& precision) const;
  [[nodiscard]] bool vanishes_at(const Rational& x) const;
  /// The polynomial's sign between root i − 1 and root i.
  [[nodiscard]] int sign_below(std::size_t i) const { return (size() - i) % 2 == 0 ? 1 : -1; }

  Work* work_;
  Polynomial polynomial_;
  std::vector<Ball> coefficients_;
  std::vector<Enclosure> roots_;
};

}  // namespace sglmy::detail::spectral
