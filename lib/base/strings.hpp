// Blanks, case and words in UTF-8 text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace sglmy::detail {

/// The length of the blank that `text`, which is not empty, starts with.
std::size_t leading_blank(std::string_view text);
/// Without blanks at either end: spaces, tabs, no-break and zero-width spaces, and stray byte-order marks.
std::string_view trimmed(std::string_view text);
/// With ASCII letters in lower case.
std::string lower_case(std::string_view text);
/// Decimal digits and nothing else. One that is too large comes back as the largest value.
std::optional<std::uint64_t> whole_number(std::string_view text);
/// Whether `word` is one of `words`, which are separated by single spaces.
bool is_among(std::string_view word, std::string_view words);

}  // namespace sglmy::detail
