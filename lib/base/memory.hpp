// How much memory is still to be had.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace sglmy::detail {

/// The bytes that neither the machine nor any control group around this process has in use, by the `proc` and
/// `sys` folders in `root`. The cache of files counts as free. Where they say nothing, it is `physical`.
std::uint64_t available_memory(const std::filesystem::path& root, std::uint64_t physical);

/// Such as "12 MiB".
std::string size_in_words(double bytes);

}  // namespace sglmy::detail
