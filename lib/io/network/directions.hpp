// What a table says about the direction of its arrows: in a column, or in the corner of a matrix.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace sglmy::detail {

enum class Direction : std::uint8_t { forward, backward, both };

/// Of a word such as "undirected". Empty for one that is not known.
std::optional<Direction> direction_of(std::string_view cell);
/// Whether a column of this name says by true or false whether an edge is directed.
bool is_direction_flag(std::string_view name);

/// What the corner of a matrix says that its rows are.
enum class Corner : std::uint8_t { sources, targets, perhaps_targets };
/// "to\from" names the rows and then the columns. A word such as "target" alone may name either.
Corner read_corner(std::string_view corner);

}  // namespace sglmy::detail
