#include "io/network/attributes.hpp"

#include <sglmy/limits.hpp>

#include "base/escape.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {

/// The values of one attribute, for one edge after another.
class AttributedEdges::Cursor {
 public:
  Cursor(const std::vector<Attribute>& attributes, std::optional<std::size_t> chosen)
      : attribute_(chosen ? &attributes[*chosen] : nullptr) {}

  /// Empty if the edge has no value and there is no default. Edges must be asked for in order.
  std::optional<std::string_view> of(std::size_t edge) {
    if (attribute_ == nullptr) return std::nullopt;
    const auto& entries = attribute_->entries;
    for (; entry_ < entries.size() && entries[entry_].first < edge; ++entry_)
      offset_ += entries[entry_].second;
    if (entry_ == entries.size() || entries[entry_].first != edge) return attribute_->fallback;
    return std::string_view(attribute_->values).substr(offset_, entries[entry_].second);
  }

 private:
  const Attribute* attribute_;
  std::size_t entry_ = 0;
  std::size_t offset_ = 0;
};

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
  if (links_.empty()) first_style_ = next_style_;
  styles_differ_ = styles_differ_ || next_style_ != first_style_;
  next_style_.clear();
  links_.push_back(link);
}

void AttributedEdges::set_drawn_sign(int sign) {
  if (sign > 0) return;
  builder_.origin().grow(drawn_);
  if (drawn_.empty() || drawn_.back().first != links_.size()) drawn_.emplace_back(links_.size(), sign);
}

void AttributedEdges::set_style(std::string_view style) { next_style_ = style; }

ValueColumns AttributedEdges::choose(Header header, Doubts& doubts) const {
  constexpr std::size_t sample = 200;
  ValueChooser chooser(header, std::nullopt, builder_);
  for (std::size_t i = 0; i < header.size(); ++i) {
    builder_.origin().poll(i, header.size());
    const Attribute& seen = attributes_[i];
    std::string_view values = seen.values;
    const std::size_t count = std::min(seen.entries.size(), chooser.needs_all_values() ? SIZE_MAX : sample);
    for (const auto& [edge, length] : std::span(seen.entries).first(count)) {
      chooser.see(edge, i, values.substr(0, length));
      values.remove_prefix(length);
    }
    if (seen.fallback && seen.entries.size() < links_.size()) chooser.see(links_.size(), i, *seen.fallback);
  }
  return chooser.choose(doubts);
}

bool AttributedEdges::holds_negative(std::optional<std::size_t> attribute) const {
  Cursor values(attributes_, attribute);
  for (std::size_t edge = 0; attribute && edge < links_.size(); ++edge)
    if (const auto value = values.of(edge); value && builder_.signs()(*value).value_or(Sign{}).value < 0)
      return true;
  return false;
}

void AttributedEdges::add_links(const ValueColumns& columns, Header header, bool drawn) {
  // NetworkX, igraph and Gephi all take a missing weight for 1. A missing sign is unknown, unless the weights
  // have signs themselves.
  const auto is_weight = [&](std::optional<std::size_t> column) {
    return column && column_key(header[*column]) == "weight";
  };
  const bool sign_is_weight = is_weight(columns.sign);
  const std::string_view no_weight = is_weight(columns.weight) ? "1" : "";
  const bool separate = columns.weight && columns.weight != columns.sign;
  const bool signed_weights = separate && columns.sign &&
                              attributes_[*columns.sign].entries.size() < links_.size() &&
                              builder_.options().sign_column.empty() && holds_negative(columns.weight);
  Cursor signs(attributes_, columns.sign);
  Cursor inhibitions(attributes_, columns.inhibition);
  Cursor weights(attributes_, columns.weight);
  auto next_drawn = drawn_.begin();
  std::size_t filled_in = 0;
  for (std::size_t edge = 0; edge < links_.size(); ++edge) {
    const auto own_weight = weights.of(edge);
    const auto weight = separate ? std::optional(own_weight.value_or(no_weight)) : std::nullopt;
    auto sign = columns.sign ? signs.of(edge) : std::optional<std::string_view>("+");
    if (drawn && next_drawn != drawn_.end() && next_drawn->first == edge)
      sign = (next_drawn++)->second < 0 ? "-" : "?";
    if (columns.inhibition) {
      add_flagged(links_[edge], sign.value_or("0"), inhibitions.of(edge).value_or("0"), weight, builder_);
      continue;
    }
    if (!sign && (sign_is_weight || (signed_weights && own_weight))) {
      sign = sign_is_weight ? "1" : *own_weight;
      ++filled_in;
    }
    builder_.add(links_[edge], sign.value_or(""), weight);
  }
  if (filled_in != 0)
    builder_.warn(0, fmt::format("{} of {} edges have no {}, and {}", filled_in, links_.size(),
                                 excerpt(header[*columns.sign]),
                                 sign_is_weight ? "were taken as positive" : "took that of their weight"));
}

void AttributedEdges::finish() {
  if (links_.empty()) return;
  const ReadOptions& options = builder_.options();
  std::vector<std::string> header;
  for (std::size_t i = 0; i < names_.size(); ++i) header.emplace_back(names_[i]);
  Doubts doubts;
  ValueColumns columns = choose(header, doubts);
  const bool open = options.sign_column.empty() && !options.ignore_signs && !columns.inhibition &&
                    (!drawn_.empty() || styles_differ_) && !holds_negative(columns.sign);
  const bool says_signs = columns.sign && promise_of(header[*columns.sign]) == Promise::sign;
  const bool drawn =
      open && !says_signs && std::ranges::any_of(drawn_, [](auto edge) { return edge.second < 0; });
  if (drawn) {
    doubts.clear();
    columns = {.weight = columns.weight};
    builder_.result().sign_column = "arrowhead";
    if (columns.weight) builder_.result().weight_column = header[*columns.weight];
  } else {
    announce(columns, header, false, builder_);
  }
  add_links(columns, header, drawn);
  builder_.check_signs();
  if (open && !drawn && !columns.expects_signs && styles_differ_ && doubts.empty())
    doubts.emplace_back(
        "the edges differ in style, but none is marked as negative, so all are positive; "
        "--unsigned confirms that");
  for (const std::string& doubt : doubts) builder_.warn(0, doubt);
}

}  // namespace sglmy::detail
