#include "spectral/roots.hpp"

#include "base/decimal.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <optional>

namespace sglmy::detail::spectral {
namespace {

using Hardware = long double;

// The 2d − 1 positive terms of the Stieltjes continued fraction of f / f′, by Routh's scheme, or none if the
// precision was too low. They are the squared entries of a bidiagonal matrix B such that f is the
// characteristic polynomial of BᵀB, and so they fix even a tiny root to their own relative accuracy.
std::optional<std::vector<BigFloat>> stieltjes_terms(const Polynomial& f, slong precision, Work& work) {
  const std::size_t degree = f.size() - 1;
  // Two monic polynomials in −x, from the second coefficient down and padded with zeros.
  std::vector<BigFloat> upper(degree + 1);
  std::vector<BigFloat> lower(degree + 1);
  for (std::size_t j = 1; j <= degree; ++j) {
    const Rational coefficient(abs(f[degree - j]), f.back());
    arf_set(upper[j - 1], arb_midref(to_ball(coefficient, precision)));
    arf_set(lower[j - 1], arb_midref(to_ball(Rational(coefficient * (degree - j) / degree), precision)));
  }
  std::vector<BigFloat> terms(2 * degree - 1);
  BigFloat inverse;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    work.poll();
    arf_sub(terms[k], upper[0], lower[0], precision, ARF_RND_DOWN);
    if (arf_sgn(terms[k]) <= 0) return std::nullopt;
    arf_ui_div(inverse, 1, terms[k], precision, ARF_RND_DOWN);
    const std::size_t length = degree - 1 - k / 2;
    for (std::size_t j = 0; j < length; ++j) {
      arf_sub(upper[j], upper[j + 1], lower[j + 1], precision, ARF_RND_DOWN);
      arf_mul(upper[j], upper[j], inverse, precision, ARF_RND_DOWN);
    }
    arf_zero(upper[length]);
    std::swap(upper, lower);
    work.advance();
  }
  return terms;
}

// Sylvester's count of the roots below x, from the pivots of the Golub–Kahan form of B.
std::size_t estimate_below(const std::vector<Hardware>& terms, Hardware x) {
  Hardware pivot = -x;
  std::size_t negative = 1;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    pivot = (k % 2 == 0 ? -1 : -x) - terms[k] / pivot;
    negative += pivot < 0 ? 1 : 0;
  }
  return negative - std::min(negative, (terms.size() + 1) / 2);
}

std::size_t estimate_below(const std::vector<BigFloat>& terms, const BigFloat& x, slong precision) {
  BigFloat one;
  arf_one(one);
  BigFloat minus_pivot = x;
  std::size_t negative = 1;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    arf_div(minus_pivot, terms[k], minus_pivot, precision, ARF_RND_DOWN);
    arf_sub(minus_pivot, k % 2 == 0 ? one : x, minus_pivot, precision, ARF_RND_DOWN);
    if (arf_is_zero(minus_pivot) != 0) arf_mul_2exp_si(minus_pivot, k % 2 == 0 ? one : x, -precision);
    negative += arf_sgn(minus_pivot) > 0 ? 1 : 0;
  }
  return negative - std::min(negative, (terms.size() + 1) / 2);
}

// Where a root is thought to be.
struct Guess {
  Rational low;
  Rational high;
};

Guess around(const Rational& centre, slong bits) {
  const Rational radius = times_power_of_two(centre, -bits);
  return {centre - radius, centre + radius};
}

// None if it is so large or small that a quotient of two such might overflow.
std::optional<Hardware> to_hardware(const arf_struct* value) {
  const slong exponent = arf_abs_bound_lt_2exp_si(value);
  if (std::abs(exponent) > std::numeric_limits<Hardware>::max_exponent / 4) return std::nullopt;
  BigFloat rest;
  arf_mul_2exp_si(rest, value, -exponent);
  const double head = arf_get_d(rest, ARF_RND_DOWN);
  BigFloat taken;
  arf_set_d(taken, head);
  arf_sub(rest, rest, taken, 64, ARF_RND_DOWN);
  return std::ldexp(Hardware{head} + arf_get_d(rest, ARF_RND_DOWN), static_cast<int>(exponent));
}

Rational from_hardware(Hardware value) {
  int exponent = 0;
  const Hardware mantissa = std::frexp(value, &exponent);
  const auto head = static_cast<double>(mantissa);
  return times_power_of_two(Rational(head) + Rational(static_cast<double>(mantissa - head)), exponent);
}

// Narrows every guess from the same first one, unless hardware floats lack the range.
void guess_in_hardware(const std::vector<BigFloat>& precise, std::vector<Guess>& guesses, Work& work) {
  const auto least = to_hardware(arb_midref(to_ball(guesses.front().low, 64)));
  const auto most = to_hardware(arb_midref(to_ball(guesses.front().high, 64)));
  if (!least || !most) return;
  std::vector<Hardware> terms;
  for (const BigFloat& term : precise) {
    const auto rounded = to_hardware(term);
    if (!rounded) return;
    terms.push_back(*rounded);
  }
  constexpr int bits = std::min(std::numeric_limits<Hardware>::digits, 64) - 10;
  work.parallel(guesses.size(), [&](unsigned, std::size_t i) {
    Hardware low = *least;
    Hardware high = *most;
    while (high - low > std::ldexp(low, -bits - 1)) {
      const Hardware middle = std::sqrt(low * high);
      (estimate_below(terms, middle) > i ? high : low) = middle;
    }
    guesses[i] = around(from_hardware((low + high) / 2), bits);
  });
}

Guess guess_in_software(const std::vector<BigFloat>& terms, std::size_t i, const Guess& guess, slong bits,
                        Work& work) {
  const slong precision = bits + 32;
  BigFloat low;
  BigFloat high;
  BigFloat middle;
  arf_set(low, arb_midref(to_ball(guess.low, precision)));
  arf_set(high, arb_midref(to_ball(guess.high, precision)));
  for (;;) {
    work.poll();
    arf_sub(middle, high, low, precision, ARF_RND_DOWN);
    arf_mul_2exp_si(middle, middle, bits + 1);
    if (arf_cmp(middle, low) <= 0) return around(to_rational(low), bits);
    arf_mul(middle, low, high, precision, ARF_RND_DOWN);
    arf_sqrt(middle, middle, precision, ARF_RND_DOWN);
    arf_set(estimate_below(terms, middle, precision) > i ? high : low, middle);
  }
}

// Bisects with ever more bits where guesses overlap. False if the terms' own precision runs out first.
bool separate_guesses(const std::vector<BigFloat>& terms, std::vector<Guess>& guesses, slong precision,
                      Work& work) {
  for (slong bits = 96;; bits *= 2) {
    std::vector<std::size_t> crowded;
    for (std::size_t i = 0; i < guesses.size(); ++i) {
      if ((i > 0 && guesses[i - 1].high >= guesses[i].low) ||
          (i + 1 < guesses.size() && guesses[i].high >= guesses[i + 1].low)) {
        crowded.push_back(i);
      }
    }
    if (crowded.empty()) return true;
    if (bits > precision) return false;
    std::vector<BigFloat> short_terms(terms.size());
    for (std::size_t k = 0; k < terms.size(); ++k) {
      arf_set_round(short_terms[k], terms[k], bits + 32, ARF_RND_DOWN);
    }
    work.parallel(crowded.size(), [&](unsigned, std::size_t c) {
      guesses[crowded[c]] = guess_in_software(short_terms, crowded[c], guesses[crowded[c]], bits, work);
    });
  }
}

int sign_of(const Ball& value) { return arf_sgn(arb_midref(value)); }

// At most the smallest root: the inverse of the sum of the inverse roots.
Rational root_lower_bound(const Polynomial& polynomial) { return {abs(polynomial[0]), abs(polynomial[1])}; }

}  // namespace

PositiveRoots::PositiveRoots(Polynomial polynomial, Work& work)
    : work_(&work), polynomial_(std::move(polynomial)), roots_(polynomial_.size() - 1) {
  if (size() == 1) {
    roots_[0].low = roots_[0].high = root_lower_bound(polynomial_);
    return;
  }
  for (const Integer& coefficient : polynomial_) coefficients_.push_back(to_ball(coefficient));
  // Routh's scheme loses some bits for each degree. How many depends on how the roots are spread.
  auto precision = static_cast<slong>(128 + 5 * size());
  for (int attempt = 0; !isolate(precision, attempt < 4); ++attempt) precision += precision / 2;
}

bool PositiveRoots::isolate(slong precision, bool trust_hardware) {
  Work& work = *work_;
  work.stage("locating eigenvalues", -1, 3 * size());
  work.require(static_cast<double>(size()) * static_cast<double>(precision));
  const auto terms = stieltjes_terms(polynomial_, precision, work);
  if (!terms) return false;
  const Guess all{root_lower_bound(polynomial_), Rational(abs(polynomial_[size() - 1]), polynomial_.back())};
  std::vector<Guess> guesses(size(), all);
  if (trust_hardware) guess_in_hardware(*terms, guesses, work);
  if (!separate_guesses(*terms, guesses, precision, work)) return false;

  // The proof: signs that alternate at d + 1 ascending points leave one root in each gap.
  roots_.front().low = all.low;
  roots_.back().high = all.high;
  for (std::size_t i = 1; i < size(); ++i) {
    roots_[i - 1].high = roots_[i].low = (guesses[i - 1].high + guesses[i].low) / 2;
  }
  std::atomic<bool> alternates = true;
  std::vector<slong> last_precision(work.threads(), 64);
  work.parallel(size(), [&](unsigned worker, std::size_t i) {
    if (!alternates) return;
    Enclosure& root = roots_[i];
    root.precision = std::max<slong>(64, last_precision[worker] - 16);
    if (root.low >= root.high || sign_of(value_at(root.low, 1, root.precision)) != sign_below(i)) {
      alternates = false;
      return;
    }
    last_precision[worker] = root.precision;
    root.precision += 64;
    compare(i, guesses[i].low);
    compare(i, guesses[i].high);
    work.advance();
  });
  return alternates;
}

bool PositiveRoots::vanishes_at(const Rational& x) const {
  const Integer top = numerator(x);
  const Integer bottom = denominator(x);
  if (polynomial_.back() % bottom != 0 || polynomial_.front() % top != 0) return false;
  // Division by bottom · X − top, which by Gauss's lemma is exact over ℤ if x is a root.
  Integer carry = 0;
  for (std::size_t k = size(); k > 0; --k) {
    carry += polynomial_[k];
    if (carry % bottom != 0) return false;
    carry = carry / bottom * top;
  }
  return carry + polynomial_.front() == 0;
}

Ball PositiveRoots::value_at(const Rational& x, slong bits, slong& precision) const {
  if (vanishes_at(x)) return {};
  for (;; precision += 64 + precision / 4) {
    const Ball point = to_ball(x, precision);
    Ball value;
    for (std::size_t k = coefficients_.size(); k-- > 0;) {
      if (k % 256 == 0) work_->poll();
      arb_mul(value, value, point, precision);
      arb_add(value, value, coefficients_[k], precision);
    }
    if (arb_contains_zero(value) == 0 && arb_rel_accuracy_bits(value) >= bits) return value;
  }
}

int PositiveRoots::compare(std::size_t i, const Rational& x) {
  Enclosure& root = roots_[i];
  if (x == root.low && x == root.high) return 0;
  if (x <= root.low) return 1;
  if (x >= root.high) return -1;
  const int side = sign_of(value_at(x, 1, root.precision)) * sign_below(i);
  if (side >= 0) root.low = x;
  if (side <= 0) root.high = x;
  return side;
}

// Abbott's quadratic interval refinement: the secant picks a cell of a grid, and each hit squares the grid.
void PositiveRoots::narrow(std::size_t i, const Rational& relative_width) {
  Enclosure& root = roots_[i];
  for (slong bits = 32; root.high - root.low > root.low * relative_width;) {
    root.precision += bits;
    Ball share = value_at(root.low, bits + 2, root.precision);
    Ball fall = value_at(root.high, bits + 2, root.precision);
    arb_sub(fall, share, fall, bits + 2);
    arb_div(share, share, fall, bits + 2);
    const Rational width = root.high - root.low;
    const Rational secant = root.low + width * to_rational(arb_midref(share));
    const Rational cell = times_power_of_two(width, -bits);
    compare(i, secant - cell);
    compare(i, secant + cell);
    bits = root.high - root.low <= 2 * cell ? 2 * bits : std::max<slong>(2, bits / 2);
  }
}

Rational PositiveRoots::rounded(std::size_t i, int digits) {
  narrow(i, power_of_ten(-digits) / 2);
  // The ends now round alike, or to neighbours.
  Rational down = rounded_to_digits(roots_[i].low, digits);
  Rational up = rounded_to_digits(roots_[i].high, digits);
  if (down == up) return down;
  const Rational tie = (down + up) / 2;
  const int side = compare(i, tie);
  if (side == 0) return rounded_to_digits(tie, digits);
  return side < 0 ? down : up;
}

}  // namespace sglmy::detail::spectral
