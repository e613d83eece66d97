#include "exact/remainders.hpp"

#include <flint/fmpz.h>
#include <flint/ulong_extras.h>

namespace sglmy::detail {

void Remainders::add(std::span<const mp_limb_t> residues, std::uint64_t prime, Work& work) {
  assert(prime % 2 == 1 && (modulus_.is_one() || residues.size() == values_.size()));
  values_.resize(residues.size());
  const Arithmetic field(prime, true);
  const Scalar inverse = field.from_residue(n_invmod(fmpz_fdiv_ui(modulus_.fmpz(), prime), prime));
  for (std::size_t i = 0; i < residues.size(); ++i) {
    if (i % 1024 == 1023) work.poll();
    // Each digit is of least magnitude and each prime is odd, so the sum is of least magnitude too.
    const Scalar gap =
        field.from_residue(n_submod(residues[i], fmpz_fdiv_ui(values_[i].fmpz(), prime), prime));
    fmpz_addmul(values_[i].fmpz(), modulus_.fmpz(), field.product(gap, inverse).fmpz());
  }
  fmpz_mul_ui(modulus_.fmpz(), modulus_.fmpz(), prime);
}

std::size_t Remainders::missing(const Integer& bound, unsigned prime_bits) const {
  const Integer modulus = modulus_.integer();
  return modulus > 2 * bound ? 0 : (msb(bound) + 1 - msb(modulus) + prime_bits) / prime_bits;
}

}  // namespace sglmy::detail
