// Names written into JSON or a terminal, so that they stay text there.
#pragma once

#include <string>
#include <string_view>

namespace sglmy::detail {

/// What `printable` escapes; that and quotes, inside a JSON string; or quotes and ASCII's control characters.
enum class Escape { terminal, json, certificate };
void append_escaped(std::string& out, std::string_view text, Escape rule);

/// For a terminal: control characters, line separators, invisible and bidirectional marks, and bytes that are
/// not UTF-8 become visible escapes such as \n, \x1b and \u202e.
std::string printable(std::string_view text);

/// For a message: printable, cut short if it is long, and between single quotes.
std::string excerpt(std::string_view text);

}  // namespace sglmy::detail
