// Running Graphviz, with no shell in between.
#pragma once

#include <string>

namespace sglmy::cli {

/// The bytes of `dot -T<format>` on this DOT text. Throws `InputError` if `dot` is missing or fails.
std::string render_with_graphviz(const std::string& dot, const std::string& format);

}  // namespace sglmy::cli
