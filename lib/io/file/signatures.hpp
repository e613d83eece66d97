// Files that are known by their first bytes.
#pragma once

#include <string_view>

namespace sglmy::detail {

bool is_zip(std::string_view bytes);
bool is_npy(std::string_view bytes);

/// What the bytes are, and what to do about it, if they are known not to be text. Otherwise "".
std::string_view binary_format(std::string_view bytes);

}  // namespace sglmy::detail
