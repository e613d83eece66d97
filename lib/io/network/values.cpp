#include "io/network/values.hpp"

#include "base/escape.hpp"
#include "base/number.hpp"
#include "base/strings.hpp"
#include "io/network/directions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace sglmy::detail {
namespace {

bool says_direction(std::string_view cell) { return direction_of(cell).has_value(); }

/// How surely a name is that of a weight, from 0 for not at all.
int weight_rank(std::string_view name) {
  const std::string key = column_key(name);
  if (is_among(key, "weight weights edgeweight")) return 3;
  if (promise_of(name) == Promise::weight) return 2;
  return is_among(key, "distance dist length cost importance") || key.ends_with("score") ||
                 key.ends_with("weight")
             ? 1
             : 0;
}

}  // namespace

ValueChooser::ValueChooser(Header header, std::optional<Endpoints> endpoints, const GraphBuilder& builder)
    : header_(header), builder_(builder) {
  const ReadOptions& options = builder.options();
  builder.origin().require(header.size() * sizeof(Column));
  columns_.resize(header.size());
  if (!options.weight_column.empty())
    given_.weight = required_column(header, options.weight_column, "--weight-column", builder.origin());
  std::size_t candidates = 0;
  for (std::size_t i = 0; i < header.size(); ++i) {
    Column& column = columns_[i];
    const bool by_position = endpoints && (header[i].empty() || whole_number(header[i])) && candidates == 0 &&
                             i > endpoints->source;
    column.promise = by_position ? Promise::weight : promise_of(header[i]);
    // A time may be negative, and is no sign.
    const bool is_time = i == given_.weight && options.by == By::value && column.promise == Promise::nothing;
    if (i == given_.weight && column.promise == Promise::nothing) column.promise = Promise::weight;
    column.candidate = !is_time && !names_id(header[i]) &&
                       !(endpoints && (i == endpoints->source || i == endpoints->target ||
                                       (i == 0 && i != given_.weight && starts_with_index(header))));
    if (column.candidate) {
      ++candidates;
    } else {
      column.promise = Promise::nothing;
    }
  }
  const auto stimulation = column_with_key(header, "isstimulation");
  const auto inhibition = column_with_key(header, "isinhibition");
  if (!options.sign_column.empty()) {
    given_.sign = required_column(header, options.sign_column, "--sign-column", builder.origin());
  } else if (stimulation && inhibition) {
    given_.sign = stimulation;
    given_.inhibition = inhibition;
  } else if (std::ranges::count(columns_, Promise::sign, &Column::promise) == 1) {
    given_.sign = first_promising(Promise::sign);
  } else if (candidates == 1) {
    given_.sign = first_promising(Promise::weight);
  }
  settled_ = given_.sign || candidates == 0 || options.ignore_signs;
}

void ValueChooser::see(std::uint64_t row, std::size_t column, std::string_view cell) {
  if (column >= columns_.size() || !columns_[column].candidate || cell.empty()) return;
  Column& seen = columns_[column];
  constexpr std::size_t enough_values = 5;
  if (seen.values.size() < enough_values &&
      std::ranges::find(seen.values, cell.substr(0, 40)) == seen.values.end())
    seen.values.emplace_back(cell.substr(0, 40));
  const auto sign = builder_.signs()(cell);
  seen.numbers +=
      (sign && sign->is_number()) || (sign && sign->form == Sign::mapped && parse_number(cell)) ? 1 : 0;
  if (!sign) {
    ++seen.unreadable;
  } else if (sign->value != 0) {
    ++(sign->value > 0 ? seen.positive : seen.negative);
    seen.weighted += sign->is_bare() ? 0 : 1;
    seen.words += sign->form == Sign::word ? 1 : 0;
    seen.dashes += sign->form == Sign::dash ? 1 : 0;
    // Cytoscape's name of an edge says what kind it is.
    if (sign->value < 0 && seen.promise < Promise::kind && split_edge_name(cell))
      seen.promise = Promise::kind;
    if (sign->value < 0) seen.negative_rows = (seen.negative_rows + row + 1) * 0x9E3779B97F4A7C15;
  }
}

bool ValueChooser::Column::shows_signs() const {
  if (negative == 0) return false;
  if (promise >= Promise::kind) return true;
  // A dash also stands for "nothing here", in a column of notes or of references.
  if (dashes == negative && (weighted != 0 || (positive == 0 && promise != Promise::label))) return false;
  return unreadable <= positive + negative && (positive != 0 || unreadable == 0);
}

bool ValueChooser::Column::mixes_words() const {
  return words != 0 && unreadable != 0 && 10 * words >= unreadable;
}

std::optional<std::size_t> ValueChooser::first_promising(Promise promise) const {
  const auto found = std::ranges::find(columns_, promise, &Column::promise);
  if (found == columns_.end()) return std::nullopt;
  return static_cast<std::size_t>(found - columns_.begin());
}

void ValueChooser::refuse(std::size_t one, std::size_t other) const {
  builder_.origin().fail(
      0, fmt::format("the signs may be in {} or in {}, which disagree; choose with --sign-column{}",
                     excerpt(column_title(header_, one)), excerpt(column_title(header_, other)),
                     header_[one].empty() ? " (and --source-column and --target-column, if the "
                                            "first column is an index)"
                                          : ""));
}

std::optional<std::size_t> ValueChooser::showing_signs(bool named) const {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if ((columns_[i].promise >= Promise::kind) != named || !columns_[i].shows_signs()) continue;
    if (found && columns_[*found].negative_rows != columns_[i].negative_rows) refuse(*found, i);
    if (!found || columns_[i].promise > columns_[*found].promise) found = i;
  }
  return found;
}

std::optional<std::size_t> ValueChooser::by_values(Doubts& doubts) const {
  if (const auto named = showing_signs(true)) {
    for (std::size_t i = 0; i < columns_.size(); ++i)
      if (columns_[i].promise == Promise::sign && columns_[i].negative == 0 && columns_[i].positive != 0)
        refuse(i, *named);
    return named;
  }
  const auto title = [&](std::size_t column) { return excerpt(column_title(header_, column)); };
  std::optional<std::size_t> usual = first_promising(Promise::sign);
  if (!usual) usual = first_promising(Promise::weight);

  if (const auto unnamed = showing_signs(false)) {
    const bool bare = columns_[*unnamed].weighted == 0;
    if (usual && (bare || header_[*usual].empty())) refuse(*usual, *unnamed);
    if (usual || (!bare && std::ranges::count(columns_, true, &Column::candidate) > 1))
      doubts.push_back(
          fmt::format("signs were taken from {}{}; --sign-column or --unsigned settles it",
                      title(usual.value_or(*unnamed)),
                      usual ? fmt::format(", though only {} has negative numbers", title(*unnamed)) : ""));
    return usual.value_or(*unnamed);
  }
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const Column& column = columns_[i];
    const bool is_kind = column.promise == Promise::kind;
    if (is_kind && (usual ? column.words != 0 : !std::ranges::all_of(column.values, says_direction)))
      return i;
    if (!usual && column.mixes_words()) return i;
  }
  doubt_codes(usual.has_value(), doubts);
  return usual;
}

void ValueChooser::doubt_codes(bool weighted, Doubts& doubts) const {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const Column& column = columns_[i];
    if (weighted && (column.promise != Promise::kind || column.unreadable != 0)) continue;
    if (column.dashes != 0 && column.values.size() == 1)
      return doubts.push_back(
          fmt::format("the dashes in {0} were taken as empty cells; --unsigned confirms that, and "
                      "--sign-column {1} takes "
                      "them as negative signs",
                      excerpt(column_title(header_, i)), i + 1));
    // Two or three values that come again and again, such as true and false, or red and green.
    const bool repeats =
        column.values.size() < 4 && column.unreadable + column.positive > column.values.size();
    if (column_key(header_[i]) == "selected" || is_direction_flag(header_[i])) continue;
    if (column.values.size() < 2 || !repeats || std::ranges::all_of(column.values, says_direction)) continue;
    return doubts.push_back(
        fmt::format("no negative signs were found; if {} holds them, pass --sign-column and "
                    "--sign-map, and if not, --unsigned",
                    excerpt(column_title(header_, i))));
  }
}

std::optional<std::size_t> ValueChooser::named_weight(std::optional<std::size_t> sign, Doubts& doubts) const {
  const ReadOptions& options = builder_.options();
  std::optional<std::size_t> best;
  std::optional<std::size_t> rival;
  int best_rank = 0;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (columns_[i].numbers <= columns_[i].unreadable || (i == sign && builder_.signs().maps_codes()))
      continue;
    const int rank = weight_rank(header_[i]);
    if (rank == 0 || rank < best_rank) continue;
    if (rank == best_rank) {
      rival = i == sign ? std::exchange(best, i) : i;
    } else {
      best = i;
      rival.reset();
      best_rank = rank;
    }
  }
  if (rival && (options.weights || !options.threshold.empty()))
    doubts.push_back(fmt::format("weights were taken from {} and not from {}; --weight-column settles it",
                                 excerpt(header_[*best]), excerpt(header_[*rival])));
  return best;
}

ValueColumns ValueChooser::choose(Doubts& doubts) const {
  ValueColumns chosen = given_;
  if (!settled_) chosen.sign = by_values(doubts);
  const bool ignores_signs = builder_.options().ignore_signs;
  if (!chosen.sign && ignores_signs) chosen.sign = first_promising(Promise::weight);
  if (!chosen.weight) chosen.weight = named_weight(chosen.sign, doubts);
  if (ignores_signs) {
    // The numbers that would have given the signs are still the weights.
    if (!chosen.weight && chosen.sign && !chosen.inhibition && columns_[*chosen.sign].numbers != 0 &&
        builder_.options().sign_map.empty())
      chosen.weight = chosen.sign;
    return {.weight = chosen.weight};
  }
  if (chosen.sign) {
    const Promise promise = promise_of(header_[*chosen.sign]);
    chosen.expects_signs = promise == Promise::sign || promise == Promise::kind;
  }
  return chosen;
}

void announce(const ValueColumns& columns, Header header, bool by_number, GraphBuilder& builder) {
  const auto spelled = [&](std::size_t column) {
    return by_number ? std::to_string(column + 1) : header[column];
  };
  ReadResult& result = builder.result();
  if (columns.inhibition) {
    result.sign_column = header[*columns.sign] + ", " + header[*columns.inhibition];
  } else if (columns.sign) {
    result.sign_column = column_title(header, *columns.sign);
    builder.state("--sign-column", spelled(*columns.sign));
  } else {
    builder.state("--unsigned");
  }
  if (columns.weight) {
    result.weight_column = column_title(header, *columns.weight);
    // Naming the weights makes `Conflicts::sum` add them, and not the signs.
    const ReadOptions& options = builder.options();
    if (options.conflicts != Conflicts::sum || builder.needs_weights() || !options.weight_column.empty())
      builder.state("--weight-column", spelled(*columns.weight));
  }
  if (columns.expects_signs) builder.expect_signs();
}

void add_flagged(const Link& link, std::string_view stimulation, std::string_view inhibition,
                 std::optional<std::string_view> weight, GraphBuilder& builder) {
  const auto is_set = [&](std::string_view cell, std::string_view name) {
    const auto truth = truth_of(cell);
    if (!truth)
      builder.origin().fail(link.line, fmt::format("'{}' is {}, not true or false", name, excerpt(cell)));
    return *truth;
  };
  const bool stimulates = is_set(stimulation, "is_stimulation");
  const bool inhibits = is_set(inhibition, "is_inhibition");
  if (stimulates) builder.add(link, "+", weight);
  if (inhibits) builder.add(link, "-", weight);
  if (!stimulates && !inhibits) builder.add(link, "?", weight);
}

}  // namespace sglmy::detail
