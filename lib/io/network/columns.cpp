#include "io/network/columns.hpp"

#include "base/escape.hpp"
#include "io/table/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace sglmy::detail {
namespace {

constexpr std::string_view source_names =
    "source src from tail regulator tf transcriptionfactor sender rater voter truster trustor pre "
    "presynaptic upstream origin start parent ego quelle von origen";
constexpr std::string_view target_names =
    "target tgt trg dst dest destination to head regulated receiver recipient ratee votee candidate "
    "trustee post postsynaptic downstream end sink child alter ziel nach cible destino";
constexpr std::array<std::string_view, 16> endpoint_affixes = {
    "s",   "id",   "node",   "nodeid",     "vertex", "name",   "label",  "index",
    "idx", "gene", "symbol", "genesymbol", "user",   "userid", "neuron", "subreddit"};

/// 0 for a usual name such as "from", 1 for one such as "FromNodeId", and nothing for any other.
std::optional<int> endpoint_rank(std::string_view key, std::string_view names) {
  // "start" and "end" are more often times than vertices, and "head" or "post" something else again.
  const int doubt = 2;
  const auto rank = [&](std::string_view word, int base) {
    return base + (is_among(word, "start end origin post pre candidate") ? doubt : 0);
  };
  if (is_among(key, names)) return rank(key, 0);
  for (const std::string_view affix : endpoint_affixes) {
    if (key.size() <= affix.size()) continue;
    const std::string_view before = key.substr(0, key.size() - affix.size());
    if (key.ends_with(affix) && is_among(before, names)) return rank(before, 1);
    const std::string_view after = key.substr(affix.size());
    if (affix.size() > 1 && key.starts_with(affix) && is_among(after, names)) return rank(after, 1);
  }
  return std::nullopt;
}

/// The columns with the best of these names, from the left.
std::vector<std::size_t> columns_named(Header header, std::string_view names) {
  constexpr std::size_t widest = 1000;
  std::vector<std::size_t> best;
  int best_rank = 4;
  for (std::size_t i = 0; i < std::min(header.size(), widest); ++i) {
    const auto rank = endpoint_rank(column_key(header[i]), names);
    if (!rank || *rank > best_rank) continue;
    if (*rank < best_rank) best.clear();
    best_rank = *rank;
    best.push_back(i);
  }
  return best;
}

/// The name of the target's column that goes with a source's, as "tocountry" does with "fromcountry", or "".
std::string counterpart(std::string key) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> pairs = {{{"source", "target"},
                                                                                   {"from", "to"},
                                                                                   {"src", "dst"},
                                                                                   {"cause", "effect"},
                                                                                   {"subject", "object"},
                                                                                   {"sender", "receiver"}}};
  for (const auto& [source, target] : pairs) {
    if (key.starts_with(source)) return key.replace(0, source.size(), target);
    if (key.ends_with(source)) return key.replace(key.size() - source.size(), source.size(), target);
  }
  const bool counts_on = key.size() > 1 && !whole_number(key) && (key.back() == '1' || key.back() == 'a');
  if (!counts_on && key != "u" && key != "i") return "";
  ++key.back();
  return key;
}

/// R calls an index that it has read back "X", "X1" or "...1".
bool starts_with_index(Header header) {
  if (header.size() < 3) return false;
  const std::string key = column_key(header[0]);
  if (is_among(key, "x x1")) return header.size() > 3 && !is_among(column_key(header[1]), "y x2");
  return key.empty() || is_among(key, "unnamed0 index idx id no nr row rowid edge edgeid 1");
}

std::size_t required_column(Header header, std::string_view wanted, std::string_view option,
                            const Origin& origin) {
  if (const auto column = find_column(header, wanted)) return *column;
  constexpr std::size_t most_shown = 20;
  std::string known;
  for (std::size_t i = 0; i < std::min(header.size(), most_shown); ++i)
    known += (i == 0 ? "" : ", ") + excerpt(column_title(header, i));
  origin.fail(0, fmt::format("{} {} is not in the file, which has {}", option, excerpt(wanted),
                             known.empty() ? "none to choose from" : known));
}

}  // namespace

bool is_direction_word(std::string_view cell) {
  return is_among(lower_case(cell), "directed undirected mutual");
}

std::string column_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) {
    return static_cast<unsigned char>(c) < 0x80 && (c < '0' || c > '9') && (c < 'a' || c > 'z');
  });
  return key;
}

Promise promise_of(std::string_view name) {
  std::string key = column_key(name);
  for (const std::string_view prefix : {"edge", "link", "shared", "interaction", "regulation", "relation"})
    if (key.starts_with(prefix) && key.size() > prefix.size() && key != "relationship")
      key.erase(0, prefix.size());
  if (is_among(key,
               "sign signs signum polarity sentiment valence mor modeofregulation vorzeichen signe signo"))
    return Promise::sign;
  if (is_among(key,
               "weight weights w wt value val rating score vote vot trust strength correlation corr cor rho "
               "coefficient coef gewicht poids peso"))
    return Promise::weight;
  if (is_among(
          key,
          "type kind interaction relation relationship predicate effect mode regulation influence action"))
    return Promise::kind;
  return key == "label" ? Promise::label : Promise::nothing;
}

std::string column_title(Header header, std::size_t column) {
  return header[column].empty() ? std::to_string(column + 1) : header[column];
}

std::optional<std::size_t> find_column(Header header, std::string_view wanted) {
  if (const auto number = whole_number(wanted); number && *number >= 1 && *number <= header.size())
    return *number - 1;
  auto found = std::ranges::find(header, wanted);
  if (found == header.end()) found = std::ranges::find(header, lower_case(trimmed(wanted)), lower_case);
  if (found == header.end()) return std::nullopt;
  return static_cast<std::size_t>(found - header.begin());
}

bool names_endpoints(Header header) {
  return !columns_named(header, source_names).empty() && !columns_named(header, target_names).empty();
}

std::optional<std::pair<std::size_t, std::size_t>> paired_columns(Header header) {
  constexpr std::size_t widest = 30;
  std::vector<std::string> keys;
  for (const std::string& name : header.first(std::min(header.size(), widest)))
    keys.push_back(column_key(name));
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::string other = counterpart(keys[i]);
    if (other.empty()) continue;
    if (const auto found = std::ranges::find(keys, other); found != keys.end())
      return std::pair(i, static_cast<std::size_t>(found - keys.begin()));
  }
  return std::nullopt;
}

Endpoints choose_endpoints(Header header, GraphBuilder& builder) {
  const ReadOptions& options = builder.options();
  const auto given = [&](const std::string& wanted, std::string_view option) {
    return wanted.empty() ? std::nullopt
                          : std::optional(required_column(header, wanted, option, builder.origin()));
  };
  auto source = given(options.source_column, "--source-column");
  auto target = given(options.target_column, "--target-column");
  const auto sign = given(options.sign_column, "--sign-column");
  if ((source && (source == target || source == sign)) || (target && target == sign))
    builder.origin().fail(0, "--source-column, --target-column and --sign-column must be different columns");
  const auto is_free = [&](std::size_t column) {
    return column != source && column != target && column != sign;
  };

  const bool both_named = names_endpoints(header);
  if (const auto pair = paired_columns(header); pair && !both_named && !source && !target) {
    if (is_free(pair->first) && is_free(pair->second)) return {pair->first, pair->second};
  }
  const auto by_name = [&](std::optional<std::size_t>& end, std::string_view names, std::string_view role) {
    std::vector<std::size_t> found = columns_named(header, names);
    // A lone "source" far to the right is more likely a citation.
    std::erase_if(found, [&](std::size_t column) { return !is_free(column) || (!both_named && column > 1); });
    if (end || found.empty()) return;
    const std::string partner = source ? counterpart(column_key(header[*source])) : "";
    std::stable_partition(found.begin(), found.end(),
                          [&](std::size_t column) { return column_key(header[column]) == partner; });
    end = found[0];
    if (found.size() > 1 && !is_among(column_key(header[found[1]]), "sources") &&
        column_key(header[found[0]]).substr(0, 2) != column_key(header[found[1]]).substr(0, 2))
      builder.warn(0, fmt::format("{} was taken as the {} and not {}; --{}-column settles it",
                                  excerpt(header[found[0]]), role, excerpt(header[found[1]]), role));
  };
  const bool by_options = source || target;
  by_name(source, source_names, "source");
  by_name(target, target_names, "target");
  if (!by_options && source && target && *target < *source && column_key(header[*target]) == "head")
    builder.warn(0, "arrows were taken to run from 'tail' to 'head'; --source-column head reverses them");

  const bool has_index = starts_with_index(header) && !header[1].empty();
  for (const bool picky : {true, false}) {
    for (std::size_t column = 0; column < header.size() && !(source && target); ++column) {
      if (!is_free(column)) continue;
      if (picky && ((column == 0 && has_index) || promise_of(header[column]) > Promise::label)) continue;
      (source ? target : source) = column;
    }
    if (picky && has_index && !(source && target))
      builder.origin().fail(
          0, fmt::format("the column {} may be an index or a vertex; say which columns hold the "
                         "ends with --source-column and --target-column",
                         excerpt(column_title(header, 0))));
  }
  if (!source || !target) builder.origin().fail(0, "a source column and a target column are needed");
  return {*source, *target};
}

SignChooser::SignChooser(Header header, std::optional<Endpoints> endpoints, GraphBuilder& builder)
    : header_(header), builder_(builder) {
  builder.origin().hold(header.size() * sizeof(Column));
  columns_.resize(header.size());
  if (endpoints) columns_[endpoints->source].candidate = columns_[endpoints->target].candidate = false;
  std::size_t candidates = 0;
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (!columns_[i].candidate) continue;
    const bool by_position = endpoints && (header[i].empty() || whole_number(header[i])) && candidates == 0 &&
                             i > endpoints->source;
    if (i == 0 && endpoints && starts_with_index(header)) {
      columns_[i].candidate = false;
      continue;
    }
    columns_[i].promise = by_position ? Promise::weight : promise_of(header[i]);
    ++candidates;
  }
  const ReadOptions& options = builder.options();
  if (!options.sign_column.empty()) {
    chosen_ = required_column(header, options.sign_column, "--sign-column", builder.origin());
  } else if (std::ranges::count(columns_, Promise::sign, &Column::promise) == 1) {
    chosen_ = first_promising(Promise::sign);
  } else if (candidates == 1) {
    chosen_ = first_promising(Promise::weight);
  }
  settled_ = chosen_ || candidates == 0 || options.ignore_signs;
}

void SignChooser::see(std::uint64_t row, std::size_t column, std::string_view cell) {
  if (column >= columns_.size() || !columns_[column].candidate || cell.empty()) return;
  Column& seen = columns_[column];
  constexpr std::size_t enough_values = 5;
  if (seen.values.size() < enough_values &&
      std::ranges::find(seen.values, cell.substr(0, 40)) == seen.values.end())
    seen.values.emplace_back(cell.substr(0, 40));
  const auto sign = builder_.signs()(cell);
  if (!sign) {
    ++seen.unreadable;
  } else if (sign->value != 0) {
    ++(sign->value > 0 ? seen.positive : seen.negative);
    seen.weighted += sign->is_bare() ? 0 : 1;
    seen.words += sign->form == Sign::word ? 1 : 0;
    seen.dashes += sign->form == Sign::dash ? 1 : 0;
    if (sign->value < 0) seen.negative_rows = (seen.negative_rows + row + 1) * 0x9E3779B97F4A7C15;
  }
}

bool SignChooser::Column::shows_signs() const {
  if (negative == 0) return false;
  if (promise >= Promise::kind) return true;
  // A dash also stands for "nothing here", in a column of notes or of references.
  if (dashes == negative && (weighted != 0 || (positive == 0 && promise != Promise::label))) return false;
  return unreadable <= positive + negative && (positive != 0 || unreadable == 0);
}

bool SignChooser::Column::mixes_words() const {
  return words != 0 && unreadable != 0 && 10 * words >= unreadable;
}

std::optional<std::size_t> SignChooser::first_promising(Promise promise) const {
  const auto found = std::ranges::find(columns_, promise, &Column::promise);
  if (found == columns_.end()) return std::nullopt;
  return static_cast<std::size_t>(found - columns_.begin());
}

void SignChooser::refuse(std::size_t one, std::size_t other) const {
  builder_.origin().fail(
      0, fmt::format("the signs may be in {} or in {}, which disagree; choose with --sign-column{}",
                     excerpt(column_title(header_, one)), excerpt(column_title(header_, other)),
                     header_[one].empty() ? " (and --source-column and --target-column, if the "
                                            "first column is an index)"
                                          : ""));
}

std::optional<std::size_t> SignChooser::showing_signs(bool named) const {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if ((columns_[i].promise >= Promise::kind) != named || !columns_[i].shows_signs()) continue;
    if (found && columns_[*found].negative_rows != columns_[i].negative_rows) refuse(*found, i);
    if (!found || columns_[i].promise > columns_[*found].promise) found = i;
  }
  return found;
}

std::optional<std::size_t> SignChooser::by_values() {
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
    if (usual || !bare)
      builder_.warn(
          0, fmt::format("signs were taken from {}{}; --sign-column or --unsigned settles it",
                         title(usual.value_or(*unnamed)),
                         usual ? fmt::format(", though only {} has negative numbers", title(*unnamed)) : ""));
    return usual.value_or(*unnamed);
  }
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const Column& column = columns_[i];
    const bool is_kind = column.promise == Promise::kind;
    if (is_kind && (usual ? column.words != 0 : !std::ranges::all_of(column.values, is_direction_word)))
      return i;
    if (!usual && column.mixes_words()) return i;
  }
  warn_of_codes(usual.has_value());
  return usual;
}

void SignChooser::warn_of_codes(bool weighted) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const Column& column = columns_[i];
    if (weighted && (column.promise != Promise::kind || column.unreadable != 0)) continue;
    // Two or three values that come again and again, such as true and false, or red and green.
    const bool repeats =
        column.values.size() < 4 && column.unreadable + column.positive > column.values.size();
    if (column.values.size() < 2 || !repeats || std::ranges::all_of(column.values, is_direction_word))
      continue;
    return builder_.warn(0,
                         fmt::format("no negative signs were found; if {} holds them, pass --sign-column and "
                                     "--sign-map, and if not, --unsigned",
                                     excerpt(column_title(header_, i))));
  }
}

std::optional<std::size_t> SignChooser::choose() {
  if (builder_.options().ignore_signs) return std::nullopt;
  if (!settled_) chosen_ = by_values();
  if (!chosen_) return std::nullopt;
  builder_.result().sign_column = column_title(header_, *chosen_);
  const Promise promise = columns_[*chosen_].promise;
  if (promise == Promise::sign || promise == Promise::kind) builder_.expect_signs();
  return chosen_;
}

}  // namespace sglmy::detail
