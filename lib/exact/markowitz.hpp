// Sparse fraction-free elimination of a whole matrix, in an order that keeps it sparse
// (Markowitz, The elimination form of the inverse, 1957).
#pragma once

#include "base/work.hpp"
#include "exact/sparse.hpp"

#include <vector>

namespace sglmy::detail {

enum class Purpose {
  rank,        ///< No histories. Over a field it stops once the matrix is dense.
  triangular,  ///< Histories, which a column with one entry leaves alone as it strikes out its row. Pivots
               ///< are units.
  kernel,      ///< Each column is exactly what its history says.
};

struct Elimination {
  struct Pivot {
    Index row;
    Index column;
  };
  std::vector<SparseVector> columns;
  std::vector<SparseVector> histories;  ///< Each column as a combination of the given ones.
  /// In order. A pivot's row is zero in the columns of later pivots and in `rest`. Over ℤ a pivot divides
  /// its row and its column, so it is an entry of a diagonal form.
  std::vector<Pivot> pivots;
  std::vector<Index> rest;  ///< The columns that are neither zero nor a pivot's.
};

Elimination eliminate(std::vector<SparseVector> columns, Index rows, Purpose purpose, const Arithmetic& ring,
                      Work& work);

}  // namespace sglmy::detail
