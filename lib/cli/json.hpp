// JSON output. A value is held as its text, and containers are built from finished values.
#pragma once

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sglmy::cli {

class Json {
 public:
  Json() = default;  ///< null
  Json(bool value) : text_(value ? "true" : "false") {}
  template <std::integral Number>
  Json(Number value) : text_(std::to_string(value)) {}
  Json(double value) = delete;  ///< It would turn into a bool. Format it, and use `raw`.
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  template <class Item>
  Json(const std::vector<Item>& items) : text_("[]") {
    for (const Item& item : items) push(item);
  }

  /// Text that is JSON already.
  static Json raw(std::string text);
  static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});
  static Json array(std::initializer_list<Json> items = {});
  /// The array of `convert(item)`.
  template <class Range, class Convert>
  static Json array(const Range& items, const Convert& convert) {
    Json all = array();
    for (const auto& item : items) all.push(convert(item));
    return all;
  }

  /// Appends to an object.
  Json& add(std::string_view key, const Json& value);
  /// Appends to an array.
  Json& push(const Json& item);

  /// The text and a newline.
  [[nodiscard]] std::string line() const { return text_ + '\n'; }

 private:
  std::string text_ = "null";
};

}  // namespace sglmy::cli
