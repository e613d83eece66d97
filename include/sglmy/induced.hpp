// What the double cover and a morphism do to chains and to homology. Chains come back in normal form.
#pragma once

#include <sglmy/homology.hpp>
#include <sglmy/morphism.hpp>

#include <cstddef>
#include <vector>

namespace sglmy {

/// Λ: a signed chain of a graph as the ordinary chain γ - τγ of its `double_cover`.
SGLMY_API Chain to_cover(const Chain& chain, const Ring& ring = {});

/// The inverse of Λ. Throws `InputError` unless τ negates the chain.
SGLMY_API Chain from_cover(const Chain& chain, const Ring& ring = {});

/// τ on an ordinary chain of a `double_cover`.
SGLMY_API Chain deck(const Chain& chain, const Ring& ring = {});

/// (f, η)♯, on allowed paths and others alike. In the non-regular convention a morphism that contracts an
/// arrow has no chain map: that is an `InputError`.
SGLMY_API Chain chain_map(const Morphism& morphism, const Chain& chain, const Ring& ring = {},
                          bool regular = true);

/// A linear map between homology groups. Over GF(p) the entries are residues from 0 to p - 1.
struct InducedMap {
  /// A row for each cycle of the target. Column j is the class of the image of the source's j-th cycle.
  std::vector<std::vector<Rational>> matrix;
  std::size_t columns = 0;
  std::size_t rank = 0;
};

/// (f, η)∗ in degree p, in the bases `source.cycles(p)` and `target.cycles(p)`; over ℤ, on Hₚ ⊗ ℚ. The two
/// must be the homology of the morphism's graphs, with cycles, over one ring and in one convention.
SGLMY_API InducedMap induced_map(const Morphism& morphism, const Homology& source, const Homology& target,
                                 int p, const Control& control = {});

}  // namespace sglmy
