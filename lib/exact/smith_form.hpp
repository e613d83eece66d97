// The Smith form of an integer matrix with its changes of basis, by alternate Hermite forms of the columns
// and the rows (Kannan and Bachem, 1979). It is far slower than the invariant factors alone.
#pragma once

#include "base/work.hpp"
#include "exact/sparse.hpp"

#include <vector>

namespace sglmy::detail {

/// One summand ℤ/order of a cokernel. The generators are a basis of the rows, and the functionals its dual.
struct Summand {
  Scalar order;           ///< 0 for a free summand.
  SparseVector preimage;  ///< The combination of the columns that gives order · generator, unless that is 0.
  SparseVector generator;
  SparseVector functional;
};

/// One summand for each row. Each order divides the next, so they start with 1 and end with 0.
std::vector<Summand> smith_form(std::vector<SparseVector> columns, Index rows, Work& work);

}  // namespace sglmy::detail
