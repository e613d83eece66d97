// The stated limits. Past one, a call throws `LimitError` and names it. A later release may raise them.
#pragma once

#include <cstdint>

namespace sglmy::limits {

inline constexpr std::uint64_t vertices = 100'000'000;
inline constexpr std::uint64_t arrows = 1'000'000'000;
inline constexpr int degree = 64;
/// dim Ωₚ of a Hodge Laplacian, and significant digits of its eigenvalues.
inline constexpr std::uint64_t laplacian = 2000;
inline constexpr int digits = 1000;
/// Bytes in a certificate that is written, unless `Control::max_size` says otherwise.
inline constexpr std::uint64_t certificate_size = std::uint64_t{32} << 30;

/// Bytes in a graph file or a table, after decompression.
inline constexpr std::uint64_t file_size = 4'000'000'000;
/// Bytes in one line of such a file, or in a run of empty lines. JSON and XML may be all on one line.
inline constexpr std::uint64_t line_length = 64'000'000;
/// Cells in one row.
inline constexpr std::uint64_t columns = 10'000'000;
/// Depth of lists, objects or elements in GML, JSON and GraphML.
inline constexpr std::uint64_t nesting = 256;
/// Vertices that a file declares by a count, over and above two for each of its arrows and one for each
/// label.
inline constexpr std::uint64_t unlisted_vertices = 10'000'000;
/// Digits of a weight, written out in full, where `Conflicts::sum` has to add it.
inline constexpr std::uint64_t weight_digits = 10'000;

}  // namespace sglmy::limits
