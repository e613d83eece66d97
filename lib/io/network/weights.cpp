#include "io/network/weights.hpp"

#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/number.hpp"
#include "base/strings.hpp"
#include "graph/filtration.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

/// Without a comment after the last cell.
std::string_view bare_value(std::string_view text) { return trimmed(text.substr(0, text.find(" #"))); }

/// Whether the mark in a number such as 1,200 may be a decimal mark or a separator of thousands.
bool may_group_thousands(std::string_view text, char mark) {
  if (text.size() < 5 || text[text.size() - 4] != mark) return false;
  const std::size_t at = text.find(mark);
  const std::size_t first = text.find_first_of("0123456789");
  return first < at && at - first <= 3 && text[first] != '0' && text.size() == at + 4 &&
         whole_number(text.substr(first, at - first)) && whole_number(text.substr(at + 1));
}

}  // namespace

void RowWeights::add(std::string_view number, std::optional<std::string_view> weight) {
  separate_ = separate_ || weight;
  any_ = any_ || weight || !number.empty();
  numbers_.push_back(bare_value(number), origin_);
  weights_.push_back(bare_value(weight.value_or("")), origin_);
  const std::string_view text = bare_value(weight.value_or(number));
  const auto last = std::find_if(text.rbegin(), text.rend(), [](char c) { return c == '.' || c == ','; });
  if (last == text.rend()) return;
  bool& seen = *last == ',' ? decimal_commas_ : decimal_points_;
  seen = seen ||
         (std::ranges::count(text, *last) == 1 && !may_group_thousands(text, *last) && parse_number(text));
}

/// A number without its separators of thousands, which the other weights tell from a decimal mark.
std::string RowWeights::ungrouped(std::string_view text) const {
  const auto number = parse_number(text);
  const bool doubtful = may_group_thousands(text, ',') || may_group_thousands(text, '.');
  if (!number || (doubtful && decimal_commas_ == decimal_points_) || text.find('/') != std::string_view::npos)
    return std::string(text);
  const std::size_t last = text.find_last_of(".,");
  const bool has_mark = doubtful ? (text[last] == ',') == decimal_commas_ : !number->fraction.empty();
  std::string plain = number->sign < 0 ? "-" : "";
  for (std::size_t i = 0; i < text.size() && text[i] != 'e' && text[i] != 'E' && text[i] != 'D'; ++i) {
    if (text[i] >= '0' && text[i] <= '9') plain += text[i];
    if (has_mark && i == last) plain += '.';
  }
  return fmt::format("{}e{}", plain, number->exponent);
}

void RowWeights::set_vertex_value(Vertex vertex, std::string_view value, std::uint64_t line) {
  if (!needed()) return;
  if (vertex >= vertex_values_.size()) {
    origin_.grow(vertex_values_, vertex + 1 - vertex_values_.size());
    vertex_values_.resize(vertex + std::size_t{1});
  }
  vertex_values_[vertex] = parse(value, line);
}

void RowWeights::require_after(Vertex vertex, std::string_view weight, std::uint64_t line) const {
  if (vertex >= vertex_values_.size() || !enters_before(parse(weight, line), vertex_values_[vertex], by_))
    return;
  origin_.fail(line, fmt::format("by {}, the arrow enters at {}, which is before one of its ends does at {}",
                                 name_of(by_), excerpt(weight), vertex_values_[vertex].text()));
}

Value RowWeights::parse(std::string_view text, std::uint64_t line) const {
  try {
    auto value = decimal_commas_ && may_group_thousands(text, '.') ? std::nullopt : Value::parse(text);
    if (!value) value = Value::parse(ungrouped(text));
    if (value) return *std::move(value);
  } catch (const LimitError&) {
    origin_.fail_limit(line, "a weight", limits::weight_digits, "digits");
  }
  if (!parse_number(text))
    origin_.fail(
        line, fmt::format("the weight {} is not a decimal, a fraction or an ISO 8601 date", excerpt(text)));
  origin_.fail(line, fmt::format("the weight {} has no sure and finite value; write it as a plain decimal, "
                                 "with a point",
                                 excerpt(text)));
}

Value RowWeights::weight(const Row& row) const {
  if (!any_)
    origin_.fail(0,
                 "its arrows have no weights; if a column or an attribute holds them, name it with "
                 "--weight-column");
  const std::string_view text = (separate_ ? weights_ : numbers_)[row.index];
  if (text.empty())
    origin_.fail(row.line, separate_ ? "the weight is missing"
                                     : "the weight is missing: the sign is a word or a code, and no number");
  Value value = parse(text, row.line);
  if (value.is_date() && by_ != By::value)
    origin_.fail(row.line, fmt::format("the weight {} is a date; pass --by value", excerpt(text)));
  return value;
}

Value RowWeights::first_to_enter(std::span<const Row> rows) const {
  Value first = weight(rows[0]);
  for (const Row& row : rows.subspan(1))
    if (Value other = weight(row); enters_before(other, first, by_)) first = std::move(other);
  return first;
}

Rational RowWeights::sum_of_signs(std::span<const Row> rows) const {
  Rational total;
  for (const Row& row : rows)
    total += numbers_[row.index].empty() ? Rational(row.sign) : parse(numbers_[row.index], row.line).exact();
  return total;
}

std::optional<Rational> RowWeights::sum_of_weights(std::span<const Row> rows) const {
  Rational total;
  for (const Row& row : rows) {
    const auto number = parse_number(weights_[row.index]);
    const bool optional = !needed() && options_.weight_column.empty();
    if (optional && (!number || !number->exact || number->digits() > limits::weight_digits))
      return std::nullopt;
    total += row.sign * weight(row).magnitude().exact();
  }
  return total;
}

RowWeights::Settled RowWeights::sum(std::span<const Row> rows) {
  if (separate_ && by_ == By::value) {
    // Times cannot be added. The arrow enters with the first of the rows that have its sign.
    Settled settled{.sign = sum_of_signs(rows).sign()};
    std::vector<Row> winners(rows.begin(), rows.end());
    std::erase_if(winners, [&](const Row& row) { return row.sign != settled.sign; });
    if (needed() && !winners.empty()) settled.weight = first_to_enter(winners);
    return settled;
  }
  const auto weighed = separate_ ? sum_of_weights(rows) : std::nullopt;
  const bool by_weights = weighed && (needed() || !options_.weight_column.empty());
  const Rational total = by_weights ? *weighed : sum_of_signs(rows);
  outvoted_ = outvoted_ || (weighed && weighed->sign() != total.sign());
  if (!needed()) return {.sign = total.sign()};
  for (const Row& row : rows) static_cast<void>(weight(row));  // a word is no weight, though it counts as ±1
  return {total.sign(), Value(total)};
}

void RowWeights::filter(ReadResult& result, std::span<const Arrow> arrows, std::vector<Value> weights) {
  const Graph& graph = result.graph;
  origin_.require(3 * graph.arrows().size() * sizeof(Value));
  if (graph.is_undirected()) {
    std::vector<Value> both_ways;
    both_ways.reserve(graph.arrows().size());
    for (const Arrow& arrow : graph.arrows()) {
      const Arrow edge{std::min(arrow.tail, arrow.head), std::max(arrow.tail, arrow.head), arrow.sign};
      both_ways.push_back(
          weights[static_cast<std::size_t>(std::ranges::lower_bound(arrows, edge) - arrows.begin())]);
    }
    weights = std::move(both_ways);
  }
  try {
    Filtration filtration = Filtrations::make(graph, std::move(weights), by_, std::move(vertex_values_));
    if (!options_.threshold.empty()) filtration = filtration.until(options_.threshold);
    result.graph = filtration.graph();
    if (options_.weights) result.filtration = std::move(filtration);
  } catch (const InputError& error) {
    origin_.fail(0, error.what());
  }
}

}  // namespace sglmy::detail
