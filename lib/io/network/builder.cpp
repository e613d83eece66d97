#include "io/network/builder.hpp"

#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/strings.hpp"
#include "graph/filtration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace sglmy::detail {
namespace {

constexpr std::uint64_t poll_mask = (1U << 17U) - 1;

// An entry packs a head, a record's index and its sign, so that sorting groups a pair's records in file
// order.
std::uint64_t pack_entry(Vertex head, std::size_t record, bool negative) {
  return std::uint64_t{head} << 32U | record << 1U | (negative ? 1U : 0U);
}
Vertex entry_head(std::uint64_t entry) { return static_cast<Vertex>(entry >> 32U); }
std::size_t entry_record(std::uint64_t entry) { return static_cast<std::uint32_t>(entry) >> 1U; }
int entry_sign(std::uint64_t entry) { return (entry & 1U) != 0 ? -1 : 1; }

constexpr std::size_t most_unknown_words = 12;

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

}  // namespace

GraphBuilder::GraphBuilder(const Origin& origin, const ReadOptions& options)
    : origin_(origin),
      options_(options),
      signs_(options.sign_map),
      vertices_(origin),
      weights_(origin, options),
      keeps_weights_(weights_.kept()) {
  if (options.directed && options.undirected)
    throw InputError("--directed and --undirected exclude each other");
  if (!options.threshold.empty() && !Value::parse(options.threshold))
    throw InputError(fmt::format("--threshold {} is not a decimal, a fraction or an ISO 8601 date",
                                 excerpt(options.threshold)));
}

void GraphBuilder::warn(std::uint64_t line, std::string_view cause) {
  if (options_.strict) origin_.fail(line, fmt::format("{} (refused under --strict)", cause));
  result_.warnings.push_back(origin_.message(line, cause));
}

void GraphBuilder::state(std::string_view flag, std::string_view value) {
  std::vector<std::string>& flags = result_.flags;
  if (std::ranges::find(flags, flag) != flags.end()) return;
  const auto at = flags.emplace(flag == "--format" ? flags.begin() : flags.end(), flag);
  if (!value.empty()) flags.emplace(at + 1, value);
}

void GraphBuilder::state_options() {
  if (!result_.format.empty()) state("--format", result_.format);
  if (options_.undirected) state("--undirected");
  if (options_.directed) state("--directed");
  if (options_.ignore_signs) state("--unsigned");
  if (!options_.sign_map.empty()) state("--sign-map", options_.sign_map);
  constexpr std::array<std::string_view, 5> rules = {"refuse", "drop", "first", "last", "sum"};
  if (options_.conflicts != Conflicts::refuse)
    state("--conflicts", rules.at(static_cast<std::size_t>(options_.conflicts)));
  if (options_.by) state("--by", name_of(*options_.by));
  if (!options_.threshold.empty()) state("--threshold", options_.threshold);
}

void GraphBuilder::note_unknown_word(std::string_view word, std::uint64_t line) {
  if (unknown_words_.empty()) first_unknown_word_ = line;
  word = trimmed(word);
  if (std::ranges::find(unknown_words_, word) == unknown_words_.end()) unknown_words_.emplace_back(word);
  if (unknown_words_.size() > most_unknown_words) check_signs();
}

void GraphBuilder::check_signs() const {
  if (unknown_words_.empty()) return;
  const auto fits_map = [](const std::string& word) {
    return word.size() <= 60 && word.find_first_of("',") == std::string::npos && printable(word) == word;
  };
  std::string advice = unknown_words_.size() > most_unknown_words ? ", nor are many others; " : "; ";
  // Words that are vertices too come from names that were split, or from an adjacency list.
  if (std::ranges::all_of(unknown_words_, [&](const std::string& word) { return find(word).has_value(); }) &&
      !counts_entries_)
    advice += "it is a vertex elsewhere, so check the columns; if they are right, ";
  if (unknown_words_.size() <= most_unknown_words && std::ranges::all_of(unknown_words_, fits_map)) {
    std::string map = options_.sign_map;
    for (const std::string& word : unknown_words_) map += (map.empty() ? "" : ",") + word + "=+";
    advice += fmt::format("say what {} with --sign-map '{}' (or =-, or =? for no arrow), or ",
                          unknown_words_.size() == 1 ? "it means" : "each word means", printable(map));
  }
  if (!result_.sign_column.empty()) advice += "choose another column with --sign-column, or ";
  origin_.fail(first_unknown_word_,
               fmt::format("{} is not a sign that sglmy knows{}ignore signs with --unsigned",
                           excerpt(unknown_words_[0]), advice));
}

void GraphBuilder::add(const Link& link, std::string_view sign, std::optional<std::string_view> weight) {
  if (options_.ignore_signs && !keeps_weights_) return add(link);
  const auto read = signs_(sign);
  const std::string_view number = read && read->is_number() ? sign : "";
  if (options_.ignore_signs) return add(link, Sign{1, Sign::word}, number, weight);
  if (!read) return note_unknown_word(sign, link.line);
  add(link, *read, number, weight);
}

void GraphBuilder::add(const Link& link, Sign sign, std::string_view number,
                       std::optional<std::string_view> weight) {
  if ((++links_ & poll_mask) == 0) origin_.poll(links_);
  if (links_ > limits::arrows) origin_.fail_limit(link.line, "the graph", limits::arrows, "arrows");
  links_both_ways_ += link.both_ways ? 1 : 0;
  forms_ |= 1U << sign.form;
  if (sign.value < 0) negative_forms_ |= 1U << sign.form;
  if (sign.form == Sign::blank && !weight && weights_.needed() && link.tail != link.head && !counts_entries_)
    origin_.fail(link.line, "the weight is missing: the cell is empty");
  if (link.tail == link.head || sign.value == 0) {
    ++(link.tail == link.head ? result_.loops : result_.unknown_signs);
    if (first_left_out_ == 0) first_left_out_ = link.line;
    return;
  }
  origin_.grow(records_);
  records_.push_back({link.tail, link.head, static_cast<std::uint32_t>(link.line), sign.value < 0,
                      link.both_ways && !options_.directed});
  if (!keeps_weights_) return;
  weights_.add(number, weight);
  if (weight)
    for (const Vertex end : {link.tail, link.head}) weights_.require_after(end, *weight, link.line);
}

void GraphBuilder::report_rows() {
  const auto met = [&](Sign::Form form) { return (forms_ >> form & 1U) != 0; };
  const bool only_small = negative_forms_ == 0 && !met(Sign::other_number) && !met(Sign::timestamp);
  if (result_.loops + result_.unknown_signs != 0) {
    std::string what = result_.loops != 0 ? counted(result_.loops, "loop", "loops") : "";
    if (result_.unknown_signs != 0)
      what += (what.empty() ? "" : " and ") +
              (counts_entries_ ? counted(result_.unknown_signs, "entry", "entries")
                               : counted(result_.unknown_signs, "row", "rows")) +
              " of unknown sign";
    const bool zeros_and_ones =
        only_small && met(Sign::zero) && !met(Sign::two) && result_.unknown_signs != 0;
    warn(0, fmt::format("left out {} ({}{}){}", what,
                        result_.loops + result_.unknown_signs > 1 ? "the first on " : "",
                        origin_.place(first_left_out_),
                        zeros_and_ones ? "; if 0 means negative, pass --sign-map '0=-'" : ""));
  }
  const bool beyond_one = met(Sign::two) || met(Sign::other_number);
  if (weights_.outvoted_weights())
    warn(0,
         "--conflicts sum added the signs, and adding the weights would give another graph; name them with "
         "--weight-column to add those");
  if (forms_ == 1U << Sign::timestamp && options_.sign_column.empty() && options_.by != By::value) {
    warn(0,
         "the sign column looks like timestamps, so every arrow is positive; choose another with "
         "--sign-column, or pass --unsigned");
  } else if (met(Sign::dash) && !met(Sign::word) && (beyond_one || negative_forms_ >> Sign::one != 0)) {
    warn(0,
         "a dash among numbers was taken as a negative sign; --sign-map '-=-' confirms that, and '-=?' makes "
         "it no arrow");
  } else if (signs_.maps_codes() && beyond_one) {
    warn(0, "--sign-map does not cover every number in the sign column; the others count by their own sign");
  } else if (expects_signs_ && beyond_one && negative_forms_ == 0) {
    warn(0,
         "no number in the sign column is negative, so every arrow is positive; if they are codes, pass a "
         "map such as --sign-map '1=+,2=-'");
  }
}

RowWeights::Settled GraphBuilder::settle(std::span<const std::uint64_t> group, bool conflict) {
  if (conflict && options_.conflicts == Conflicts::first) {
    group = group.first(1);
  } else if (conflict && options_.conflicts == Conflicts::last) {
    group = group.last(1);
  } else if (conflict && options_.conflicts != Conflicts::sum) {
    return {};
  }
  const bool adds = conflict && group.size() > 1;
  if (!adds && !weights_.needed()) return {.sign = entry_sign(group[0])};
  group_.clear();
  origin_.grow(group_, group.size());
  for (const std::uint64_t entry : group)
    group_.push_back({entry_record(entry), entry_sign(entry), records_[entry_record(entry)].line});
  if (adds) return weights_.sum(group_);
  return {entry_sign(group[0]), weights_.first_to_enter(group_)};
}

void GraphBuilder::refuse(Conflict conflict, const std::vector<std::string>& names, bool undirected) const {
  const Record& first = records_[conflict.first];
  const Record& second = records_[conflict.second];
  const bool antiparallel = undirected && !options_.undirected && first.tail != second.tail;
  origin_.fail(
      second.line,
      fmt::format("the {} {} {} {} is {} here but {} on {}{}; choose with --conflicts "
                  "drop|first|last|sum{}",
                  undirected ? "edge between" : "arrow from", excerpt(names[second.tail]),
                  undirected ? "and" : "to", excerpt(names[second.head]),
                  second.negative ? "negative" : "positive", first.negative ? "negative" : "positive",
                  origin_.place(first.line),
                  result_.conflicts > 1 ? fmt::format(" ({} pairs have both signs)", result_.conflicts) : "",
                  antiparallel ? ", or pass --directed if these are two arrows" : ""));
}

GraphBuilder::Merged GraphBuilder::merge(const std::vector<std::string>& names, bool undirected) {
  const auto each_arrow = [&](auto&& visit) {
    for (std::size_t i = 0; i < records_.size(); ++i) {
      if ((i & poll_mask) == poll_mask) origin_.poll(i, records_.size());
      const Record& r = records_[i];
      if (!undirected || r.tail < r.head) visit(r.tail, pack_entry(r.head, i, r.negative));
      if (undirected ? r.head < r.tail : r.both_ways) visit(r.head, pack_entry(r.tail, i, r.negative));
    }
  };
  std::vector<std::uint32_t> start(names.size() + 2);
  each_arrow([&](Vertex tail, std::uint64_t /*entry*/) { ++start[tail + 2]; });
  std::partial_sum(start.begin(), start.end(), start.begin());
  origin_.require(start.back() * (sizeof(std::uint64_t) + sizeof(Arrow)));
  std::vector<std::uint64_t> entries(start.back());
  each_arrow([&](Vertex tail, std::uint64_t entry) { entries[start[tail + 1]++] = entry; });

  Merged merged;
  merged.arrows.reserve(entries.size());
  const bool weighted = weights_.needed();
  if (weighted) origin_.grow(merged.weights, entries.size());
  std::optional<Conflict> earliest;
  for (Vertex tail = 0; tail < names.size(); ++tail) {
    if ((start[tail] | poll_mask) < start[tail + 1]) origin_.poll(start[tail], entries.size());
    std::span rest(entries.data() + start[tail], entries.data() + start[tail + 1]);
    if (!std::ranges::is_sorted(rest)) std::ranges::sort(rest);
    while (!rest.empty()) {
      const std::uint64_t first = rest[0];
      std::size_t size = 1;
      std::size_t opposite = 0;
      for (; size < rest.size() && entry_head(rest[size]) == entry_head(first); ++size)
        if (opposite == 0 && entry_sign(rest[size]) != entry_sign(first)) opposite = size;
      if (opposite == 0) {
        result_.repeats += size - 1;
      } else {
        ++result_.conflicts;
        if (!earliest || entry_record(rest[opposite]) < earliest->second)
          earliest = {entry_record(first), entry_record(rest[opposite])};
      }
      if (opposite == 0 && !weighted) {
        merged.arrows.push_back({tail, entry_head(first), entry_sign(first)});
      } else if (auto settled = settle(rest.first(size), opposite != 0); settled.sign != 0) {
        merged.arrows.push_back({tail, entry_head(first), settled.sign});
        if (weighted) merged.weights.push_back(std::move(settled.weight));
      }
      rest = rest.subspan(size);
    }
  }
  if (earliest && options_.conflicts == Conflicts::refuse) refuse(*earliest, names, undirected);
  return merged;
}

ReadResult GraphBuilder::finish() {
  check_signs();
  const bool file_undirected = links_ == 0 ? declared_undirected_ : links_both_ways_ == links_;
  const bool undirected = options_.undirected || (file_undirected && !options_.directed);
  std::vector<std::string> about_names;
  std::vector<std::string> names = vertices_.finish(links_, about_names);
  for (const std::string& warning : about_names) warn(0, warning);
  Merged merged = merge(names, undirected);
  report_rows();
  state_options();
  origin_.let_go(records_.capacity() * sizeof(Record));
  records_ = std::vector<Record>();
  origin_.require(merged.arrows.size() * sizeof(Arrow) * (undirected ? 3 : 2));
  origin_.poll();
  if (options_.ignore_signs) result_.sign_column.clear();
  const std::vector<Arrow> weighted = weights_.needed() ? merged.arrows : std::vector<Arrow>();
  result_.graph = undirected ? Graph::undirected(std::move(names), std::move(merged.arrows))
                             : Graph(std::move(names), std::move(merged.arrows));
  if (weights_.needed()) weights_.filter(result_, weighted, std::move(merged.weights));
  return std::move(result_);
}

}  // namespace sglmy::detail
