// Barcodes straight from the definitions, by the ranks of the maps that inclusions induce.
#pragma once

#include <sglmy/barcode.hpp>

namespace sglmy::test {

/// The latest level of a path's arrows, that of a vertex, or the largest number if it is not allowed.
std::uint32_t naive_level(const Filtration& filtration, const Path& path);

/// The boundary of each allowed p-path that has entered by this level.
std::vector<Chain> naive_boundaries(const Filtration& filtration, int p, std::uint32_t level, bool regular);

/// For each degree, in the order of `by_level`. It takes the square of the number of levels in dense ranks.
std::vector<std::vector<Bar>> naive_barcode(const Filtration& filtration, const Options& options);

/// By birth and then by death, never last.
std::vector<Bar> by_level(std::vector<Bar> bars);

/// Whole weights from 1 to `levels`. If `late_vertices`, the vertices have values too.
Filtration random_filtration(std::uint64_t seed, const Graph& graph, unsigned levels, By by = By::value,
                             bool late_vertices = false);

}  // namespace sglmy::test
