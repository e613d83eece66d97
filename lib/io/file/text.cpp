#include "io/file/text.hpp"

#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/unicode.hpp"
#include "io/file/signatures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace sglmy::detail {
namespace {

using namespace std::string_view_literals;

struct Units {
  std::size_t width = 1;
  bool big_endian = false;
};

/// By the byte-order mark, or else by where the zero bytes of ASCII characters fall.
Units code_units(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  bytes = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  if (many > 1 && many > bytes.size() / 8 && few <= many / 8) return {2, zeros[0] > zeros[1]};
  return {};
}

bool is_json_or_xml(std::string_view bytes) {
  const std::size_t first = bytes.substr(0, 4096).find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv);
  return first != std::string_view::npos && (bytes[first] == '{' || bytes[first] == '<');
}

}  // namespace

Text::Text(const std::filesystem::path& file, const Control& control, Kinds kinds)
    : Origin(input_name(file), control) {
  std::error_code not_regular;
  const std::uint64_t size = file == "-" ? 0 : std::filesystem::file_size(file, not_regular);
  load(file_source(file, control.stop), not_regular ? 0 : size);
  decode(kinds);
}

Text::Text(std::istream& in, const std::string& name, const Control& control, Kinds kinds)
    : Origin(printable(name), control) {
  load(stream_source(in, Origin::name()), 0);
  decode(kinds);
}

void Text::load(const Source& source, std::uint64_t expected_size) {
  if (expected_size > limits::file_size) fail_limit(0, "the file's size", limits::file_size, "bytes");
  require(expected_size);
  text_.reserve(expected_size);
  std::string buffer(1U << 16U, '\0');
  std::size_t line_start = 0;
  std::size_t blanks = 0;
  while (const std::size_t count = source(buffer.data(), buffer.size())) {
    const std::string_view chunk(buffer.data(), count);
    const std::size_t before = text_.size();
    if (before + count > limits::file_size)
      fail_limit(0, "the decompressed size", limits::file_size, "bytes");
    if (before + count > text_.capacity()) require(3 * text_.capacity());
    text_ += chunk;
    if (before >> 20U != text_.size() >> 20U) poll();
    if (is_zip(text_) || is_npy(text_)) continue;

    const std::size_t line_end = std::min({chunk.find('\n'), chunk.find('\r'), count});
    if (before + line_end - line_start > limits::line_length && !is_json_or_xml(text_))
      fail_limit(line_at(line_start), "the line's length", limits::line_length, "bytes");
    if (line_end < count) line_start = before + chunk.find_last_of("\r\n") + 1;
    blanks = chunk.find_first_not_of(" \t\r\n") == std::string_view::npos ? blanks + count : 0;
    if (blanks > limits::line_length)
      fail_limit(0, "a run of blanks and empty lines", limits::line_length, "bytes");
  }
}

void Text::decode(Kinds kinds) {
  if (kinds == or_binary && (is_zip(text_) || is_npy(text_))) {
    encoding_ = "binary";
    return hold(text_.capacity());
  }
  if (const std::string_view what = binary_format(text_); !what.empty())
    fail(0, fmt::format("it is {}", what));

  if (const auto [width, big_endian] = code_units(text_); width > 1) {
    encoding_ = width == 2 ? "UTF-16" : "UTF-32";
    require(3 * text_.size());
    auto decoded = from_wide(text_, width, big_endian);
    if (!decoded) fail(0, fmt::format("it starts as {}, but is damaged or cut short", encoding_));
    text_ = std::move(*decoded);
  }
  std::size_t marks = 0;
  while (view().substr(marks).starts_with("\xEF\xBB\xBF")) marks += 3;
  text_.erase(0, marks);
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos)
    fail(line_at(zero), "there is a zero byte, so this is a binary file and not text");
  if (!is_utf8(text_)) {
    encoding_ = "Windows-1252";
    require(3 * text_.size());
    text_ = from_windows_1252(text_);
  }
  if (text_.ends_with('\x1A')) text_.pop_back();  // DOS's end of file
  hold(text_.capacity());
}

void Text::release() {
  let_go(text_.capacity());
  std::string().swap(text_);
}

std::uint64_t Text::line_at(std::size_t offset) const {
  if (offset < counted_to_) {
    counted_to_ = 0;
    counted_lines_ = 1;
  }
  for (std::size_t& i = counted_to_; i < std::min(offset, text_.size()); ++i)
    if (text_[i] == '\n' || (text_[i] == '\r' && text_[i + 1] != '\n')) ++counted_lines_;
  return counted_lines_;
}

}  // namespace sglmy::detail
