#include "io/quote.hpp"

#include "io/rows.hpp"
#include "io/unicode.hpp"

#include <fmt/core.h>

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

/// Leading apostrophes are looked through, so that the guard can be taken off again without doubt.
bool starts_like_formula(std::string_view name) {
  const std::size_t start = name.find_first_not_of('\'');
  if (start == std::string_view::npos) return false;
  name.remove_prefix(start);
  const bool is_integer =
      name.size() > 1 && name.find_first_not_of("0123456789", 1) == std::string_view::npos;
  if (name[0] == '+' || name[0] == '-') return !is_integer;
  return name[0] == '=' || name[0] == '@' || name[0] == '\t' || name[0] == '\r';
}

bool could_be_split(std::string_view name) {
  while (!name.empty()) {
    const auto [code, length] = first_code_point(name);
    if (code <= ' ' || code == '"' || code == ',' || code == ';' || code == '|' ||
        trimmed(name.substr(0, length)).empty())
      return true;
    name.remove_prefix(length);
  }
  return false;
}

}  // namespace

bool is_guarded_formula(std::string_view cell) { return cell.starts_with('\'') && starts_like_formula(cell); }

std::string table_cell(std::string_view name) {
  const bool formula = starts_like_formula(name);
  if (!formula && !name.empty() && !starts_with_comment_mark(name) && name != "//" && !could_be_split(name))
    return std::string(name);
  std::string out = formula ? "\"'" : "\"";
  for (const char c : name) out.append(c == '"' ? 2 : 1, c);
  return out += '"';
}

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
