// The stated limits. Past one, a call throws `LimitError` and names it. A later release may raise them.
#pragma once

#include <cstdint>

namespace sglmy::limits {

inline constexpr std::uint64_t vertices = 100'000'000;
inline constexpr std::uint64_t arrows = 1'000'000'000;
inline constexpr int degree = 64;
inline constexpr std::uint64_t laplacian = 3'000;  ///< dim Ωₚ, for a Hodge Laplacian.
inline constexpr int digits = 1'000;               ///< Of an eigenvalue.

}  // namespace sglmy::limits
