// Which format a text is in, by its content or by its name.
#pragma once

#include "io/file/text.hpp"

#include <string>
#include <string_view>

namespace sglmy::detail {

/// The `--format` that marks itself at the start of the text, or "". Refuses one that is known and not read.
std::string format_by_content(const Text& text);

/// In lower case and without the dot, after any `.gz` is taken off.
std::string extension_of(std::string_view name);
/// The `--format` that an extension stands for, or "".
std::string_view format_by_extension(std::string_view extension);
/// The name of a format that is not read, and whose lines would pass for the rows of an edge list; or "".
std::string_view unread_by_extension(std::string_view extension);
/// Whether it promises another format of graphs or tables than an edge list in plain text.
bool is_graph_extension(std::string_view extension);

}  // namespace sglmy::detail
