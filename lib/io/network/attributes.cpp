#include "io/network/attributes.hpp"

#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "io/network/columns.hpp"

#include <fmt/format.h>

namespace sglmy::detail {

AttributedEdges::Attribute& AttributedEdges::attribute(std::string_view name) {
  const Vertex index = names_.intern(name);
  if (index == attributes_.size()) {
    builder_.origin().grow(attributes_);
    attributes_.emplace_back();
  }
  return attributes_[index];
}

void AttributedEdges::set(std::string_view name, std::string_view value) {
  Attribute& to = attribute(name);
  if (!to.entries.empty() && to.entries.back().first == links_.size()) {
    // Given twice: the two together are no sign, so the edge is refused if this attribute is chosen.
    if (to.values.ends_with(value) && to.entries.back().second == value.size()) return;
    to.values += '&';
    ++to.entries.back().second;
  } else {
    builder_.origin().grow(to.entries);
    to.entries.emplace_back(links_.size(), 0);
  }
  builder_.origin().grow(to.values, value.size());
  to.values += value;
  to.entries.back().second += static_cast<std::uint32_t>(value.size());
}

void AttributedEdges::set_default(std::string_view name, std::string_view value) {
  attribute(name).fallback = value;
}

void AttributedEdges::add(const Link& link) {
  const Origin& origin = builder_.origin();
  if (links_.size() == limits::arrows) origin.fail_limit(link.line, "the graph", limits::arrows, "arrows");
  if (links_.size() % (1U << 15U) == 0) origin.poll(links_.size());
  origin.grow(links_);
  links_.push_back(link);
}

void AttributedEdges::finish() {
  if (links_.empty()) return;
  std::vector<std::string> header;
  for (std::size_t i = 0; i < names_.size(); ++i) header.emplace_back(names_[i]);
  SignChooser chooser(header, std::nullopt, builder_);
  for (std::size_t i = 0; i < header.size() && chooser.needs_values(); ++i) {
    builder_.origin().poll(i, header.size());
    const Attribute& seen = attributes_[i];
    std::string_view values = seen.values;
    for (const auto& [edge, length] : seen.entries) {
      chooser.see(edge, i, values.substr(0, length));
      values.remove_prefix(length);
    }
    if (seen.fallback && seen.entries.size() < links_.size()) chooser.see(links_.size(), i, *seen.fallback);
  }
  const auto chosen = chooser.choose();
  if (!chosen) {
    for (const Link& link : links_) builder_.add(link);
    return;
  }

  const Attribute& sign = attributes_[*chosen];
  // NetworkX, igraph and Gephi all take a missing weight for 1. A missing sign is unknown.
  const bool is_weight = column_key(header[*chosen]) == "weight";
  if (is_weight && !sign.fallback && sign.entries.size() < links_.size())
    builder_.warn(0,
                  fmt::format("{} of {} edges have no {}, and were taken as positive",
                              links_.size() - sign.entries.size(), links_.size(), excerpt(header[*chosen])));
  const std::string fallback = sign.fallback.value_or(is_weight ? "1" : "");
  std::string_view values = sign.values;
  auto entry = sign.entries.begin();
  for (std::size_t edge = 0; edge < links_.size(); ++edge) {
    if (entry == sign.entries.end() || entry->first != edge) {
      builder_.add(links_[edge], fallback);
      continue;
    }
    builder_.add(links_[edge], values.substr(0, entry->second));
    values.remove_prefix((entry++)->second);
  }
}

}  // namespace sglmy::detail
