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

}  // namespace

void append_escaped(std::string& out, std::string_view text, Escape rule) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, is_plain) - text.begin());
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) return;
    const auto byte = static_cast<unsigned char>(text[0]);
    const auto [code, length] = byte < 0x80 ? CodePoint{byte, 1} : first_code_point(text);
    if (length != 0 && ((rule == Escape::certificate && length > 1) || !is_unsafe_to_show(code))) {
      if (rule != Escape::terminal && (code == '"' || code == '\\')) out += '\\';
      for (const char part : text.substr(0, length)) out += part;
    } else if (rule != Escape::certificate && (byte == '\n' || byte == '\r' || byte == '\t')) {
      out += byte == '\n' ? "\\n" : byte == '\r' ? "\\r" : "\\t";
    } else if (rule == Escape::terminal && length <= 1) {
      out += fmt::format("\\x{:02x}", byte);
    } else {
      out += fmt::format("\\u{:04x}", length == 0 ? 0xFFFDU : static_cast<unsigned>(code));
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

std::string printable(std::string_view text) {
  std::string out;
  append_escaped(out, text, Escape::terminal);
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
