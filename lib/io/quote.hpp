// Names written into a table, JSON or a terminal, so that they stay text there.
#pragma once

#include <string>
#include <string_view>

namespace sglmy::detail {

/// One cell of a CSV or TSV file, which `Rows` reads back as `name` whatever the delimiter. A name that a
/// spreadsheet would run as a formula is quoted and has an apostrophe put before it.
std::string table_cell(std::string_view name);

/// Whether a quoted cell starts with the apostrophe that `table_cell` puts before a formula.
bool is_guarded_formula(std::string_view cell);

/// A JSON string, with its quotes. Whatever `printable` would escape is written as \uXXXX.
std::string json_string(std::string_view text);

/// For a terminal: control characters, line separators, invisible and bidirectional marks, and bytes that are
/// not UTF-8 become visible escapes such as \n, \x1b and \u202e.
std::string printable(std::string_view text);

/// For a message: printable, cut short if it is long, and between single quotes.
std::string excerpt(std::string_view text);

}  // namespace sglmy::detail
