#include "base/escape.hpp"

#include "base/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

/// The joiners U+200C and U+200D are left alone: Persian and emoji need them. XML forbids U+FFFE and U+FFFF.
bool is_unsafe_to_show(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0x9F) || c == 0x061C || c == 0x200B || c == 0x200E || c == 0x200F ||
         (c >= 0x2028 && c <= 0x202E) || (c >= 0x2060 && c <= 0x2069) || c == 0xFEFF || c == 0xFFFE ||
         c == 0xFFFF;
}

std::string_view short_escape(char32_t c) {
  return c == '\n' ? "\\n" : c == '\r' ? "\\r" : c == '\t' ? "\\t" : "";
}

}  // namespace

std::string json_string(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const auto [code, length] = first_code_point(text);
    if (length == 0) {
      out += "\\ufffd";
    } else if (!is_unsafe_to_show(code)) {
      if (code == '"' || code == '\\') out += '\\';
      out += text.substr(0, length);
    } else if (const std::string_view escape = short_escape(code); !escape.empty()) {
      out += escape;
    } else {
      out += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out += '"';
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [code, length] = first_code_point(text);
    if (length != 0 && !is_unsafe_to_show(code)) {
      out += text.substr(0, length);
    } else if (const std::string_view escape = short_escape(code); !escape.empty()) {
      out += escape;
    } else if (length <= 1) {
      out += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    } else {
      out += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t end = 0;
  while (end < std::min(text.size(), longest))
    end += std::max<std::size_t>(first_code_point(text.substr(end)).length, 1);
  return fmt::format("'{}{}'", printable(text.substr(0, end)), end < text.size() ? "..." : "");
}

}  // namespace sglmy::detail
