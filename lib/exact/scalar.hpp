// Integers that live in a machine word until they overflow it, and the ring that they are read in.
#pragma once

#include "base/integer.hpp"

#include <cassert>
#include <concepts>
#include <cstdint>
#include <string>
#include <utility>

namespace sglmy::detail {

/// An owned FLINT `fmpz`, with the one-word case inline.
class Scalar {
 public:
  static constexpr std::int64_t largest_word = (std::int64_t{1} << 62) - 1;

  Scalar() = default;
  /// Implicit only from the types that always fit a word. A wider one is checked, and may be promoted.
  template <std::integral T>
  explicit(sizeof(T) > 4) Scalar(T value) : word_(static_cast<std::int64_t>(value)) {
    if constexpr (sizeof(T) > 4)
      if (std::cmp_greater(value, largest_word) || std::cmp_less(value, -largest_word))
        promote(Integer(value));
  }
  explicit Scalar(const Integer& value) { promote(value); }
  Scalar(const Scalar& other) : word_(other.word_) {
    if (!is_word()) [[unlikely]]
      duplicate();
  }
  Scalar(Scalar&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Scalar& operator=(Scalar other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  ~Scalar() {
    if (!is_word()) [[unlikely]]
      release();
  }

  [[nodiscard]] bool is_word() const { return (word_ >> 62) != 1; }
  [[nodiscard]] std::int64_t word() const { return word_; }
  [[nodiscard]] bool is_zero() const { return word_ == 0; }
  [[nodiscard]] bool is_one() const { return word_ == 1; }
  [[nodiscard]] bool is_plus_or_minus_one() const { return word_ == 1 || word_ == -1; }
  [[nodiscard]] bool is_negative() const { return is_word() ? word_ < 0 : large_is_negative(); }
  /// What it holds beyond its own word.
  [[nodiscard]] std::size_t extra_bytes() const { return is_word() ? 0 : large_bytes(); }

  void negate() {
    if (is_word()) [[likely]]
      word_ = -word_;
    else
      negate_large();
  }
  /// To the residue of least magnitude, and of two such the positive one.
  void reduce(const Scalar& modulus);
  Scalar operator-() const {
    Scalar result = *this;
    result.negate();
    return result;
  }
  bool operator==(const Scalar& other) const {
    return is_word() || other.is_word() ? word_ == other.word_ : equals_large(other);
  }

  [[nodiscard]] std::string decimal() const { return integer().str(); }
  [[nodiscard]] Integer integer() const;
  [[nodiscard]] mp_limb_signed_t* fmpz() { return &word_; }
  [[nodiscard]] const mp_limb_signed_t* fmpz() const { return &word_; }

 private:
  void promote(const Integer& value);
  void duplicate();
  void release();
  void negate_large();
  [[nodiscard]] bool large_is_negative() const;
  [[nodiscard]] bool equals_large(const Scalar& other) const;
  [[nodiscard]] std::size_t large_bytes() const;

  mp_limb_signed_t word_ = 0;
};

// These are about integers, whatever the ring.
Scalar gcd(const Scalar& a, const Scalar& b);
Scalar lcm(const Scalar& a, const Scalar& b);
Scalar exact_quotient(const Scalar& a, const Scalar& b);
Scalar truncated_quotient(const Scalar& a, const Scalar& b);
/// Modulo 0 it is `a`.
inline Scalar least_residue(Scalar a, const Scalar& modulus) {
  if (!modulus.is_zero()) a.reduce(modulus);
  return a;
}
bool divides(const Scalar& divisor, const Scalar& a);

/// Arithmetic in ℤ, in GF(p), or in ℚ without fractions. A residue is held with the least magnitude, so that
/// ±1 look alike in every ring and most work never asks which ring it is in.
class Arithmetic {
 public:
  Arithmetic(std::uint64_t characteristic, bool field);

  [[nodiscard]] std::uint64_t characteristic() const { return modulus_; }
  [[nodiscard]] bool is_field() const { return field_; }
  [[nodiscard]] bool is_rational() const { return field_ && modulus_ == 0; }
  [[nodiscard]] bool is_unit(const Scalar& a) const {
    return field_ ? !a.is_zero() : a.is_plus_or_minus_one();
  }

  [[nodiscard]] Scalar product(const Scalar& a, const Scalar& b) const {
    Scalar result;
    if (std::int64_t word = 0; word_product(a, b, word)) [[likely]]
      *result.fmpz() = word;
    else
      add_product_slowly(result, a, b);
    return result;
  }

  /// sum += a b
  void add_product(Scalar& sum, const Scalar& a, const Scalar& b) const {
    std::int64_t word = 0;
    if (sum.is_word() && word_product(a, b, word) && fits(sum.word() + word)) [[likely]]
      *sum.fmpz() += word;
    else
      add_product_slowly(sum, a, b);
  }

  /// scale · target + factor · pivot = 0, with the least positive scale. In GF(p) the scale is 1.
  struct Step {
    Scalar scale;
    Scalar factor;
  };
  [[nodiscard]] Step cancel(const Scalar& target, const Scalar& pivot) const {
    assert(!pivot.is_zero());
    if (!pivot.is_plus_or_minus_one()) return cancel_slowly(target, pivot);
    return {1, pivot.is_one() ? -target : target};
  }

  /// The element of GF(p) with this residue from 0 to p - 1.
  [[nodiscard]] Scalar from_residue(std::uint64_t residue) const {
    assert(residue < modulus_);
    return Scalar(static_cast<std::int64_t>(residue > modulus_ / 2 ? residue - modulus_ : residue));
  }
  [[nodiscard]] Scalar element(const Integer& x) const {
    return modulus_ == 0 ? Scalar(x) : from_residue(mpz_fdiv_ui(x.backend().data(), modulus_));
  }

 private:
  [[nodiscard]] bool fits(std::int64_t word) const { return word <= bound_ && word >= -bound_; }
  bool word_product(const Scalar& a, const Scalar& b, std::int64_t& word) const {
    return a.is_word() && b.is_word() && !__builtin_mul_overflow(a.word(), b.word(), &word) && fits(word);
  }
  void add_product_slowly(Scalar& sum, const Scalar& a, const Scalar& b) const;
  [[nodiscard]] Step cancel_slowly(const Scalar& target, const Scalar& pivot) const;
  [[nodiscard]] std::uint64_t residue(const Scalar& a) const {
    return static_cast<std::uint64_t>(a.word()) + (a.word() < 0 ? modulus_ : 0);
  }

  std::uint64_t modulus_;
  std::uint64_t modulus_inverse_;
  std::int64_t bound_;
  bool field_;
};

/// Exact for every 64-bit number.
bool is_prime(std::uint64_t n);

}  // namespace sglmy::detail
