// A linear hash of vectors into one word, which holds as many elements of GF(p) as fit. Over ℚ, p is 2⁶¹ - 1.
// It guides a search, and decides nothing.
#pragma once

#include "exact/sparse.hpp"

#include <cstdint>

namespace sglmy::detail::persistence {

class Fingerprints {
 public:
  explicit Fingerprints(const Arithmetic& ring);

  [[nodiscard]] std::uint64_t of(const SparseVector& vector, const Scalar& denominator) const;
  [[nodiscard]] std::uint64_t sum(std::uint64_t a, std::uint64_t b) const { return reduced(a + b); }
  [[nodiscard]] std::uint64_t negative(std::uint64_t a) const { return reduced(prime_ * ones_ - a); }

 private:
  /// Each element must be below 2p.
  [[nodiscard]] std::uint64_t reduced(std::uint64_t word) const {
    const std::uint64_t too_large = (word + ((std::uint64_t{1} << bits_) - prime_) * ones_) >> bits_ & ones_;
    return word - too_large * prime_;
  }
  [[nodiscard]] std::uint64_t product(std::uint64_t word, std::uint64_t residue) const;

  std::uint64_t prime_;
  int bits_;                ///< Of an element. Each has one more, for the carry.
  std::uint64_t ones_ = 0;  ///< Every element is 1.
};

}  // namespace sglmy::detail::persistence
