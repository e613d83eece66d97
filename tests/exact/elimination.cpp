// Arithmetic against GMP, and each stage of elimination on matrices with a planted answer.
#include "exact/cokernel.hpp"
#include "exact/echelon.hpp"
#include "exact/smith.hpp"
#include "support/environment.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

namespace sglmy::test {
namespace {

using namespace detail;
using Columns = std::vector<SparseVector>;

const Arithmetic integers(0, false);
const Arithmetic rationals(0, true);
constexpr std::uint64_t largest_prime = (std::uint64_t{1} << 63) - 25;

/// A diagonal matrix, hidden by unimodular steps on its rows and its columns.
Columns planted(const std::vector<Scalar>& diagonal, Index rows, Index width, int steps,
                std::mt19937_64& random) {
  Columns matrix(width);
  for (Index k = 0; k < diagonal.size(); ++k) matrix[k] = {{k, diagonal[k]}};
  SparseVector scratch;
  for (const Index other_side : {rows, width, rows, width}) {
    for (int step = 0; step < steps; ++step) {
      const std::size_t i = random() % matrix.size();
      const std::size_t j = random() % matrix.size();
      if (i != j) combine(matrix[i], matrix[j], {1, random() % 2 == 0 ? 1 : -1}, integers, scratch);
    }
    matrix = transposed(matrix, other_side);
  }
  return matrix;
}

Columns reduced(Columns columns, const Arithmetic& ring) {
  for (SparseVector& column : columns) {
    for (Entry& entry : column)
      if (const std::uint64_t p = ring.characteristic(); p != 0)
        entry.value = ring.from_residue(mpz_fdiv_ui(entry.value.integer().backend().data(), p));
    collect(column, ring);
  }
  return columns;
}

Scalar dot(const SparseVector& a, const SparseVector& b, const Arithmetic& ring) {
  Scalar sum;
  for (const Entry& entry : a)
    if (const Scalar* other = entry_at(b, entry.index)) ring.add_product(sum, entry.value, *other);
  return sum;
}

void check_functionals(const Columns& columns, Index rows, const Cokernel& cokernel, const Arithmetic& ring,
                       Work& work) {
  const Columns duals = functionals(cokernel, rows, ring, work);
  BOOST_REQUIRE_EQUAL(duals.size() + cokernel.rank, rows);
  for (std::size_t i = 0; i < duals.size(); ++i) {
    for (const SparseVector& column : columns) BOOST_REQUIRE(dot(duals[i], column, ring).is_zero());
    for (std::size_t k = 0; k < duals.size(); ++k)
      BOOST_REQUIRE_EQUAL(entry_at(duals[i], cokernel.free_rows[k]) != nullptr, i == k);
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(words_overflow_into_large_integers_and_come_back) {
  const std::vector<std::int64_t> edges{0,
                                        1,
                                        -1,
                                        3,
                                        1 << 30,
                                        -(std::int64_t{1} << 31),
                                        3037000500,
                                        Scalar::largest_word,
                                        -Scalar::largest_word};
  const Arithmetic field(largest_prime, true);
  const auto in_field = [&](std::int64_t x) { return reduced({{{0, Scalar(x)}}}, field)[0]; };
  for (const std::int64_t a : edges)
    for (const std::int64_t b : edges)
      for (const std::int64_t c : edges) {
        Scalar sum(c);
        integers.add_product(sum, Scalar(a), Scalar(b));
        BOOST_REQUIRE_EQUAL(sum.integer(), Integer(a) * b + c);
        const Columns expected = reduced({{{0, sum}}}, field);
        integers.add_product(sum, Scalar(-a), Scalar(b));
        BOOST_REQUIRE(sum.is_word() && sum.word() == c);

        SparseVector residue = in_field(c);
        residue.push_back({0, dot(in_field(a), in_field(b), field)});
        collect(residue, field);
        BOOST_REQUIRE(residue == expected[0]);
      }
}

static_assert(std::is_convertible_v<int, Scalar> && !std::is_convertible_v<std::int64_t, Scalar> &&
              !std::is_convertible_v<std::uint64_t, Scalar> && !std::is_constructible_v<Scalar, double>);

BOOST_AUTO_TEST_CASE(a_wide_word_is_promoted) {
  for (const std::int64_t x : {INT64_MIN, -Scalar::largest_word - 1, Scalar::largest_word + 1, INT64_MAX})
    BOOST_TEST(Scalar(x).integer() == x);
  BOOST_TEST(Scalar(UINT64_MAX).decimal() == "18446744073709551615");
}

BOOST_AUTO_TEST_CASE(remainders_give_back_planted_integers) {
  const Control control;
  Work work(control);
  const std::vector<int> planted{0, 1, -1, 577, -577, 100};  // 3 · 5 · 7 · 11 = 2 · 577 + 1
  Remainders lifted;
  for (const int prime : {3, 5, 7, 11}) {
    BOOST_TEST(lifted.missing(577, 1) > 0U);
    std::vector<mp_limb_t> residues;
    for (const int x : planted) residues.push_back(static_cast<mp_limb_t>((x % prime + prime) % prime));
    lifted.add(residues, static_cast<std::uint64_t>(prime), work);
  }
  BOOST_TEST(lifted.missing(577, 1) == 0U);
  BOOST_TEST(lifted.missing(578, 1) == 1U);
  for (std::size_t i = 0; i < planted.size(); ++i) BOOST_TEST(lifted[i].word() == planted[i]);
}

BOOST_AUTO_TEST_CASE(a_planted_rank_and_planted_torsion_are_recovered) {
  const Control control;
  Work work(control);
  const Scalar huge = Scalar(Integer(12) << 80);
  std::size_t dense_cases = 0;
  for (std::uint64_t seed = 0; seed < random_cases(40); ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    std::mt19937_64 random(seed);
    const auto rank = static_cast<Index>(4 + random() % 90);
    const auto rows = static_cast<Index>(rank + random() % 20);
    const auto width = static_cast<Index>(rank + random() % 20);
    const std::vector<Scalar> torsion{2, 6, 12, huge};
    std::vector<Scalar> diagonal = torsion;
    diagonal.resize(rank, 1);
    const Columns matrix = planted(diagonal, rows, width, static_cast<int>(random() % 4 * rank), random);

    const Cokernel over_z = cokernel_of(matrix, rows, integers, work);
    BOOST_REQUIRE_EQUAL(over_z.rank, rank);
    BOOST_REQUIRE(over_z.torsion == torsion);
    for (const auto& [prime, lost] :
         {std::pair<std::uint64_t, Index>{0, 0}, {2, 4}, {3, 3}, {largest_prime, 0}}) {
      const Arithmetic field(prime, true);
      const Columns columns = reduced(matrix, field);
      const Cokernel cokernel = cokernel_of(columns, rows, field, work);
      BOOST_REQUIRE_EQUAL(cokernel.rank, rank - lost);
      check_functionals(columns, rows, cokernel, field, work);
      dense_cases += cokernel.dense_columns.empty() ? 0 : 1;
    }
  }
  BOOST_TEST(dense_cases > 0);
}

BOOST_AUTO_TEST_CASE(an_unlucky_prime_does_not_reach_the_answer) {
  const Control control;
  Work work(control);
  // The product of the first five primes that are tried: modulo each, the rank is one too small.
  Scalar unlucky = 1;
  std::uint64_t prime = prime_floor;
  for (int found = 0; found < 5;)
    if (is_prime(++prime)) {
      unlucky = integers.product(unlucky, Scalar(prime));
      ++found;
    }
  std::mt19937_64 random(1);
  const Columns matrix = planted({1, 1, 5, unlucky}, 6, 7, 12, random);
  const RankProfile profile = rank_profile(matrix, 6, rationals, work);
  BOOST_TEST(profile.rows.size() == 4U);
  const Columns duals = annihilators(matrix, 6, profile, rationals, work);
  BOOST_TEST(duals.size() == 2U);
  for (const SparseVector& dual : duals)
    for (const SparseVector& column : matrix) BOOST_TEST(dot(dual, column, integers).is_zero());
}

// A few are lifted in one way, and many in another.
BOOST_AUTO_TEST_CASE(some_functionals_are_those_of_all) {
  const Control control;
  Work work(control);
  std::mt19937_64 random(1);
  Columns matrix(70);
  for (SparseVector& column : matrix)
    for (Index row = 0; row < 90; ++row) column.push_back({row, static_cast<int>(1 + random() % 5)});
  const Cokernel cokernel = cokernel_of(matrix, 90, rationals, work);
  const Columns all = functionals(cokernel, 90, rationals, work);
  BOOST_TEST_REQUIRE(all.size() == 20U);
  const Columns some =
      functionals(cokernel, std::span(cokernel.free_rows).subspan(4, 3), 90, rationals, work);
  BOOST_TEST_REQUIRE(some.size() == 3U);
  for (std::size_t k = 0; k < some.size(); ++k) {
    SparseVector negated = some[k];
    scale(negated, -1, rationals);
    BOOST_CHECK(some[k] == all[4 + k] || negated == all[4 + k]);
  }
}

BOOST_AUTO_TEST_CASE(a_kernel_over_the_integers_is_saturated) {
  // Fraction-free steps would give (5, -3, 0) and (5, 0, -2), which span a sublattice of index 5.
  Echelon echelon(integers);
  const SparseVector row{{0, 6}, {1, 10}, {2, 15}};
  Columns kernel;
  for (const Entry& entry : row) {
    Echelon::Column column{{{0, entry.value}}, {{entry.index, 1}}};
    if (echelon.insert(column) != Echelon::Outcome::pivot) kernel.push_back(column.history);
  }
  BOOST_REQUIRE_EQUAL(kernel.size(), 2U);
  const Columns duals = dual_basis(kernel);
  for (std::size_t i = 0; i < 2; ++i) {
    BOOST_TEST(dot(kernel[i], row, integers).is_zero());
    for (std::size_t k = 0; k < 2; ++k)
      BOOST_TEST(dot(duals[i], kernel[k], integers).word() == (i == k ? 1 : 0));
  }
}

BOOST_AUTO_TEST_CASE(invariant_factors_divide_each_other) {
  BOOST_CHECK(invariant_factors({4, -1, 3, 6, 1, -2}) == (std::vector<Scalar>{2, 6, 12}));
  BOOST_CHECK(invariant_factors({2, 3, 5}) == std::vector<Scalar>{30});
}

}  // namespace sglmy::test
