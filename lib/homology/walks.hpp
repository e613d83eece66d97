// Cycles of degree 1 as short closed walks in the double cover.
#pragma once

#include "homology/reduction.hpp"

#include <vector>

namespace sglmy::detail {

/// For each free arrow, a walk that takes it once and otherwise only arrows on which every cocycle vanishes.
std::vector<Chain> closed_walks(const Reduction& reduction, Work& work, Charge& charge);

}  // namespace sglmy::detail
