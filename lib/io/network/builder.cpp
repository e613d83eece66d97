#include "io/network/builder.hpp"

#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/table/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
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

/// Without the padding that quotes kept, and without the ".0" that a program put after a whole number.
std::string_view plain_spelling(std::string_view name) {
  name = trimmed(name);
  const std::string_view whole = name.substr(0, name.size() - 2);
  return name.ends_with(".0") && whole_number(whole) ? whole : name;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace

GraphBuilder::GraphBuilder(const Origin& origin, const ReadOptions& options)
    : origin_(origin), options_(options), signs_(options.sign_map), names_(origin) {
  if (options.directed && options.undirected)
    throw InputError("--directed and --undirected exclude each other");
}

void GraphBuilder::warn(std::uint64_t line, std::string_view cause) {
  if (options_.strict) origin_.fail(line, fmt::format("{} (refused under --strict)", cause));
  result_.warnings.push_back(origin_.message(line, cause));
}

void GraphBuilder::number_vertices(std::uint64_t count, unsigned first, std::uint64_t line) {
  if (count > limits::vertices) origin_.fail_limit(line, "the declared size", limits::vertices, "vertices");
  numbered_ = count;
  first_number_ = first;
  numbered_line_ = line;
}

void GraphBuilder::label(Vertex vertex, std::string_view text) {
  if (text.empty()) return;
  origin_.grow(labels_);
  origin_.hold(text.size());
  labels_.emplace_back(vertex, text);
}

void GraphBuilder::add(const Link& link, std::string_view sign) {
  const auto read = options_.ignore_signs ? Sign{1, Sign::word} : signs_(sign);
  if (!read) {
    const std::string word = sign.size() > 60 || sign.find_first_of("',") != std::string_view::npos
                                 ? "WORD"
                                 : printable(trimmed(sign));
    origin_.fail(link.line,
                 fmt::format("{} is not a sign that sglmy knows; say what it means with --sign-map "
                             "'{}=+' (or =-, or =? for no arrow), choose another column with "
                             "--sign-column, or ignore signs with --unsigned",
                             excerpt(sign), word));
  }
  if ((++links_ & poll_mask) == 0) origin_.poll(links_);
  if (links_ > limits::arrows) origin_.fail_limit(link.line, "the graph", limits::arrows, "arrows");
  links_both_ways_ += link.both_ways ? 1 : 0;
  forms_ |= 1U << read->form;
  if (read->value < 0) negative_forms_ |= 1U << read->form;
  if (link.tail == link.head || read->value == 0) {
    ++(link.tail == link.head ? result_.loops : result_.unknown_signs);
    if (first_left_out_ == 0) first_left_out_ = link.line;
    return;
  }
  origin_.grow(records_);
  records_.push_back({link.tail, link.head, static_cast<std::uint32_t>(link.line), read->value < 0,
                      link.both_ways && !options_.directed});
  if (options_.conflicts == Conflicts::sum) {
    origin_.grow(weights_, sign.size());
    origin_.grow(weight_ends_);
    if (read->is_number()) weights_ += trimmed(sign.substr(0, sign.find(" #")));
    weight_ends_.push_back(weights_.size());
  }
}

void GraphBuilder::report_rows() {
  const auto met = [&](Sign::Form form) { return (forms_ >> form & 1U) != 0; };
  const bool only_small = negative_forms_ == 0 && !met(Sign::other_number) && !met(Sign::timestamp);
  if (result_.loops + result_.unknown_signs != 0) {
    std::string what = result_.loops != 0 ? counted(result_.loops, "loop") : "";
    if (result_.unknown_signs != 0)
      what += (what.empty() ? "" : " and ") + counted(result_.unknown_signs, "row") + " of unknown sign";
    const bool zeros_and_ones =
        only_small && met(Sign::zero) && !met(Sign::two) && result_.unknown_signs != 0;
    warn(0, fmt::format("left out {} ({}{}){}", what,
                        result_.loops + result_.unknown_signs > 1 ? "the first on " : "",
                        origin_.place(first_left_out_),
                        zeros_and_ones ? "; if 0 means negative, pass --sign-map '0=-'" : ""));
  }
  const bool beyond_one = met(Sign::two) || met(Sign::other_number);
  if (forms_ == 1U << Sign::timestamp) {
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

std::vector<std::string> GraphBuilder::final_names() {
  if (numbered_ > 2 * links_ + labels_.size() + limits::unlisted_vertices)
    origin_.fail_limit(numbered_line_, "the declared size", limits::unlisted_vertices,
                       "vertices that the file never mentions");
  const std::size_t count = numbered_ + names_.size();
  constexpr std::size_t index_bytes = 24;  // for each vertex, in `merge` and in the graph
  origin_.hold(count * (sizeof(std::string) + index_bytes));
  const auto plain_name = [&](std::size_t v) {
    return numbered_ != 0 ? std::to_string(v + first_number_) : std::string(names_[v]);
  };
  std::vector<std::string> names;
  names.reserve(count);
  bool seek_twins = labels_.empty() && numbered_ == 0;
  for (std::size_t v = 0; v < count; ++v) {
    if ((v & poll_mask) == poll_mask) origin_.poll(v, count);
    const std::string& name = names.emplace_back(plain_name(v));
    if (name.size() >= sizeof(std::string) / 2) origin_.hold(name.size());
    if (const std::string_view plain = plain_spelling(name);
        seek_twins && plain.size() < name.size() && names_.find(plain)) {
      warn(0, fmt::format("names are text, so {} and {} are two vertices", excerpt(plain), excerpt(name)));
      seek_twins = false;
    }
  }
  if (labels_.empty()) return names;
  for (auto& [vertex, text] : labels_) names[vertex] = std::move(text);
  Names distinct(origin_);
  for (std::size_t v = 0; v < count; ++v) {
    if ((v & poll_mask) == poll_mask) origin_.poll(v, count);
    if (distinct.intern(names[v]) == v) continue;
    warn(0, fmt::format("two vertices are labelled {}, so all are named by their ids", excerpt(names[v])));
    for (const auto& labelled : labels_) names[labelled.first] = plain_name(labelled.first);
    break;
  }
  return names;
}

int GraphBuilder::sum(std::span<const std::uint64_t> group) const {
  std::vector<Number> terms;
  for (const std::uint64_t entry : group) {
    const std::size_t i = entry_record(entry);
    const auto text =
        std::string_view(weights_).substr(weight_ends_[i], weight_ends_[i + 1] - weight_ends_[i]);
    const Number term = parse_number(text).value_or(Number{.sign = entry_sign(entry), .whole = "1"});
    if (!term.exact)
      origin_.fail(records_[i].line,
                   fmt::format("--conflicts sum cannot be sure of the value of {}; write it as "
                               "a plain decimal, with a point",
                               excerpt(text)));
    if (term.digits() > limits::weight_digits)
      origin_.fail_limit(records_[i].line, "a weight to be added", limits::weight_digits, "digits");
    origin_.grow(terms);
    terms.push_back(term);
  }
  origin_.let_go(terms.capacity() * sizeof(Number));
  return sign_of_sum(terms);
}

int GraphBuilder::resolve(std::span<const std::uint64_t> group) const {
  switch (options_.conflicts) {
    case Conflicts::first:
      return entry_sign(group.front());
    case Conflicts::last:
      return entry_sign(group.back());
    case Conflicts::sum:
      return sum(group);
    default:
      return 0;
  }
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

std::vector<Arrow> GraphBuilder::merge(const std::vector<std::string>& names, bool undirected) {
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

  std::vector<Arrow> arrows;
  arrows.reserve(entries.size());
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
      int sign = entry_sign(first);
      if (opposite == 0) {
        result_.repeats += size - 1;
      } else {
        ++result_.conflicts;
        if (!earliest || entry_record(rest[opposite]) < earliest->second)
          earliest = {entry_record(first), entry_record(rest[opposite])};
        sign = resolve(rest.first(size));
      }
      if (sign != 0) arrows.push_back({tail, entry_head(first), sign});
      rest = rest.subspan(size);
    }
  }
  if (earliest && options_.conflicts == Conflicts::refuse) refuse(*earliest, names, undirected);
  return arrows;
}

ReadResult GraphBuilder::finish() {
  const bool file_undirected = links_ == 0 ? declared_undirected_ : links_both_ways_ == links_;
  const bool undirected = options_.undirected || (file_undirected && !options_.directed);
  std::vector<std::string> names = final_names();
  std::vector<Arrow> arrows = merge(names, undirected);
  report_rows();
  origin_.let_go(records_.capacity() * sizeof(Record));
  records_ = std::vector<Record>();
  origin_.require(arrows.size() * sizeof(Arrow) * (undirected ? 3 : 2));
  origin_.poll();
  if (options_.ignore_signs) result_.sign_column.clear();
  result_.graph = undirected ? Graph::undirected(std::move(names), std::move(arrows))
                             : Graph(std::move(names), std::move(arrows));
  return std::move(result_);
}

}  // namespace sglmy::detail
