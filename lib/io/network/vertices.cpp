#include "io/network/vertices.hpp"

#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/strings.hpp"
#include "base/unicode.hpp"

#include <fmt/format.h>

namespace sglmy::detail {
namespace {

constexpr std::size_t names_between_polls = 1U << 17U;

/// A quick test that `twin_key` would change nothing.
bool is_own_twin_key(std::string_view name) {
  if (name.empty()) return true;
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && (c < 'A' || c > 'Z'); };
  return std::ranges::all_of(name, is_plain) && name[0] != '!' && name[0] != '~' && name[0] != ' ' &&
         name.back() != '.' && name.back() != ' ' && !name.ends_with(".0") &&
         name.find("  ") == std::string_view::npos;
}

/// What near twins share: the name without what a reader overlooks, a negation, or the ".0" of a float. A
/// word also loses its capitals and a full stop, but a symbol such as `A` or `Xi` does not.
std::string twin_key(std::string_view name) {
  const std::string folded = as_it_looks(name);
  std::string_view plain = trimmed(folded);
  for (const std::string_view negation : {"!", "~", "\u00AC"})
    if (plain.starts_with(negation) && plain.size() > negation.size())
      plain = trimmed(plain.substr(negation.size()));
  if (plain.ends_with(".0") && whole_number(plain.substr(0, plain.size() - 2))) plain.remove_suffix(2);
  std::string key;
  for (const char c : plain)
    if (c != ' ' || !key.ends_with(' ')) key += c;
  if (key.size() > 3 && key.ends_with('.')) key.pop_back();
  return key.size() < 3 ? key : lower_case(key);
}

/// With the characters that look like others written as <U+00A0>.
std::string shown_apart(std::string_view name) {
  std::string shown;
  while (!name.empty()) {
    const auto [code, length] = first_code_point(name);
    const std::string_view letter = name.substr(0, std::max<std::size_t>(length, 1));
    shown += length > 1 && as_it_looks(letter) != letter ? fmt::format("<U+{:04X}>", std::uint32_t{code})
                                                         : std::string(letter);
    name.remove_prefix(letter.size());
  }
  return excerpt(shown);
}

/// One warning for all the near twins among `names`, which `index` numbers, or "".
std::string twins_warning(const std::vector<std::string>& names, const Names& index, const Origin& origin) {
  Names keys(origin);
  std::vector<std::size_t> first_with_key;
  std::size_t pairs = 0;
  std::string first;
  for (std::size_t v = 0; v < names.size(); ++v) {
    if ((v + 1) % names_between_polls == 0) origin.poll(v, names.size());
    if (is_own_twin_key(names[v])) continue;
    const std::string key = twin_key(names[v]);
    std::size_t twin = index.find(key).value_or(v);
    if (twin == v && key != index[v]) {
      const Vertex number = keys.intern(key);
      if (number == first_with_key.size()) first_with_key.push_back(v);
      twin = first_with_key[number];
    }
    if (twin != v && pairs++ == 0)
      first = fmt::format("{} and {}", shown_apart(names[twin]), shown_apart(names[v]));
  }
  if (pairs == 0) return "";
  return fmt::format("names are text, so {} are two vertices{}", first,
                     pairs > 1 ? fmt::format(" ({} pairs of names are so alike)", pairs) : "");
}

}  // namespace

Vertex Vertices::intern_other(std::string_view name) {
  if (const auto known = names_.find(name)) return *known;
  const std::string key = composed(name);
  const std::size_t count = names_.size();
  const Vertex vertex = names_.intern(key);
  if (vertex == count && key != name) {
    origin_.grow(spellings_);
    origin_.hold(name.size());
    spellings_.emplace_back(vertex, name);
  }
  return vertex;
}

std::optional<Vertex> Vertices::find(std::string_view name) const {
  return is_composed(name) ? names_.find(name) : names_.find(composed(name));
}

void Vertices::number(std::uint64_t count, unsigned first, std::uint64_t line) {
  if (count > limits::vertices) origin_.fail_limit(line, "the declared size", limits::vertices, "vertices");
  numbered_ = count;
  first_number_ = first;
  numbered_line_ = line;
}

void Vertices::label(Vertex vertex, std::string_view text) {
  if (text.empty()) return;
  origin_.grow(labels_);
  origin_.hold(text.size());
  labels_.emplace_back(vertex, text);
}

std::vector<std::string> Vertices::finish(std::uint64_t rows, std::vector<std::string>& warnings) {
  if (numbered_ > 2 * rows + labels_.size() + limits::unlisted_vertices)
    origin_.fail_limit(numbered_line_, "the declared size", limits::unlisted_vertices,
                       "vertices that the file never mentions");
  const std::size_t count = numbered_ + names_.size();
  constexpr std::size_t index_bytes = 24;  // for each vertex, while rows are merged and in the graph
  origin_.hold(count * (sizeof(std::string) + index_bytes));
  std::vector<std::string> names;
  names.reserve(count);
  for (std::size_t v = 0; v < count; ++v) {
    if ((v + 1) % names_between_polls == 0) origin_.poll(v, count);
    names.push_back(numbered_ != 0 ? std::to_string(v + first_number_) : std::string(names_[v]));
    if (names[v].size() >= sizeof(std::string) / 2) origin_.hold(names[v].size());
  }
  for (auto& [vertex, text] : spellings_) names[vertex] = std::move(text);
  if (labels_.empty() && numbered_ != 0) return names;

  // Each label is swapped with the id that it replaces, so that the ids can be put back.
  for (auto& [vertex, text] : labels_) names[vertex].swap(text);
  Names labelled(origin_);
  for (std::size_t v = 0; v < count && !labels_.empty(); ++v) {
    if ((v + 1) % names_between_polls == 0) origin_.poll(v, count);
    if (labelled.intern(names[v]) == v) continue;
    warnings.push_back(
        fmt::format("two vertices are labelled {}, so all are named by their ids", excerpt(names[v])));
    for (auto id = labels_.rbegin(); id != labels_.rend(); ++id) names[id->first].swap(id->second);
    return names;
  }
  if (std::string twins = twins_warning(names, labels_.empty() ? names_ : labelled, origin_); !twins.empty())
    warnings.push_back(std::move(twins));
  return names;
}

}  // namespace sglmy::detail
