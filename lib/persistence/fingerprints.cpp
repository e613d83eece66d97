#include "persistence/fingerprints.hpp"

#include <flint/fmpz.h>
#include <flint/ulong_extras.h>

#include <bit>

namespace sglmy::detail::persistence {

Fingerprints::Fingerprints(const Arithmetic& ring)
    : prime_(ring.characteristic() != 0 ? ring.characteristic() : (std::uint64_t{1} << 61) - 1),
      bits_(static_cast<int>(std::bit_width(prime_ - 1))) {
  for (int at = 0; at + bits_ < 64; at += bits_ + 1) ones_ |= std::uint64_t{1} << at;
}

std::uint64_t Fingerprints::product(std::uint64_t word, std::uint64_t residue) const {
  std::uint64_t result = 0;
  for (int at = 0; at + bits_ < 64; at += bits_ + 1)
    result |= std::uint64_t{n_mulmod2(word >> at & ((std::uint64_t{1} << bits_) - 1), residue, prime_)} << at;
  return result;
}

std::uint64_t Fingerprints::of(const SparseVector& vector, const Scalar& denominator) const {
  std::uint64_t total = 0;
  for (const Entry& entry : vector) {
    std::uint64_t word = entry.index;
    for (int round = 0; round < 2; ++round) word = (word + 1 + (word >> 31)) * 0xBF58476D1CE4E5B9;
    word = reduced((word ^ word >> 32) & ((ones_ << bits_) - ones_));
    if (!entry.value.is_plus_or_minus_one())
      word = product(word, fmpz_fdiv_ui(entry.value.fmpz(), prime_));
    else if (!entry.value.is_one())
      word = negative(word);
    total = sum(total, word);
  }
  const std::uint64_t divisor = denominator.is_one() ? 1 : fmpz_fdiv_ui(denominator.fmpz(), prime_);
  return divisor <= 1 ? total : product(total, n_invmod(divisor, prime_));
}

}  // namespace sglmy::detail::persistence
