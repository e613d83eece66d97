// Signed path homology: Betti numbers, torsion, cycles, cocycles, and the class of a cycle.
#pragma once

#include <sglmy/chain.hpp>

#include <cstdint>
#include <memory>
#include <vector>

namespace sglmy {
namespace detail {
struct HomologyMaker;
}

/// Immutable and cheap to copy. A degree p runs from 0 to `max_degree()`; any other is an `InputError`.
class SGLMY_API Homology {
 public:
  [[nodiscard]] const Graph& graph() const;
  [[nodiscard]] const Ring& ring() const;
  [[nodiscard]] bool regular() const;
  [[nodiscard]] int max_degree() const;

  [[nodiscard]] std::uint64_t betti(int p) const;
  /// dim Ωₚ.
  [[nodiscard]] std::uint64_t omega(int p) const;
  /// rank ∂ₚ. Here p may also be `max_degree() + 1`.
  [[nodiscard]] std::uint64_t rank(int p) const;
  /// The invariant factors above 1, each dividing the next. There are none over a field.
  [[nodiscard]] const std::vector<Integer>& torsion(int p) const;

  /// Needs `Options::cycles`. For each of `torsion(p)`, a cycle of that order, in normal form. The torsion of
  /// Hₚ is the direct sum of the groups that they generate.
  [[nodiscard]] const std::vector<Chain>& torsion_cycles(int p) const;

  // The rest needs `Options::cycles` too. Over ℤ it describes Hₚ ⊗ ℚ.

  /// Cycles whose classes are a basis of Hₚ. In degree 1 the terms of each are, in order, the steps of a
  /// closed walk in the double cover: +1 along an arrow and -1 against one. (Over GF(2), where the sheets
  /// are one, it may end in the other sheet.) In other degrees they are in normal form.
  [[nodiscard]] const std::vector<Chain>& cycles(int p) const;
  /// Cochains on allowed paths that vanish on im ∂ₚ₊₁. The i-th is nonzero on the i-th cycle alone. They
  /// are found when this or `class_of` first needs them; call this first if that must obey a `control`.
  [[nodiscard]] const std::vector<Chain>& cocycles(int p, const Control& control = {}) const;
  /// The coordinates of a cycle's class in `cycles(p)`; over GF(p), residues from 0 to p - 1. Throws
  /// `InputError` if the chain is not an allowed cycle of that degree.
  [[nodiscard]] std::vector<Rational> class_of(const Chain& cycle, int p) const;
  /// The same, in the degree of the chain's first path.
  [[nodiscard]] std::vector<Rational> class_of(const Chain& cycle) const;

 private:
  struct Data;
  explicit Homology(std::shared_ptr<const Data> data);
  friend struct detail::HomologyMaker;
  std::shared_ptr<const Data> data_;
};

SGLMY_API Homology homology(const Graph& graph, const Options& options = {});

}  // namespace sglmy
