// The bytes of a file or a stream, gunzipped if need be.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <string>

namespace sglmy::detail {

/// Fills part of a buffer and returns how much, or 0 at the end. A fault throws `InputError`.
using Source = std::function<std::size_t(char* buffer, std::size_t size)>;

/// While it waits on a pipe or a terminal it calls `stop`, if there is one, and may throw `Interrupted`.
Source file_source(const std::filesystem::path& file, std::function<bool()> stop = {});
/// `in` must outlive the result.
Source stream_source(std::istream& in, const std::string& name);
/// The bytes of `raw` as a stream, gunzipped if need be. What `raw` throws comes through.
std::unique_ptr<std::istream> open_source(Source raw, const std::string& name);

/// What messages call a file that is read.
std::string input_name(const std::filesystem::path& file);

}  // namespace sglmy::detail
