#include "io/network/headings.hpp"

#include "base/strings.hpp"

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

constexpr std::string_view vertex_nouns =
    "node nodes vertex vertices id name label symbol gene protein prot interactor partner user item actor "
    "agent person member player team author entity object species taxon otu neuron cell region roi area "
    "country state city station bank firm company word term feature variable var column col field level "
    "index idx key end endpoint side drug compound metabolite domain page paper account sample group";

/// 0 for a usual name such as "from", 1 for one such as "FromNodeId", and nothing for any other.
std::optional<int> endpoint_rank(std::string_view key, End end) {
  const std::string_view names = end == End::source ? source_names : target_names;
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

}  // namespace

std::string column_key(std::string_view name) {
  const std::size_t digits = name.find_first_not_of("0123456789");
  if (digits != 0 && digits < name.size() - 1 && name[digits] == ')') name.remove_prefix(digits);
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) {
    return static_cast<unsigned char>(c) < 0x80 && (c < '0' || c > '9') && (c < 'a' || c > 'z');
  });
  return key;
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

std::optional<std::size_t> column_with_key(Header header, std::string_view keys) {
  for (std::size_t i = 0; i < header.size(); ++i)
    if (is_among(column_key(header[i]), keys)) return i;
  return std::nullopt;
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

bool promises_signs(Header header) {
  return std::ranges::any_of(header,
                             [](const std::string& name) { return promise_of(name) > Promise::label; });
}

std::vector<std::size_t> columns_named(Header header, End end) {
  constexpr std::size_t widest = 1000;
  std::vector<std::size_t> best;
  int best_rank = 4;
  for (std::size_t i = 0; i < std::min(header.size(), widest); ++i) {
    const auto rank = endpoint_rank(column_key(header[i]), end);
    if (!rank || *rank > best_rank) continue;
    if (*rank < best_rank) best.clear();
    best_rank = *rank;
    best.push_back(i);
  }
  return best;
}

bool names_end(std::string_view name, End end) { return endpoint_rank(column_key(name), end).has_value(); }

bool names_endpoints(Header header) {
  return !columns_named(header, End::source).empty() && !columns_named(header, End::target).empty();
}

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
  if (key == "level0") return "level1";  // pandas
  const bool counts_on = key.size() > 1 && !whole_number(key) && (key.back() == '1' || key.back() == 'a');
  if (!counts_on && key != "u" && key != "i") return "";
  ++key.back();
  return key;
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

bool is_usual_pair(std::string_view name) {
  const std::string key = column_key(name);
  if (key.size() < 2) return is_among(key, "u i");
  const std::string stem = key.substr(0, key.size() - 1);
  // Unless it counts on in its last letter, it has a word such as "from" in it.
  return !counterpart(key).starts_with(stem) || is_among(stem, "v x") || names_vertices(stem);
}

bool names_vertices(std::string_view name) {
  const std::string key = column_key(name);
  if (is_among(key, vertex_nouns)) return true;
  return std::ranges::any_of(endpoint_affixes, [&](std::string_view affix) {
    return key.ends_with(affix) && is_among(key.substr(0, key.size() - affix.size()), vertex_nouns);
  });
}

bool names_id(std::string_view name) {
  if (is_among(column_key(name), "id suid uid uuid guid key eid edgeid linkid rowid index idx rootindex"))
    return true;
  const std::string lower = lower_case(name);
  const std::size_t gap = lower.find_last_of("_ .-:");
  if (gap != std::string::npos) return is_among(lower.substr(gap + 1), "id suid uid index idx");
  return name.ends_with("Id") || (name.ends_with("ID") && name.size() > 2 && name[name.size() - 3] >= 'a');
}

bool starts_with_index(Header header) {
  if (header.size() < 3) return false;
  const std::string key = column_key(header[0]);
  // R calls an index that it has read back "X", "X1" or "...1".
  if (is_among(key, "x x1")) return header.size() > 3 && !is_among(column_key(header[1]), "y x2");
  return key.empty() || is_among(key, "unnamed0 suid index idx id no nr row rowid edge edgeid 1");
}

}  // namespace sglmy::detail
