#include "graph/filtration.hpp"

#include "base/escape.hpp"
#include "base/number.hpp"
#include "base/strings.hpp"

#include <sglmy/error.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <cassert>

namespace sglmy {

using detail::excerpt;
using detail::Value;

struct Filtration::Data {
  Graph graph;
  By by;
  std::vector<Value> values;
  std::vector<std::uint32_t> arrow_levels;
  std::vector<std::uint32_t> vertex_levels;
};

namespace {

constexpr std::array<std::string_view, 3> order_names = {"strength", "distance", "value"};

Value exact_value(std::string_view text, const auto& what) {
  if (std::optional<Value> value = Value::parse(detail::trimmed(text))) return *std::move(value);
  throw InputError(
      fmt::format("{} is {}, which is no exact decimal, fraction or ISO 8601 date", what(), excerpt(text)));
}

std::string arrow_in_words(const Graph& graph, Vertex tail, Vertex head) {
  return fmt::format("the arrow {} → {}", excerpt(graph.names()[tail]), excerpt(graph.names()[head]));
}

std::vector<Value> weights_by_arrow(const Graph& graph, const std::vector<Weight>& given) {
  std::vector<Value> weights(graph.arrows().size());
  std::vector<bool> known(weights.size());
  const auto set = [&](Vertex tail, Vertex head, const Value& value) {
    const std::span<const Arrow> out = graph.arrows_from(tail);
    const auto i = static_cast<std::size_t>(&*std::ranges::lower_bound(out, head, {}, &Arrow::head) -
                                            graph.arrows().data());
    if (known[i] && weights[i] != value)
      throw InputError(fmt::format("{} has two weights, {} and {}", arrow_in_words(graph, tail, head),
                                   weights[i].text(), value.text()));
    known[i] = true;
    weights[i] = value;
  };
  for (const Weight& weight : given) {
    if (std::max(weight.tail, weight.head) >= graph.vertex_count() ||
        graph.sign(weight.tail, weight.head) == 0)
      throw InputError(fmt::format("there is a weight but no arrow from vertex {} to vertex {}", weight.tail,
                                   weight.head));
    const Value value = exact_value(
        weight.value, [&] { return "the weight of " + arrow_in_words(graph, weight.tail, weight.head); });
    set(weight.tail, weight.head, value);
    if (graph.is_undirected()) set(weight.head, weight.tail, value);
  }
  for (std::size_t i = 0; i < known.size(); ++i)
    if (const Arrow& arrow = graph.arrows()[i]; !known[i])
      throw InputError(arrow_in_words(graph, arrow.tail, arrow.head) + " has no weight");
  return weights;
}

std::vector<Value> values_by_vertex(const Graph& graph, const std::vector<std::string>& given) {
  if (!given.empty() && given.size() != graph.vertex_count())
    throw InputError(fmt::format("there are {} values for {} vertices", given.size(), graph.vertex_count()));
  std::vector<Value> values;
  values.reserve(given.size());
  for (const std::string& text : given)
    values.push_back(
        exact_value(text, [&] { return "the value of " + excerpt(graph.names()[values.size()]); }));
  return values;
}

/// Gives each of the values its level, and leaves one value for each level.
std::vector<std::uint32_t> levels_of(std::vector<Value>& values, By by) {
  struct Keyed {
    std::uint64_t key;
    std::uint32_t index;
    bool operator<(const Keyed& other) const { return key < other.key; }
    std::uint64_t operator>>(unsigned bits) const { return key >> bits; }
  };
  std::vector<Keyed> order(values.size());
  for (std::uint32_t i = 0; i < values.size(); ++i) {
    if (by != By::value) values[i] = values[i].magnitude();
    order[i] = {by == By::strength ? ~values[i].key() : values[i].key(), i};
  }
  boost::sort::spreadsort::integer_sort(order.begin(), order.end());

  // Of two spellings of one date, that of the first arrow stands.
  const auto exactly = [&](const Keyed& a, const Keyed& b) {
    const auto comparison = values[a.index] <=> values[b.index];
    return std::is_eq(comparison) ? a.index < b.index : std::is_lt(comparison) != (by == By::strength);
  };
  std::vector<std::uint32_t> levels(values.size());
  std::vector<Value> distinct(1);
  for (auto next = order.begin(); next != order.end();) {
    const auto end =
        std::find_if(next, order.end(), [&](const Keyed& other) { return other.key != next->key; });
    std::sort(next, end, exactly);
    for (; next != end; ++next) {
      if (distinct.size() == 1 || distinct.back() != values[next->index])
        distinct.push_back(values[next->index]);
      levels[next->index] = static_cast<std::uint32_t>(distinct.size() - 1);
    }
  }
  if (by != By::distance && distinct.size() > 1) distinct[0] = distinct[1];
  values = std::move(distinct);
  return levels;
}

}  // namespace

std::string_view detail::name_of(By by) { return order_names.at(static_cast<std::size_t>(by)); }

By detail::parse_by(std::string_view name) {
  const auto* const found = std::ranges::find(order_names, name);
  if (found == order_names.end())
    throw InputError(fmt::format("unknown order {}: it must be strength, distance or value", excerpt(name)));
  return static_cast<By>(found - order_names.begin());
}

bool detail::enters_before(const Value& a, const Value& b, By by) {
  if (by == By::value) return a < b;
  return by == By::distance ? a.magnitude() < b.magnitude() : a.magnitude() > b.magnitude();
}

Filtration detail::Filtrations::make(Graph graph, std::vector<Value> weights, By by,
                                     std::vector<Value> vertex_values) {
  const std::size_t arrows = graph.arrows().size();
  assert(weights.size() == arrows && (vertex_values.empty() || vertex_values.size() == graph.vertex_count()));
  std::vector<Value> values = std::move(weights);
  std::ranges::move(vertex_values, std::back_inserter(values));
  if (const auto date = std::ranges::find_if(values, &Value::is_date); date != values.end()) {
    if (const auto number = std::ranges::find_if_not(values, &Value::is_date); number != values.end())
      throw InputError(fmt::format("the date {} and the number {} cannot be put in one order", date->text(),
                                   number->text()));
    if (by != By::value)
      throw InputError(fmt::format("the date {} has no {}; use --by value", date->text(), name_of(by)));
  }

  std::vector<std::uint32_t> levels = levels_of(values, by);
  std::vector<std::uint32_t> vertex_levels(levels.begin() + static_cast<std::ptrdiff_t>(arrows),
                                           levels.end());
  vertex_levels.resize(graph.vertex_count());
  levels.resize(arrows);
  for (std::size_t i = 0; i < arrows; ++i) {
    const Arrow& arrow = graph.arrows()[i];
    for (const Vertex end : {arrow.tail, arrow.head})
      if (levels[i] < vertex_levels[end])
        throw InputError(fmt::format("by {}, {} enters at {}, which is before its end {} does at {}",
                                     name_of(by), arrow_in_words(graph, arrow.tail, arrow.head),
                                     values[levels[i]].text(), excerpt(graph.names()[end]),
                                     values[vertex_levels[end]].text()));
  }
  return Filtration(std::make_shared<const Filtration::Data>(Filtration::Data{
      std::move(graph), by, std::move(values), std::move(levels), std::move(vertex_levels)}));
}

std::span<const Value> detail::Filtrations::values(const Filtration& filtration) {
  return filtration.data_->values;
}

Filtration::Filtration(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Filtration::Filtration(Graph graph, const std::vector<Weight>& weights, By by,
                       const std::vector<std::string>& vertex_values) {
  std::vector<Value> by_arrow = weights_by_arrow(graph, weights);
  std::vector<Value> by_vertex = values_by_vertex(graph, vertex_values);
  *this = detail::Filtrations::make(std::move(graph), std::move(by_arrow), by, std::move(by_vertex));
}

const Graph& Filtration::graph() const { return data_->graph; }
By Filtration::by() const { return data_->by; }
const std::vector<std::uint32_t>& Filtration::arrow_levels() const { return data_->arrow_levels; }
const std::vector<std::uint32_t>& Filtration::vertex_levels() const { return data_->vertex_levels; }
std::uint32_t Filtration::last_level() const { return static_cast<std::uint32_t>(data_->values.size() - 1); }

std::string Filtration::value(std::uint32_t level) const {
  if (level > last_level())
    throw InputError(fmt::format("there is no level {}: the last is {}", level, last_level()));
  return level == 0 ? "" : data_->values[level].text();
}

std::uint32_t Filtration::level_at(std::string_view value) const {
  const bool falls = by() == By::strength;
  if (const auto number = detail::parse_number(detail::trimmed(value));
      number && number->whole.empty() && number->fraction.empty() &&
      value.find('/') == std::string_view::npos)
    return (number->sign > 0) == falls ? 0 : last_level();  // It is infinite.
  const Value bound = exact_value(value, [] { return "the threshold"; });
  const std::span<const Value> levels = std::span(data_->values).subspan(1);
  if (!levels.empty() && levels[0].is_date() != bound.is_date())
    throw InputError(fmt::format("the threshold {} cannot be compared with weights such as {}",
                                 excerpt(value), levels[0].text()));
  const auto has_entered = [&](const Value& level) { return falls ? level >= bound : level <= bound; };
  return static_cast<std::uint32_t>(std::ranges::partition_point(levels, has_entered) - levels.begin());
}

Filtration Filtration::until(std::string_view value) const {
  const std::uint32_t last = level_at(value);
  if (last == last_level()) return *this;
  Data cut{{}, by(), {data_->values.begin(), data_->values.begin() + last + 1}, {}, {}};
  std::vector<std::string> names;
  std::vector<Vertex> place(graph().vertex_count());
  for (Vertex v = 0; v < place.size(); ++v) {
    if (vertex_levels()[v] > last) continue;
    place[v] = static_cast<Vertex>(names.size());
    names.push_back(graph().names()[v]);
    cut.vertex_levels.push_back(vertex_levels()[v]);
  }
  const bool undirected = graph().is_undirected();
  std::vector<Arrow> arrows;
  for (std::size_t i = 0; i < arrow_levels().size(); ++i) {
    if (arrow_levels()[i] > last) continue;
    const Arrow& arrow = graph().arrows()[i];
    if (!undirected || arrow.tail < arrow.head)
      arrows.push_back({place[arrow.tail], place[arrow.head], arrow.sign});
    cut.arrow_levels.push_back(arrow_levels()[i]);
  }
  cut.graph = undirected ? Graph::undirected(std::move(names), std::move(arrows))
                         : Graph(std::move(names), std::move(arrows));
  return Filtration(std::make_shared<const Data>(std::move(cut)));
}

}  // namespace sglmy
