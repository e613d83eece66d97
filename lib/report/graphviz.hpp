// Running Graphviz, with no shell in between.
#pragma once

#include <sglmy/control.hpp>

#include <filesystem>
#include <string>

namespace sglmy::detail {

/// "dot", "svg", "pdf" or "png", as the name ends; "dot" for "-". Throws `InputError` on any other.
std::string picture_format(const std::filesystem::path& file);

struct Picture {
  std::string bytes;
  std::string warning = {};  ///< What Graphviz remarked, if anything.
};

/// DOT text in that format. Throws `InputError` if the format needs the program `dot`, and that is missing or
/// fails. A stop request ends the program.
Picture render_dot(std::string dot, const std::string& format, const Control& control);

}  // namespace sglmy::detail
