// What the name of a column, or of an attribute, says of its content.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

/// The names of a table's columns. A column without one has "".
using Header = std::span<const std::string>;

/// Only the letters and digits of a column's name, in lower case, without a number before it as in "1)gene".
std::string column_key(std::string_view name);
/// A column's name, or its number from 1 if it has none.
std::string column_title(Header header, std::size_t column);
/// The column that an option means, by its name in any case or its number from 1.
std::optional<std::size_t> find_column(Header header, std::string_view wanted);
/// The first column whose key is one of `keys`, which are separated by spaces.
std::optional<std::size_t> column_with_key(Header header, std::string_view keys);

/// What a column's name promises about signs, from least to most.
enum class Promise : std::uint8_t { nothing, label, kind, weight, sign };
Promise promise_of(std::string_view name);
/// Whether some column promises more than a label.
bool promises_signs(Header header);

enum class End : std::uint8_t { source, target };
/// The columns with the best of the usual names for that end, from the left.
std::vector<std::size_t> columns_named(Header header, End end);
bool names_end(std::string_view name, End end);
/// Whether it has the usual names of a source and of a target, such as "from" and "to".
bool names_endpoints(Header header);

/// The key of the target's column that goes with a source's, as "tocountry" does with "fromcountry", or "".
std::string counterpart(std::string key);
/// Two columns whose names make a pair, such as "gene1" and "gene2", or "u" and "v".
std::optional<std::pair<std::size_t, std::size_t>> paired_columns(Header header);
/// Whether the first name of such a pair is a heading beyond doubt: "gene1" is, and "CDK1" is not.
bool is_usual_pair(std::string_view name);
/// Whether it names a kind of vertex, as "gene" and "User ID" do.
bool names_vertices(std::string_view name);

/// Whether it names a number that only identifies its row, as "SUID" and "edge_id" do.
bool names_id(std::string_view name);
/// Whether the first column is named as an index is.
bool starts_with_index(Header header);

}  // namespace sglmy::detail
