#include "exact/smith.hpp"

#include <flint/fmpz.h>
#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <random>

namespace sglmy::detail {
namespace {

using IntegerRows = std::vector<std::vector<Scalar>>;

/// By Chinese remaindering up to Hadamard's bound: a prime at a time, so that a stop is heard.
Scalar determinant(const IntegerRows& square, Work& work) {
  const Arithmetic integers(0, false);
  std::size_t bits = 2;
  for (const auto& row : square) {
    Scalar norm;
    for (const Scalar& value : row) integers.add_product(norm, value, value);
    bits += fmpz_bits(norm.fmpz()) / 2 + 1;
  }
  std::vector<std::uint64_t> primes{n_nextprime(prime_floor, 1)};
  while (58 * primes.size() < bits) primes.push_back(n_nextprime(primes.back(), 1));
  std::vector<mp_limb_t> residues(primes.size());
  const auto size = static_cast<slong>(square.size());
  const Charge charge(work, 16 * square.size() * square.size() * work.threads());
  work.parallel(primes.size(), [&](unsigned, std::size_t k) {
    nmod_mat_t matrix;
    nmod_mat_init(matrix, size, size, primes[k]);
    for (std::size_t i = 0; i < square.size(); ++i)
      for (std::size_t j = 0; j < square.size(); ++j)
        nmod_mat_entry(matrix, i, j) = fmpz_fdiv_ui(square[i][j].fmpz(), primes[k]);
    residues[k] = nmod_mat_det(matrix);
    nmod_mat_clear(matrix);
  });
  Remainders lifted;
  for (std::size_t k = 0; k < primes.size(); ++k) lifted.add({&residues[k], 1}, primes[k], work);
  return lifted[0];
}

/// A positive multiple of every invariant factor. Their product divides each minor of full rank, also after
/// rows and columns are added to others, and the gcd of a few such minors is seldom much larger.
Scalar factor_multiple(std::span<const SparseVector> columns, Index rows, const RankProfile& profile,
                       Work& work) {
  const Arithmetic integers(0, false);
  const std::size_t rank = profile.rows.size();
  std::mt19937_64 random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): it only affects the time taken
  const auto fold = [&](std::size_t count, const std::vector<Index>& kept, bool mix) {
    std::vector<Index> place(count, no_index);
    for (Index& other : place) other = mix ? static_cast<Index>(random() % rank) : no_index;
    for (Index k = 0; k < rank; ++k) place[kept[k]] = k;
    return place;
  };
  const int tries = rank == rows && rank == columns.size() ? 1 : 3;
  Scalar multiple;
  for (int attempt = 0; attempt < tries && (attempt == 0 || !multiple.is_word()); ++attempt) {
    const std::vector<Index> row_place = fold(rows, profile.rows, attempt > 0);
    const std::vector<Index> column_place = fold(columns.size(), profile.columns, attempt > 0);
    IntegerRows square(rank, std::vector<Scalar>(rank));
    for (std::size_t j = 0; j < columns.size(); ++j)
      for (const Entry& entry : columns[j])
        if (column_place[j] != no_index && row_place[entry.index] != no_index)
          integers.add_product(square[column_place[j]][row_place[entry.index]], entry.value, 1);
    multiple = gcd(multiple, determinant(square, work));
  }
  return multiple;
}

/// A diagonal form over ℤ/modulus. FLINT's Smith form can hang on singular or rectangular input.
class ModularDiagonal {
 public:
  ModularDiagonal(std::span<const SparseVector> columns, Index rows, Scalar modulus, Work& work)
      : modulus_(std::move(modulus)),
        work_(work),
        charge_(work, columns.size() * rows * (sizeof(Scalar) + 2 * modulus_.extra_bytes())),
        matrix_(columns.size(), std::vector<Scalar>(rows)) {
    for (std::size_t i = 0; i < columns.size(); ++i)
      for (const Entry& entry : columns[i])
        fmpz_mod(matrix_[i][entry.index].fmpz(), entry.value.fmpz(), modulus_.fmpz());
  }

  /// The divisors of the modulus that the diagonal entries generate. Zeros are left out.
  std::vector<Scalar> run() && {
    std::vector<Scalar> diagonal;
    while (!matrix_.empty()) {
      work_.poll();
      if (const std::size_t j = best_in_last_row(); j != no_index) {
        while (improve(j)) work_.poll();
        diagonal.push_back(clear_column(j));
      }
      matrix_.pop_back();
    }
    return diagonal;
  }

 private:
  [[nodiscard]] std::size_t best_in_last_row() const {
    const std::vector<Scalar>& row = matrix_.back();
    std::size_t best = no_index;
    Scalar least = modulus_;
    for (std::size_t j = 0; j < row.size() && !least.is_one(); ++j) {
      Scalar common = gcd(row[j], modulus_);
      if (fmpz_cmp(common.fmpz(), least.fmpz()) >= 0) continue;
      least = std::move(common);
      best = j;
    }
    return best;
  }

  /// Replaces the pivot by its gcd with an entry of its row or column that it does not divide, if any.
  bool improve(std::size_t j) {
    std::vector<Scalar>& last = matrix_.back();
    const Scalar common = gcd(last[j], modulus_);
    for (std::size_t k = 0; k < last.size(); ++k) {
      if (divides(common, last[k])) continue;
      const Rotation rotation(last[j], last[k]);
      for (auto& row : matrix_) rotation.apply(row[j], row[k], modulus_);
      return true;
    }
    for (auto& row : matrix_) {
      if (divides(common, row[j])) continue;
      const Rotation rotation(last[j], row[j]);
      for (std::size_t k = 0; k < last.size(); ++k) rotation.apply(last[k], row[k], modulus_);
      return true;
    }
    return false;
  }

  Scalar clear_column(std::size_t j) {
    const std::vector<Scalar>& last = matrix_.back();
    Scalar common = gcd(last[j], modulus_);
    Scalar inverse;
    fmpz_invmod(inverse.fmpz(), exact_quotient(last[j], common).fmpz(),
                exact_quotient(modulus_, common).fmpz());
    work_.parallel(matrix_.size() - 1, [&](unsigned, std::size_t i) {
      std::vector<Scalar>& row = matrix_[i];
      if (row[j].is_zero()) return;
      Scalar factor = exact_quotient(row[j], common);
      fmpz_mul(factor.fmpz(), factor.fmpz(), inverse.fmpz());
      fmpz_mod(factor.fmpz(), factor.fmpz(), modulus_.fmpz());
      for (std::size_t k = 0; k < row.size(); ++k) {
        if (last[k].is_zero()) continue;
        fmpz_submul(row[k].fmpz(), factor.fmpz(), last[k].fmpz());
        fmpz_mod(row[k].fmpz(), row[k].fmpz(), modulus_.fmpz());
      }
    });
    return common;
  }

  /// The unimodular map that takes (a, b) to (gcd, 0).
  struct Rotation {
    Scalar s, t, u, v;
    Rotation(const Scalar& a, const Scalar& b) {
      Scalar common;
      fmpz_xgcd(common.fmpz(), s.fmpz(), t.fmpz(), a.fmpz(), b.fmpz());
      u = -exact_quotient(b, common);
      v = exact_quotient(a, common);
    }
    void apply(Scalar& x, Scalar& y, const Scalar& modulus) const {
      const Arithmetic integers(0, false);
      Scalar first = integers.product(s, x);
      Scalar second = integers.product(u, x);
      integers.add_product(first, t, y);
      integers.add_product(second, v, y);
      fmpz_mod(x.fmpz(), first.fmpz(), modulus.fmpz());
      fmpz_mod(y.fmpz(), second.fmpz(), modulus.fmpz());
    }
  };

  Scalar modulus_;
  Work& work_;
  Charge charge_;
  IntegerRows matrix_;
};

}  // namespace

std::vector<Scalar> invariant_factors(std::vector<Scalar> diagonal) {
  // Runs of equal factors, the largest first: a million copies of ℤ/2 are one run.
  struct Run {
    Scalar factor;
    std::size_t count;
  };
  std::vector<Run> runs;
  for (Scalar& entry : diagonal) {
    if (entry.is_plus_or_minus_one()) continue;
    std::vector<Run> next;
    const auto append = [&](const Scalar& factor, std::size_t count) {
      if (count == 0 || factor.is_plus_or_minus_one()) return;
      if (next.empty() || !(next.back().factor == factor)) next.push_back({factor, 0});
      next.back().count += count;
    };
    if (entry.is_negative()) entry.negate();
    for (const Run& run : runs) {
      append(lcm(run.factor, entry), 1);
      append(run.factor, run.count - 1);
      entry = gcd(run.factor, entry);
    }
    append(entry, 1);
    runs = std::move(next);
  }
  std::vector<Scalar> factors;
  for (auto run = runs.rbegin(); run != runs.rend(); ++run)
    factors.insert(factors.end(), run->count, run->factor);
  return factors;
}

std::vector<Scalar> invariant_factors(std::span<const SparseVector> columns, Index rows,
                                      const RankProfile& profile, Work& work) {
  const std::size_t rank = profile.rows.size();
  if (rank == 0) return {};
  const Scalar modulus = factor_multiple(columns, rows, profile, work);
  if (modulus.is_one()) return {};
  // Modulo that multiple, the cokernel is its torsion plus one copy of ℤ/modulus for each free summand.
  std::vector<Scalar> diagonal = ModularDiagonal(columns, rows, modulus, work).run();
  diagonal.resize(rows, modulus);
  std::vector<Scalar> factors = invariant_factors(std::move(diagonal));
  factors.resize(factors.size() - (rows - rank));
  return factors;
}

}  // namespace sglmy::detail
