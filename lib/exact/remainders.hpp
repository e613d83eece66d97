// Chinese remaindering, a prime at a time (Garner, The residue number system, 1959).
#pragma once

#include "base/work.hpp"
#include "exact/scalar.hpp"

#include <span>
#include <vector>

namespace sglmy::detail {

/// Primes are tried upwards from the next one after this.
inline constexpr std::uint64_t prime_floor = std::uint64_t{1} << 58;

/// Integers that are known modulo a growing product of distinct primes.
class Remainders {
 public:
  void add(std::span<const mp_limb_t> residues, std::uint64_t prime, Work& work);
  [[nodiscard]] const Scalar& modulus() const { return modulus_; }
  /// The one of least magnitude.
  [[nodiscard]] const Scalar& operator[](std::size_t i) const { return values_[i]; }
  /// How many more primes above 2 to the `prime_bits` fix an integer of magnitude at most `bound`.
  [[nodiscard]] std::size_t missing(const Integer& bound, unsigned prime_bits) const;

 private:
  Scalar modulus_ = 1;
  std::vector<Scalar> values_;
};

}  // namespace sglmy::detail
