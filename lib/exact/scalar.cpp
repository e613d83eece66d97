#include "exact/scalar.hpp"

#include <flint/fmpz.h>
#include <flint/ulong_extras.h>

namespace sglmy::detail {

static_assert(COEFF_MAX == Scalar::largest_word, "Scalar relies on the layout of a 64-bit fmpz");

void Scalar::promote(const Integer& value) {
  word_ = 0;
  fmpz_set_mpz(&word_, value.backend().data());
}

void Scalar::duplicate() {
  const ::fmpz shared = std::exchange(word_, 0);
  fmpz_set(&word_, &shared);
}

void Scalar::release() { fmpz_clear(&word_); }
void Scalar::negate_large() { fmpz_neg(&word_, &word_); }
bool Scalar::large_is_negative() const { return fmpz_sgn(&word_) < 0; }
bool Scalar::equals_large(const Scalar& other) const { return fmpz_equal(&word_, &other.word_) != 0; }
std::size_t Scalar::large_bytes() const { return 40 + 8 * static_cast<std::size_t>(fmpz_size(&word_)); }

Integer Scalar::integer() const {
  Integer result;
  fmpz_get_mpz(result.backend().data(), &word_);
  return result;
}

namespace {
Scalar applied(void (*operation)(fmpz*, const fmpz*, const fmpz*), const Scalar& a, const Scalar& b) {
  Scalar result;
  operation(result.fmpz(), a.fmpz(), b.fmpz());
  return result;
}
}  // namespace

Scalar gcd(const Scalar& a, const Scalar& b) { return applied(fmpz_gcd, a, b); }
Scalar lcm(const Scalar& a, const Scalar& b) { return applied(fmpz_lcm, a, b); }
Scalar exact_quotient(const Scalar& a, const Scalar& b) { return applied(fmpz_divexact, a, b); }
Scalar truncated_quotient(const Scalar& a, const Scalar& b) { return applied(fmpz_tdiv_q, a, b); }
void Scalar::reduce(const Scalar& modulus) { fmpz_smod(&word_, &word_, modulus.fmpz()); }

bool divides(const Scalar& divisor, const Scalar& a) { return fmpz_divisible(a.fmpz(), divisor.fmpz()) != 0; }

Arithmetic::Arithmetic(std::uint64_t characteristic, bool field)
    : modulus_(characteristic),
      modulus_inverse_(characteristic == 0 ? 0 : n_preinvert_limb(characteristic)),
      bound_(characteristic == 0 ? Scalar::largest_word : static_cast<std::int64_t>(characteristic / 2)),
      field_(field) {}

void Arithmetic::add_product_slowly(Scalar& sum, const Scalar& a, const Scalar& b) const {
  if (modulus_ == 0) {
    fmpz_addmul(sum.fmpz(), a.fmpz(), b.fmpz());
    return;
  }
  const std::uint64_t term = n_mulmod2_preinv(residue(a), residue(b), modulus_, modulus_inverse_);
  sum = from_residue(n_addmod(residue(sum), term, modulus_));
}

Arithmetic::Step Arithmetic::cancel_slowly(const Scalar& target, const Scalar& pivot) const {
  if (modulus_ != 0) return {1, product(-target, from_residue(n_invmod(residue(pivot), modulus_)))};
  Scalar common = gcd(target, pivot);
  if (pivot.is_negative()) common.negate();
  return {exact_quotient(pivot, common), -exact_quotient(target, common)};
}

bool is_prime(std::uint64_t n) { return n_is_prime(n) != 0; }

}  // namespace sglmy::detail
