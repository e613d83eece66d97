// What a Hodge Laplacian is made from, and its spectrum as exact algebraic numbers. The Laplacian
// is Eckmann's combinatorial one, on the path complex of Grigor'yan, Lin, Muranov and Yau.
#pragma once

#include <sglmy/homology.hpp>

#include "spectral/roots.hpp"

#include <string>
#include <vector>

namespace sglmy::detail::spectral {

/// The options for work over ℚ up to `degree`. Throws `InputError` on a bad degree, or a ring GF(p).
Options rational_options(Options options, int degree);

struct Hodge {
  /// Throws `LimitError` past `limits::laplacian`, before Ωₚ₊₁ is built.
  Hodge(const Graph& graph, int degree, const Options& options);

  [[nodiscard]] SparseMatrix gram(int p) const;

  int degree;
  Options options;
  ChainComplex complex;
  Homology homology;
};

/// The nonzero eigenvalues of Δₚ are those of ∂ₚ* ∂ₚ together with those of ∂ₚ₊₁ ∂ₚ₊₁*.
class Spectrum {
 public:
  Spectrum(const Hodge& hodge, Work& work);

  /// As `Laplacian::eigenvalues`.
  std::vector<std::string> decimals(int digits);
  std::size_t count_below(const Rational& x) { return count(x, 0); }
  std::size_t count_at_most(const Rational& x) { return count(x, 1); }

 private:
  /// Of the eigenvalues λ for which the sign of λ − x is less than `sign`.
  std::size_t count(const Rational& x, int sign);

  struct Part {
    PositiveRoots roots;
    std::size_t multiplicity;
  };
  Work& work_;
  std::size_t nullity_;
  std::vector<Part> parts_;
};

}  // namespace sglmy::detail::spectral
