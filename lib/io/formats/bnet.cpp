// Boolean networks, as BoolNet and PyBoolNet have them: `target, rule` on each line. Each name in a rule is a
// regulator of the target, and is negative under an odd number of `!`.
#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/formats.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

/// Takes the name at the start of `rest`, which may be empty, and the blanks after it.
std::string_view take_rule_name(std::string_view& rest) {
  std::size_t size = 0;
  const auto in_name = [&](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           (static_cast<unsigned char>(c) >= 0x80 && leading_blank(rest.substr(size)) == 0 &&
            !rest.substr(size).starts_with("¬")) ||
           (size > 0 && std::string_view(".-:/").find(c) != std::string_view::npos);
  };
  while (size < rest.size() && in_name(rest[size])) ++size;
  const std::string_view name = rest.substr(0, size);
  rest = trimmed(rest.substr(size));
  return name;
}

bool take_mark(std::string_view& rest, std::string_view mark) {
  if (!rest.starts_with(mark)) return false;
  rest = trimmed(rest.substr(mark.size()));
  return true;
}

std::string_view without_comment(const Rows& rows) {
  return trimmed(rows.raw().substr(0, rows.raw().find('#')));
}

class RuleReader {
 public:
  RuleReader(const Rows& rows, GraphBuilder& builder)
      : rows_(rows), builder_(builder), rest_(without_comment(rows)) {}

  /// Returns the target, unless the rule is one of several that have probabilities.
  std::optional<Vertex> read() {
    const std::string_view target = take_rule_name(rest_);
    const bool has_tab = rows_.raw().find('\t') != std::string_view::npos;
    if (target.empty() || (!take_mark(rest_, ",") && !has_tab))
      expected("a name and a comma, as in 'a, b & !c'");
    target_ = builder_.vertex(target);
    read_formula(false, 0);
    if (rest_.empty()) return target_;
    if (std::string_view chance = rest_; !take_mark(chance, ",") || !parse_number(chance))
      expected("'&' or '|'");
    return std::nullopt;
  }

 private:
  [[noreturn]] void expected(std::string_view what) const {
    rows_.fail(
        fmt::format("expected {}, not {}", what, rest_.empty() ? "the end of the line" : excerpt(rest_)));
  }

  void read_formula(bool negative, std::size_t depth) {
    if (depth > limits::nesting)
      rows_.text().fail_limit(rows_.line(), "the nesting", limits::nesting, "levels");
    do {
      read_operand(negative, depth);
    } while (take_mark(rest_, "&&") || take_mark(rest_, "&") || take_mark(rest_, "||") ||
             take_mark(rest_, "|"));
  }

  void read_operand(bool negative, std::size_t depth) {
    while (take_mark(rest_, "!")) negative = !negative;
    const std::string_view name = take_rule_name(rest_);
    const std::string word = lower_case(name);
    if (take_mark(rest_, "(")) {
      // BoolNet's functions that only rise, or only fall, with their arguments. The counts are numbers.
      if (!name.empty() && !is_among(word, "all any maj sumgt sumlt"))
        rows_.fail(fmt::format("the function {} gives its arguments no sign", excerpt(name)));
      do {
        if (std::string_view after = rest_;
            word.starts_with("sum") && whole_number(take_rule_name(after)) && after.starts_with(')')) {
          rest_ = after;
        } else {
          read_formula(negative != (word == "sumlt"), depth + 1);
        }
      } while (!name.empty() && take_mark(rest_, ","));
      if (!take_mark(rest_, ")")) expected("'&', '|' or ')'");
    } else if (name.empty()) {
      expected("a name, '!' or '('");
    } else if (!is_among(word, "0 1 true false")) {
      builder_.add({.tail = builder_.vertex(name), .head = target_, .line = rows_.line()},
                   negative ? "-" : "+");
    }
  }

  const Rows& rows_;
  GraphBuilder& builder_;
  std::string_view rest_;
  Vertex target_ = 0;
};

}  // namespace

bool is_bnet_header(std::string_view line) {
  std::string words = lower_case(line.substr(0, 100));
  std::erase_if(words, [](char c) { return c == ' ' || c == '\t' || c == ','; });
  return is_among(
      words, "targetsfactors targetsfunctions targetsfactorsprobabilities targetsfunctionsprobabilities");
}

void read_bnet(const Text& text, GraphBuilder& builder) {
  std::vector<std::uint64_t> ruled_on;
  for (Rows rows(text); rows.next_line();) {
    const std::string_view line = without_comment(rows);
    if (line.empty() || (builder.names().size() == 0 && is_bnet_header(line))) continue;
    const auto target = RuleReader(rows, builder).read();
    if (!target) continue;
    ruled_on.resize(builder.names().size());
    if (const std::uint64_t first = std::exchange(ruled_on[*target], rows.line()); first != 0)
      rows.fail(fmt::format("{} has a rule on line {} already", excerpt(builder.names()[*target]), first));
  }
  if (builder.names().size() == 0) text.fail(0, "there is no rule, such as 'a, b & !c'");
}

}  // namespace sglmy::detail
