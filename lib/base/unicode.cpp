#include "base/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

namespace sglmy::detail {
namespace {

std::string normalized(std::string_view text, int options) {
  // Putting a run of combining marks in order takes quadratic time, and no name is so long.
  constexpr std::size_t longest = 4096;
  if (text.empty() || text.size() > longest) return std::string(text);
  utf8proc_uint8_t* bytes = nullptr;
  const auto length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
                   static_cast<utf8proc_option_t>(options | UTF8PROC_COMPOSE | UTF8PROC_STABLE));
  const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (length < 0) return std::string(text);
  return {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(length)};
}

}  // namespace

std::string composed(std::string_view text) { return normalized(text, 0); }

std::string as_it_looks(std::string_view text) {
  return normalized(text, UTF8PROC_COMPAT | UTF8PROC_IGNORE | UTF8PROC_LUMP | UTF8PROC_STRIPCC);
}

bool is_scalar_value(char32_t code) { return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF); }

CodePoint first_code_point(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return {};
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < length) return {};
  char32_t code = lead & (0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) != 0x80) return {};
    code = code << 6U | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least = {0, 0, 0x80, 0x800, 0x10000};
  return code >= least[length] && is_scalar_value(code) ? CodePoint{code, length} : CodePoint{};
}

void append_utf8(std::string& out, char32_t code) {
  const unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<unsigned, 4> lead = {0, 0xC0, 0xE0, 0xF0};
  out += static_cast<char>(lead[trailing] | code >> (6 * trailing));
  for (unsigned i = trailing; i-- > 0;) out += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    std::uint64_t word = ~std::uint64_t{0};
    if (text.size() >= sizeof word) std::memcpy(&word, text.data(), sizeof word);
    const std::size_t length =
        (word & 0x8080808080808080U) == 0 ? sizeof word : first_code_point(text).length;
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  // Bytes 0x80 to 0x9F. The five that are unassigned keep their value, so distinct names stay distinct.
  constexpr std::array<char16_t, 32> high = {0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                             0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008D, 0x017D, 0x008F,
                                             0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                             0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
  std::string out;
  out.reserve(bytes.size() + bytes.size() / 16);
  while (!bytes.empty()) {
    const std::size_t length = first_code_point(bytes).length;
    const auto byte = static_cast<unsigned char>(bytes[0]);
    out += bytes.substr(0, length);
    if (length == 0) append_utf8(out, byte < 0xA0 ? high[byte - 0x80U] : byte);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out;
}

std::optional<std::string> from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  if (bytes.size() % width != 0) return std::nullopt;
  const auto take = [&] {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i)
      unit = unit << 8U | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    bytes.remove_prefix(width);
    return unit;
  };
  std::string out;
  out.reserve(bytes.size() / width);
  while (!bytes.empty()) {
    char32_t code = take();
    if (width == 2 && (code & 0xFC00U) == 0xD800 && !bytes.empty()) {
      const char32_t low = take();
      if ((low & 0xFC00U) != 0xDC00) return std::nullopt;
      code = 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU));
    }
    if (!is_scalar_value(code)) return std::nullopt;
    append_utf8(out, code);
  }
  return out;
}

}  // namespace sglmy::detail
