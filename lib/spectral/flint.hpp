// FLINT 2.9 with Arb, or FLINT 3, and owners for their values.
#pragma once

#include <sglmy/chain.hpp>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>
#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#include <flint/arf.h>
#else
#include <arb.h>
#include <arf.h>
#endif

#include <utility>

namespace sglmy::detail::spectral {

/// Owns one value, which starts as zero, and converts to the pointer that FLINT's functions take.
template <class Struct>
class Owned {
 public:
  Owned() { init(&value_); }
  Owned(const Owned& other) : Owned() { set(&value_, &other.value_); }
  Owned(Owned&& other) noexcept : Owned() { std::swap(value_, other.value_); }
  Owned& operator=(Owned other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Owned() { clear(&value_); }
  operator Struct*() { return &value_; }
  operator const Struct*() const { return &value_; }
  Struct* operator->() { return &value_; }
  const Struct* operator->() const { return &value_; }

 private:
  static void init(arf_struct* x) { arf_init(x); }
  static void init(arb_struct* x) { arb_init(x); }
  static void set(arf_struct* x, const arf_struct* y) { arf_set(x, y); }
  static void set(arb_struct* x, const arb_struct* y) { arb_set(x, y); }
  static void clear(arf_struct* x) { arf_clear(x); }
  static void clear(arb_struct* x) { arb_clear(x); }

  Struct value_;
};

/// A binary floating-point number of any precision. It guides a search, and proves nothing.
using BigFloat = Owned<arf_struct>;
/// An interval that is proved to hold the true value.
using Ball = Owned<arb_struct>;

/// Without rounding.
inline Ball to_ball(const Integer& value) {
  Ball ball;
  arf_set_mpz(arb_midref(ball), value.backend().data());
  return ball;
}

inline Ball to_ball(const Rational& value, slong precision) {
  Ball ball = to_ball(Integer(numerator(value)));
  arb_div(ball, ball, to_ball(Integer(denominator(value))), precision);
  return ball;
}

inline Rational times_power_of_two(Rational value, slong exponent) {
  mpq_ptr raw = value.backend().data();
  if (exponent >= 0) {
    mpq_mul_2exp(raw, raw, static_cast<mp_bitcnt_t>(exponent));
  } else {
    mpq_div_2exp(raw, raw, static_cast<mp_bitcnt_t>(-exponent));
  }
  return value;
}

/// Without rounding. The value must be finite.
inline Rational to_rational(const arf_struct* value) {
  fmpz mantissa = 0;
  fmpz exponent = 0;
  arf_get_fmpz_2exp(&mantissa, &exponent, value);
  Integer whole;
  fmpz_get_mpz(whole.backend().data(), &mantissa);
  const slong shift = fmpz_get_si(&exponent);
  fmpz_clear(&mantissa);
  fmpz_clear(&exponent);
  return times_power_of_two(Rational(whole), shift);
}

}  // namespace sglmy::detail::spectral
