// Degree 0: the balanced components, which merge by the elder rule and die when they lose their balance.
#pragma once

#include "persistence/degree.hpp"

namespace sglmy::detail::persistence {

void merge_components(Degree& degree, const Arithmetic& ring, Wanted wanted, Work& work);

}  // namespace sglmy::detail::persistence
