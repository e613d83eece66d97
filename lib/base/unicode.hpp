// UTF-8, and the encodings that are turned into it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace sglmy::detail {

struct CodePoint {
  char32_t value = 0;
  std::size_t length = 0;  ///< In bytes. 0 if they are not UTF-8.
};

/// Whether UTF-8 can hold it.
bool is_scalar_value(char32_t code);
/// `text` is not empty.
CodePoint first_code_point(std::string_view text);
void append_utf8(std::string& out, char32_t code);
bool is_utf8(std::string_view text);

/// Normalization form C, which canonically equivalent texts share. What is not UTF-8 stays as it is.
std::string composed(std::string_view text);
/// Form KC without invisible characters, and with one kind of blank, dash and quotation mark.
std::string as_it_looks(std::string_view text);

/// Characters that are UTF-8 stay as they are, so that a file pasted together from two sources has one
/// spelling of each name. The other bytes are taken as Windows-1252.
std::string from_windows_1252(std::string_view bytes);

/// From UTF-16 (`width` 2) or UTF-32 (4). Empty if the bytes are cut short or are not such text.
std::optional<std::string> from_wide(std::string_view bytes, std::size_t width, bool big_endian);

}  // namespace sglmy::detail
