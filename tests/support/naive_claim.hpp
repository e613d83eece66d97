// Holds what a checker has accepted against the definitions.
#pragma once

#include "checker/checker.hpp"

namespace sglmy::test {

/// Whether the naive methods are quick on it.
bool is_small(const checker::Result& accepted);

/// Whether its Betti numbers, ranks, torsion and bars are those of the graph that it states.
bool is_true(const checker::Result& accepted);

}  // namespace sglmy::test
