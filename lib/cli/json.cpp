#include "cli/json.hpp"

#include "base/escape.hpp"

namespace sglmy::cli {
namespace {

/// Replaces a container's closing bracket by the separator that its next item needs.
void reopen(std::string& container) {
  container.pop_back();
  if (container.size() > 1) container += ", ";
}

}  // namespace

Json::Json(std::string_view text) : text_(detail::json_string(text)) {}

Json Json::raw(std::string text) {
  Json value;
  value.text_ = std::move(text);
  return value;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json all = raw("{}");
  for (const auto& [key, value] : members) all.add(key, value);
  return all;
}

Json Json::array(std::initializer_list<Json> items) {
  Json all = raw("[]");
  for (const Json& item : items) all.push(item);
  return all;
}

Json& Json::add(std::string_view key, const Json& value) {
  reopen(text_);
  text_.append(detail::json_string(key)).append(": ").append(value.text_) += '}';
  return *this;
}

Json& Json::push(const Json& item) {
  reopen(text_);
  text_.append(item.text_) += ']';
  return *this;
}

}  // namespace sglmy::cli
