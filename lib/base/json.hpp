// The JSON writer (RFC 8259). A value is held as its text: built from finished values, or streamed.
#pragma once

#include "base/escape.hpp"

#include <array>
#include <charconv>
#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sglmy::detail {

class Json {
 public:
  Json() : text_("null") {}
  Json(bool value) { put(value); }
  Json(std::integral auto value) { put(value); }
  Json(double value) = delete;  ///< It would turn into a bool. Format it, and use `raw`.
  Json(std::string_view text) { put(text); }
  Json(const std::string& text) { put(text); }
  Json(const char* text) { put(text); }
  template <class Item>
  Json(const std::vector<Item>& items) {
    list(items, [this](const Item& item) { put(item); });
  }

  /// Text that is JSON already. From "", values can be streamed.
  static Json raw(std::string text) { return {std::move(text), false}; }
  /// Empty, to stream a certificate's lines into: with no spaces, and only control characters escaped.
  static Json compact() { return {"", true}; }
  static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {}) {
    Json all = raw("{}");
    for (const auto& [name, value] : members) all.add(name, value);
    return all;
  }
  /// The array of `convert(item)`.
  static Json array(const auto& items, const auto& convert) {
    Json all = raw("");
    all.list(items, [&](const auto& item) { all.put(convert(item)); });
    return all;
  }
  static Json array(std::initializer_list<Json> items = {}) { return std::vector(items); }

  /// These two append to a finished object or array.
  Json& add(std::string_view name, const Json& value) { return reopen().key(name).put(value).close('}'); }
  Json& push(const Json& item) { return reopen().put(item).close(']'); }

  // Streaming. Commas come by themselves, and a newline starts the next value afresh.
  Json& open(char bracket) { return next().close(bracket); }
  Json& close(char bracket) {
    text_ += bracket;
    return *this;
  }
  Json& key(std::string_view name) { return put(name).append(compact_ ? ":" : ": "); }
  template <class Value>
  Json& put(const Value& value) {
    if constexpr (std::same_as<Value, bool>) {
      return next().append(value ? "true" : "false");
    } else if constexpr (std::integral<Value>) {
      std::array<char, 24> digits;
      const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
      return next().append({digits.data(), static_cast<std::size_t>(end - digits.data())});
    } else if constexpr (std::convertible_to<Value, std::string_view>) {
      append_escaped(next().close('"').text_, value, compact_ ? Escape::certificate : Escape::json);
      return close('"');
    } else if constexpr (std::same_as<Value, Json>) {
      return next().append(value.text_);
    } else {
      return list(value, [this](const auto& item) { this->put(item); });
    }
  }
  /// The array of the integers `convert(item)`. Certificates are mostly these, so it is appended in one
  /// piece.
  Json& integers(const auto& items, const auto& convert) {
    std::array<char, 256> piece;
    constexpr std::ptrdiff_t widest = 24;
    char* end = piece.data();
    next();
    char before = '[';
    for (const auto& item : items) {
      if (piece.data() + piece.size() - end < widest)
        text_.append(piece.data(), std::exchange(end, piece.data()));
      *end++ = before;
      if (std::exchange(before, ',') == ',' && !compact_) *end++ = ' ';
      end = std::to_chars(end, end + widest - 3, convert(item)).ptr;
    }
    if (before == '[') *end++ = before;
    *end++ = ']';
    return append({piece.data(), end});
  }
  /// An array, whose items `write(item)` streams.
  Json& list(const auto& items, const auto& write) {
    open('[');
    for (const auto& item : items) write(item);
    return close(']');
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::string line() const { return text_ + '\n'; }
  void clear() { text_.clear(); }

 private:
  Json(std::string text, bool compact) : text_(std::move(text)), compact_(compact) {}

  Json& append(std::string_view text) {
    text_ += text;
    return *this;
  }
  Json& next() {
    const char last = text_.empty() ? '\n' : text_.back();
    if (last == '[' || last == '{' || last == ':' || last == ' ' || last == '\n') return *this;
    return compact_ ? close(',') : append(", ");
  }
  Json& reopen() {
    text_.pop_back();
    return *this;
  }

  std::string text_;
  bool compact_ = false;
};

}  // namespace sglmy::detail
