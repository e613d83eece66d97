#include "exact/dense.hpp"

#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <numeric>
#include <optional>

namespace sglmy::detail {
namespace {

class ModularMatrix {
 public:
  ModularMatrix(std::size_t rows, std::size_t columns, std::uint64_t prime) {
    nmod_mat_init(&matrix_, static_cast<slong>(rows), static_cast<slong>(columns), prime);
  }
  ModularMatrix(ModularMatrix&& other) noexcept : ModularMatrix(0, 0, 2) {
    std::swap(matrix_, other.matrix_);
  }
  ModularMatrix& operator=(ModularMatrix&& other) noexcept {
    std::swap(matrix_, other.matrix_);
    return *this;
  }
  ~ModularMatrix() { nmod_mat_clear(&matrix_); }

  [[nodiscard]] std::size_t rows() const { return static_cast<std::size_t>(nmod_mat_nrows(&matrix_)); }
  [[nodiscard]] slong width() const { return nmod_mat_ncols(&matrix_); }
  [[nodiscard]] nmod_t modulus() const { return matrix_.mod; }
  [[nodiscard]] mp_limb_t& at(std::size_t i, std::size_t j) const { return nmod_mat_entry(&matrix_, i, j); }

  /// Subtracts a b from the first rows, in slabs so that threads share it and a stop is heard.
  void subtract_product(const ModularMatrix& a, const ModularMatrix& b, Work& work) {
    if (width() == 0 || a.width() == 0) return;
    constexpr std::size_t slab = 16;
    work.parallel((a.rows() + slab - 1) / slab, [&](unsigned, std::size_t part) {
      const auto first = static_cast<slong>(part * slab);
      const auto last = static_cast<slong>(std::min(a.rows(), (part + 1) * slab));
      nmod_mat_t target;
      nmod_mat_t left;
      nmod_mat_window_init(target, &matrix_, first, 0, last, width());
      nmod_mat_window_init(left, &a.matrix_, first, 0, last, a.width());
      nmod_mat_submul(target, target, left, &b.matrix_);
      nmod_mat_window_clear(left);
      nmod_mat_window_clear(target);
    });
  }

 private:
  nmod_mat_struct matrix_{};
};

/// The reduced echelon form of some vectors modulo a prime, built a panel at a time. The i-th basis vector
/// is 1 at `profile.rows[i]`, 0 at the other pivots, and `tail.at(i, j)` at `free[j]`.
struct ModularEchelon {
  std::uint64_t prime;
  RankProfile profile;
  std::vector<Index> free;
  ModularMatrix tail;
  Charge charge;

  /// With `prescribed`, only its vectors and its pivots are used, and a bad prime leaves the profile short.
  ModularEchelon(std::span<const SparseVector> vectors, Index length, std::uint64_t modulus,
                 const RankProfile* prescribed, Work& work)
      : prime(modulus), free(length), tail(0, length, modulus), charge(work) {
    std::iota(free.begin(), free.end(), 0);
    std::vector<Index> order(vectors.size());
    std::iota(order.begin(), order.end(), 0);
    if (prescribed != nullptr) order = prescribed->columns;
    for (std::size_t first = 0; first < order.size() && !free.empty(); first += panel_size) {
      charge.set(16 * (profile.rows.size() + panel_size) * (free.size() + 2 * panel_size));
      const auto chosen = std::span(order).subspan(first, std::min(panel_size, order.size() - first));
      ModularMatrix panel = reduced_panel(vectors, chosen, length, work);
      absorb(panel, chosen, prescribed, work);
      if (prescribed != nullptr && profile.rows.size() < first + chosen.size()) return;
    }
  }

 private:
  static constexpr std::size_t panel_size = 64;

  ModularMatrix reduced_panel(std::span<const SparseVector> vectors, std::span<const Index> chosen,
                              Index length, Work& work) const {
    const std::size_t rank = profile.rows.size();
    std::vector<std::size_t> place(length);
    for (std::size_t i = 0; i < rank; ++i) place[profile.rows[i]] = i;
    for (std::size_t j = 0; j < free.size(); ++j) place[free[j]] = rank + j;
    ModularMatrix panel(chosen.size(), free.size(), prime);
    const ModularMatrix on_pivots(chosen.size(), rank, prime);
    for (std::size_t i = 0; i < chosen.size(); ++i)
      for (const Entry& entry : vectors[chosen[i]]) {
        const std::size_t j = place[entry.index];
        (j < rank ? on_pivots.at(i, j) : panel.at(i, j - rank)) = fmpz_fdiv_ui(entry.value.fmpz(), prime);
      }
    panel.subtract_product(on_pivots, tail, work);
    return panel;
  }

  void absorb(ModularMatrix& panel, std::span<const Index> chosen, const RankProfile* prescribed,
              Work& work) {
    const nmod_t modulus = panel.modulus();
    std::vector<std::pair<std::size_t, std::size_t>> found;  // places in the panel
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      work.poll();
      std::size_t j = 0;
      if (prescribed == nullptr) {
        while (j < free.size() && panel.at(i, j) == 0) ++j;
        if (j == free.size()) continue;
      } else {
        const Index wanted = prescribed->rows[profile.rows.size()];
        j = static_cast<std::size_t>(std::ranges::lower_bound(free, wanted) - free.begin());
        if (panel.at(i, j) == 0) break;
      }
      mp_limb_t* row = &panel.at(i, 0);
      _nmod_vec_scalar_mul_nmod(row, row, panel.width(), n_invmod(row[j], prime), modulus);
      for (std::size_t k = 0; k < chosen.size(); ++k)
        if (k != i && panel.at(k, j) != 0)
          _nmod_vec_scalar_addmul_nmod(&panel.at(k, 0), row, panel.width(), prime - panel.at(k, j), modulus);
      found.emplace_back(i, j);
      profile.columns.push_back(chosen[i]);
      profile.rows.push_back(free[j]);
    }
    if (!found.empty()) extend_basis(panel, found, work);
  }

  void extend_basis(const ModularMatrix& panel, std::span<const std::pair<std::size_t, std::size_t>> found,
                    Work& work) {
    std::vector<std::size_t> kept(free.size());
    std::iota(kept.begin(), kept.end(), 0);
    for (const auto& [i, j] : found) kept[j] = no_index;
    std::erase(kept, no_index);
    const std::size_t old_rank = tail.rows();
    ModularMatrix next(old_rank + found.size(), kept.size(), prime);
    const ModularMatrix added(found.size(), kept.size(), prime);
    const ModularMatrix on_added(old_rank, found.size(), prime);
    for (std::size_t i = 0; i < old_rank; ++i) {
      for (std::size_t j = 0; j < kept.size(); ++j) next.at(i, j) = tail.at(i, kept[j]);
      for (std::size_t k = 0; k < found.size(); ++k) on_added.at(i, k) = tail.at(i, found[k].second);
    }
    for (std::size_t k = 0; k < found.size(); ++k)
      for (std::size_t j = 0; j < kept.size(); ++j)
        next.at(old_rank + k, j) = added.at(k, j) = panel.at(found[k].first, kept[j]);
    next.subtract_product(on_added, added, work);
    tail = std::move(next);
    for (std::size_t j = 0; j < kept.size(); ++j) free[j] = free[kept[j]];
    free.resize(kept.size());
  }
};

/// Lifts the annihilators of an echelon form modulo one prime to ℤ, by Chinese remaindering with more primes.
class Lifting {
 public:
  Lifting(std::span<const SparseVector> vectors, Index length, const ModularEchelon& first, Work& work)
      : vectors_(vectors),
        length_(length),
        profile_(first.profile),
        free_(first.free),
        work_(work),
        charge_(work, 8 * free_.size() * profile_.rows.size()),
        prime_(first.prime),
        residues_(free_.size()),
        lifted_(free_.size()) {
    include(first);
  }

  /// Nothing if the first prime saw too small a rank. Whatever it returns vanishes on every vector, in ℤ.
  std::optional<std::vector<SparseVector>> run() && {
    for (std::size_t primes = 1;; primes += (primes + 1) / 2) {
      while (primes_ < primes) {
        prime_ = n_nextprime(prime_, 1);
        const ModularEchelon next(vectors_, length_, prime_, &profile_, work_);
        if (next.profile.rows.size() == profile_.rows.size()) include(next);
      }
      std::atomic<bool> refuted = false;
      work_.parallel(free_.size(), [&](unsigned, std::size_t j) {
        if (!lifted_[j].empty() || refuted) return;
        const std::vector<Scalar> guess = reconstruct(j);
        const auto kills = [&](Index k) { return vanishes(guess, vectors_[k]); };
        if (guess.empty() || !std::ranges::all_of(profile_.columns, kills)) return;
        std::vector<bool> checked(vectors_.size());
        for (const Index k : profile_.columns) checked[k] = true;
        for (Index k = 0; k < vectors_.size(); ++k)
          if (!checked[k] && !kills(k)) refuted = true;
        for (Index i = 0; i < length_; ++i)
          if (!guess[i].is_zero()) lifted_[j].push_back({i, guess[i]});
        residues_[j] = {};
      });
      if (refuted) return std::nullopt;
      if (std::ranges::none_of(lifted_, &SparseVector::empty)) return std::move(lifted_);
    }
  }

 private:
  void include(const ModularEchelon& echelon) {
    const std::size_t rank = profile_.rows.size();
    charge_.add((primes_ == 1 ? 64 : 16) * rank *
                static_cast<std::size_t>(std::ranges::count_if(lifted_, &SparseVector::empty)));
    work_.parallel(free_.size(), [&](unsigned, std::size_t j) {
      if (!lifted_[j].empty()) return;
      std::vector<mp_limb_t> column(rank);
      for (std::size_t i = 0; i < rank; ++i) column[i] = n_negmod(echelon.tail.at(i, j), echelon.prime);
      residues_[j].add(column, echelon.prime, work_);
    });
    ++primes_;
  }

  /// The j-th annihilator with its denominators cleared, or nothing if the modulus is still too small.
  [[nodiscard]] std::vector<Scalar> reconstruct(std::size_t j) const {
    const Arithmetic integers(0, false);
    const Scalar& modulus = residues_[j].modulus();
    Scalar common = 1;
    Scalar numerator;
    Scalar denominator;
    for (std::size_t i = 0; i < profile_.rows.size(); ++i) {
      Scalar value = integers.product(residues_[j][i], common);
      fmpz_mod(value.fmpz(), value.fmpz(), modulus.fmpz());
      if (_fmpq_reconstruct_fmpz(numerator.fmpz(), denominator.fmpz(), value.fmpz(), modulus.fmpz()) == 0)
        return {};
      common = integers.product(common, denominator);
      if (2 * fmpz_bits(common.fmpz()) > fmpz_bits(modulus.fmpz())) return {};
    }
    std::vector<Scalar> guess(length_);
    for (std::size_t i = 0; i < profile_.rows.size(); ++i) {
      const Scalar value = integers.product(residues_[j][i], common);
      fmpz_smod(guess[profile_.rows[i]].fmpz(), value.fmpz(), modulus.fmpz());
    }
    guess[free_[j]] = common;
    return guess;
  }

  [[nodiscard]] bool vanishes(const std::vector<Scalar>& functional, const SparseVector& vector) const {
    work_.poll();
    const Arithmetic integers(0, false);
    Scalar sum;
    for (const Entry& entry : vector)
      if (!functional[entry.index].is_zero()) integers.add_product(sum, entry.value, functional[entry.index]);
    return sum.is_zero();
  }

  std::span<const SparseVector> vectors_;
  Index length_;
  RankProfile profile_;
  std::vector<Index> free_;
  Work& work_;
  Charge charge_;
  std::uint64_t prime_;
  std::size_t primes_ = 0;
  std::vector<Remainders> residues_;
  std::vector<SparseVector> lifted_;
};

class IntegerMatrix {
 public:
  IntegerMatrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(&matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  IntegerMatrix(const IntegerMatrix&) = delete;
  IntegerMatrix& operator=(const IntegerMatrix&) = delete;
  ~IntegerMatrix() { fmpz_mat_clear(&matrix_); }

  [[nodiscard]] fmpz_mat_struct* get() { return &matrix_; }
  [[nodiscard]] fmpz* at(std::size_t i, std::size_t j) {
    return fmpz_mat_entry(&matrix_, static_cast<slong>(i), static_cast<slong>(j));
  }

 private:
  fmpz_mat_struct matrix_{};
};

/// For a few annihilators, lifting by powers of one prime (Dixon, 1982) saves an elimination for each further
/// prime. FLINT does not hear a stop, so this is for matrices that take it a second or so.
std::vector<SparseVector> few_annihilators(std::span<const SparseVector> columns, Index rows,
                                           const RankProfile& profile, Work& work) {
  const std::size_t rank = profile.rows.size();
  const Charge charge(work, 64 * rank * rows);
  std::vector<std::size_t> place(rows, no_index);
  for (std::size_t i = 0; i < rank; ++i) place[profile.rows[i]] = i;
  std::vector<SparseVector> result;
  std::vector<Index> free;
  for (Index row = 0; row < rows; ++row) {
    if (place[row] != no_index) continue;
    place[row] = rank + free.size();
    free.push_back(row);
  }
  IntegerMatrix square(rank, rank);
  IntegerMatrix sides(rank, free.size());
  IntegerMatrix solution(rank, free.size());
  for (std::size_t k = 0; k < rank; ++k)
    for (const Entry& entry : columns[profile.columns[k]]) {
      const std::size_t j = place[entry.index];
      fmpz_set(j < rank ? square.at(k, j) : sides.at(k, j - rank), entry.value.fmpz());
    }
  Scalar denominator;
  fmpz_mat_solve_dixon_den(solution.get(), denominator.fmpz(), square.get(), sides.get());
  for (std::size_t j = 0; j < free.size(); ++j) {
    SparseVector& functional = result.emplace_back(1, Entry{free[j], denominator});
    for (std::size_t i = 0; i < rank; ++i) {
      functional.push_back({profile.rows[i], 0});
      fmpz_neg(functional.back().value.fmpz(), solution.at(i, j));
    }
    collect(functional, {0, false});
    divide(functional, content(functional));
  }
  return result;
}

}  // namespace

RankProfile rank_profile(std::span<const SparseVector> columns, Index rows, const Arithmetic& ring,
                         Work& work) {
  if (columns.empty()) return {};
  if (columns.size() < rows) {
    // The shorter side has the smaller kernel to lift.
    std::size_t bytes = 0;
    for (const SparseVector& column : columns) bytes += 2 * bytes_of(column);
    const Charge charge(work, bytes);
    RankProfile profile =
        rank_profile(transposed(columns, rows), static_cast<Index>(columns.size()), ring, work);
    std::swap(profile.columns, profile.rows);
    return profile;
  }
  if (ring.characteristic() != 0)
    return ModularEchelon(columns, rows, ring.characteristic(), nullptr, work).profile;
  // A minor that is nonzero modulo a prime is nonzero. The lifted annihilators bound the rank from above.
  for (std::uint64_t prime = n_nextprime(prime_floor, 1);; prime = n_nextprime(prime, 1)) {
    ModularEchelon echelon(columns, rows, prime, nullptr, work);
    if (Lifting(columns, rows, echelon, work).run()) return std::move(echelon.profile);
  }
}

std::vector<SparseVector> annihilators(std::span<const SparseVector> columns, Index rows,
                                       const RankProfile& profile, const Arithmetic& ring, Work& work) {
  if (profile.rows.size() == rows) return {};
  if (ring.characteristic() == 0) {
    if (rows >= 64 && rows <= 1000 && rows - profile.rows.size() <= 8)
      return few_annihilators(columns, rows, profile, work);
    for (std::uint64_t prime = n_nextprime(prime_floor, 1);; prime = n_nextprime(prime, 1)) {
      const ModularEchelon echelon(columns, rows, prime, &profile, work);
      if (echelon.profile.rows.size() == profile.rows.size())
        return Lifting(columns, rows, echelon, work).run().value();
    }
  }
  const ModularEchelon echelon(columns, rows, ring.characteristic(), &profile, work);
  const Charge charge(work, 2 * sizeof(Entry) * echelon.free.size() * profile.rows.size());
  std::vector<SparseVector> result(echelon.free.size());
  for (std::size_t j = 0; j < result.size(); ++j) {
    result[j].push_back({echelon.free[j], 1});
    for (std::size_t i = 0; i < profile.rows.size(); ++i)
      result[j].push_back({profile.rows[i], -ring.from_residue(echelon.tail.at(i, j))});
    collect(result[j], ring);
  }
  return result;
}

}  // namespace sglmy::detail
