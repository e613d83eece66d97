#include "crosscheck/span.hpp"

#include "exact/echelon.hpp"
#include "spectral/flint.hpp"

#include <optional>

namespace sglmy::detail::spectral {
namespace {

// Row i holds the entries 0 to i of a symmetric matrix.
using LowerTriangle = std::vector<std::vector<Ball>>;

// A Aᵀ − threshold · N, for the pairings A of the unit chains and the Gram matrix N of the cocycles.
LowerTriangle shifted_square(const std::vector<PairedChain>& chains, const SparseMatrix& gram,
                             const Rational& threshold, slong precision, Work& work) {
  std::vector<std::vector<Ball>> unit(gram.rows);
  for (const PairedChain& chain : chains) {
    if (chain.squared_norm == 0) continue;
    work.poll();
    Ball inverse_norm = to_ball(chain.squared_norm);
    arb_rsqrt(inverse_norm, inverse_norm, precision);
    for (std::size_t i = 0; i < gram.rows; ++i) {
      arb_mul(unit[i].emplace_back(), to_ball(chain.pairings[i]), inverse_norm, precision);
    }
  }
  LowerTriangle matrix(gram.rows);
  work.parallel(gram.rows, [&](unsigned, std::size_t i) {
    matrix[i].resize(i + 1);
    for (std::size_t k = 0; k < unit[i].size(); ++k) {
      if (arb_is_zero(unit[i][k]) != 0) continue;
      work.poll();
      for (std::size_t j = 0; j <= i; ++j) arb_addmul(matrix[i][j], unit[i][k], unit[j][k], precision);
    }
  });
  const Ball shift = to_ball(threshold, precision);
  for (const auto& [row, column, value] : gram.entries) {
    if (column <= row) arb_submul(matrix[row][column], shift, to_ball(value), precision);
  }
  return matrix;
}

// By Sylvester's law of inertia. None if the sign of a pivot is in doubt.
std::optional<std::size_t> positive_eigenvalues(LowerTriangle matrix, slong precision, Work& work) {
  std::size_t positive = 0;
  Ball factor;
  for (; !matrix.empty(); matrix.pop_back()) {
    const std::vector<Ball>& last = matrix.back();
    if (arb_contains_zero(last.back()) != 0) return std::nullopt;
    positive += arb_is_positive(last.back()) != 0 ? 1 : 0;
    for (std::size_t i = 0; i + 1 < last.size(); ++i) {
      if (arb_is_zero(last[i]) != 0) continue;
      work.poll();
      arb_div(factor, last[i], last.back(), precision);
      for (std::size_t j = 0; j <= i; ++j) arb_submul(matrix[i][j], factor, last[j], precision);
    }
    work.advance();
  }
  return positive;
}

}  // namespace

std::size_t exact_span(const std::vector<PairedChain>& chains, Work& work) {
  work.stage("the span of the classes", -1, chains.size());
  Echelon echelon(Arithmetic(0, true));
  for (const PairedChain& chain : chains) {
    work.poll();
    Echelon::Column column;
    for (Index i = 0; i < chain.pairings.size(); ++i)
      if (chain.pairings[i] != 0) column.entries.push_back({i, Scalar(chain.pairings[i])});
    echelon.insert(column);
    work.advance();
  }
  return echelon.pivots().size();
}

std::size_t span_with_margin(const std::vector<PairedChain>& chains, const SparseMatrix& cocycle_gram,
                             const Rational& margin, Work& work) {
  const std::size_t size = cocycle_gram.rows;
  Rational threshold = margin * margin;
  for (slong precision = 128;; precision *= 2) {
    work.stage("the span of the classes", -1, size);
    const std::size_t balls_in_a_row = size / 2 + chains.size();
    const std::size_t ball_bytes = 2 * sizeof(Ball) + precision / 8;
    work.require(static_cast<double>(size * balls_in_a_row) * static_cast<double>(ball_bytes));
    auto matrix = shifted_square(chains, cocycle_gram, threshold, precision, work);
    if (const auto count = positive_eigenvalues(std::move(matrix), precision, work)) return *count;
    // A pivot may be exactly zero, but only at finitely many thresholds. A larger one errs on the safe side.
    threshold += times_power_of_two(margin * margin, -64);
  }
}

}  // namespace sglmy::detail::spectral
