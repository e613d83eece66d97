// Characteristic polynomials and orthogonal projections, exactly, from Lanczos bases modulo many primes
// (Lanczos's method of minimized iterations, 1950; over finite fields as by LaMacchia and Odlyzko).
// The primes multiply to more than twice a proved bound on the answer, so nothing rests on luck.
// The recurrence is that of Lanczos (1950), over a finite field as in Eberly and Kaltofen (1997).
#pragma once

#include "spectral/sparse.hpp"

#include <utility>
#include <vector>

namespace sglmy::detail::spectral {

/// Coefficients, from the constant one up.
using Polynomial = std::vector<Integer>;

/// The operator `square · form`. It is self-adjoint for `form`, and has no negative eigenvalue.
struct SelfAdjoint {
  RationalMatrix square;  ///< Symmetric and positive semidefinite.
  RationalMatrix form;    ///< Symmetric and positive definite.
  std::size_t rank = 0;   ///< Of `square`, over ℚ.
  Integer clearing = 1;   ///< Times the characteristic polynomial, it gives an integer polynomial.
};

/// `matrix · matrixᵀ`, for the standard inner product.
SelfAdjoint outer_square(const SparseMatrix& matrix, std::size_t rank, Work& work);

struct Factor {
  Polynomial polynomial;  ///< Primitive and squarefree, with a positive leading coefficient.
  std::size_t multiplicity = 1;
};

/// Their product has the nonzero eigenvalues as its roots. Two factors may share a root.
std::vector<Factor> nonzero_factors(const SelfAdjoint& map, Work& work);

struct RationalVector {
  std::vector<std::pair<std::size_t, Integer>> numerators;  ///< The nonzero ones, in no order.
  Integer denominator = 1;                                  ///< Positive.
};

/// The orthogonal projection of each column onto the image of an `outer_square`.
std::vector<RationalVector> projections(const SelfAdjoint& map, const SparseMatrix& columns, Work& work);

}  // namespace sglmy::detail::spectral
