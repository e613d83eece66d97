// Degrees from 1 on: persistent cohomology forwards in time (de Silva, Morozov and Vejdemo-Johansson 2011),
// on the matrix whose columns are the allowed (p+1)-paths and whose rows are all their faces, allowed or not.
//
// Only columns that touch a living cocycle are ever listed. So the work follows the size of the cocycles, and
// there is none while nothing is alive.
#pragma once

#include "persistence/degree.hpp"
#include "persistence/seeds.hpp"

namespace sglmy::detail::persistence {

/// Of cycles it finds only those that are short closed walks, for the bars of degree 1 that end.
void sweep(Degree& degree, const Seeds& seeds, const Arithmetic& ring, Wanted wanted, Work& work);

}  // namespace sglmy::detail::persistence
