// The top boundary, whose chain space is never stored or even counted. Its columns are found from the
// live rows, as Ripser finds cofaces (Bauer, 2021).
#pragma once

#include "chain/tower.hpp"
#include "exact/cokernel.hpp"

namespace sglmy::detail {

/// The chains whose boundaries were offered, as prefixes and ends. Each is offered with its place as its
/// label.
struct Fillers {
  PackedVectors prefixes;
  Buffer<Lifted> ends;
};

/// Offers columns of ∂ₚ₊₁, for the tower's last degree p, that span its image in the quotient. Only the
/// blocks that touch a live row are visited. `fillers` may be null.
void stream_boundaries(const Tower& tower, CokernelBuilder& quotient, Fillers* fillers, Work& work);

}  // namespace sglmy::detail
