// JSON Lines, read within the limits, and values of exactly the expected type.
#pragma once

#include "chain.hpp"

#include <simdjson.h>

#include <istream>
#include <optional>

namespace sglmy::checker {

using Json = simdjson::dom::element;

/// Every integer outside a string is below this in magnitude.
constexpr std::int64_t exact_numbers = std::int64_t{1} << 53;

template <class T>
T as(Json value, const char* otherwise) {
  T result{};
  require(value.get(result) == simdjson::SUCCESS, otherwise);
  return result;
}

inline simdjson::dom::array list(Json value, const char* otherwise) {
  return as<simdjson::dom::array>(value, otherwise);
}

inline std::string_view text(Json value, const char* otherwise) {
  return as<std::string_view>(value, otherwise);
}

inline std::int64_t number(Json value, std::int64_t least, std::int64_t most, const char* otherwise) {
  const auto result = as<std::int64_t>(value, otherwise);
  require(least <= result && result <= most, otherwise);
  return result;
}

/// A key that is given twice could be read in two ways, so it is refused.
inline Json field(Json object, std::string_view key) {
  std::optional<Json> found;
  for (const auto member : as<simdjson::dom::object>(object, "a line must be a JSON object")) {
    if (member.key != key) continue;
    if (found) reject("the key \"" + std::string(key) + "\" is repeated");
    found = member.value;
  }
  if (!found) reject("the key \"" + std::string(key) + "\" is missing");
  return *found;
}

class Reader {
 public:
  Reader(std::istream& in, const Settings& settings, Meter& meter)
      : in_(*in.rdbuf()), settings_(settings), meter_(meter) {}

  /// The next line that is not blank, valid until the next call. Counts the lines in `line`.
  std::optional<Json> next(Count& line) {
    Count blank = 0;
    do {
      limit(blank, settings_.blank_bytes, "bytes in a run of blank lines");
      ++line;
      if (!read_line()) return std::nullopt;
      if (line == 1 && text_.starts_with("\xEF\xBB\xBF")) text_.erase(0, 3);
      require(line > 1 || !text_.starts_with("\x1F\x8B"), "the text is gzipped; unzip it first");
      blank += text_.size() + 1;
    } while (text_.find_first_not_of(" \t\r") == std::string::npos);

    meter_.reach(parser_bytes_, 14 * text_.size());  // What simdjson reserves.
    if (text_.size() > parser_.capacity() && parser_.allocate(text_.size() + 64, settings_.nesting + 1)) {
      throw std::bad_alloc();
    }
    Json value;
    auto error = parser_.parse(text_).get(value);
    if (error) error = parser_.parse(shorten_numbers()).get(value);
    if (error == simdjson::MEMALLOC) throw std::bad_alloc();
    if (error == simdjson::DEPTH_ERROR) limit(settings_.nesting + 1, settings_.nesting, "levels of nesting");
    if (error) reject(std::string("not one complete JSON value: ") + simdjson::error_message(error));
    return value;
  }

  Integer coefficient(Json value) {
    const char* rule = "a coefficient must be an integer below 2^53 in magnitude, or a decimal string";
    if (!value.is_string()) return number(value, 1 - exact_numbers, exact_numbers - 1, rule);
    auto digits = text(value, rule);
    const bool negative = digits.starts_with('-');
    if (negative || digits.starts_with('+')) digits.remove_prefix(1);
    require(!digits.empty(), rule);
    limit(digits.size(), settings_.digits, "digits in a coefficient");
    Integer result;  // Boost's own parser would read "010" as octal.
    for (std::size_t i = 0; i < digits.size(); i += 19, meter_.tick(bytes(result) / 8)) {
      Count group = 0;
      Count scale = 1;
      for (const char digit : digits.substr(i, 19)) {
        require('0' <= digit && digit <= '9', rule);
        group = 10 * group + (digit - '0');
        scale *= 10;
      }
      (result *= scale) += group;
    }
    return negative ? -result : result;
  }

 private:
  bool read_line() {
    for (text_.clear();; meter_.tick(100)) {
      if (unread_.empty()) {
        unread_ = {block_.data(), static_cast<std::size_t>(in_.sgetn(block_.data(), std::ssize(block_)))};
        limit(total_ += unread_.size(), settings_.total_bytes, "bytes in a certificate");
        meter_.tick(unread_.size());
        if (unread_.empty()) return !text_.empty();
      }
      const std::string_view part = unread_.substr(0, unread_.find('\n'));
      limit(text_.size() + part.size(), settings_.line_bytes, "bytes in a line");
      meter_.reach(text_bytes_, 3 * (text_.size() + part.size()));
      text_ += part;
      const bool ended = part.size() < unread_.size();
      unread_.remove_prefix(part.size() + (ended ? 1 : 0));
      if (ended) return true;
    }
  }

  // simdjson refuses numbers past 64 bits, which an unknown key may hold. Cut to 18 digits, and to 2 in an
  // exponent, such a number parses, and is still refused by every key that is read.
  const std::string& shorten_numbers() {
    bool quoted = false;
    bool escaped = false;
    int run = 0;
    int longest = 18;
    std::size_t kept = 0;
    for (const char c : text_) {
      if (c == '"' && !escaped) quoted = !quoted;
      escaped = c == '\\' && !escaped;
      if (c == 'e' || c == 'E') longest = 2;
      if (c == ',' || c == ':') longest = 18;
      run = !quoted && '0' <= c && c <= '9' ? run + 1 : 0;
      if (run <= longest) text_[kept++] = c;
    }
    return text_.erase(kept);
  }

  std::streambuf& in_;
  const Settings& settings_;
  Meter& meter_;
  std::vector<char> block_ = std::vector<char>(1 << 16);
  std::string_view unread_;
  std::string text_;
  Count total_ = 0;
  Count text_bytes_ = 0;
  Count parser_bytes_ = 0;
  simdjson::dom::parser parser_;
};

}  // namespace sglmy::checker
