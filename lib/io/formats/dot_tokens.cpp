#include "io/formats/dot_tokens.hpp"

#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

constexpr std::string_view dot_digits = "0123456789.";

bool is_dot_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

bool is_dot_digit(char c) { return dot_digits.find(c) != std::string_view::npos; }

}  // namespace

std::string_view DotTokens::id(std::string_view stand_in) const {
  const auto number = stand_in.empty() ? std::nullopt : whole_number(stand_in.substr(1));
  return number ? ids_[*number] : "";
}

void DotTokens::skip_blanks() {
  while (at_ < all_.size()) {
    const std::string_view rest = all_.substr(at_);
    if (rest.starts_with("/*")) {
      const std::size_t end = rest.find("*/", 2);
      if (end == std::string_view::npos) text_.fail(text_.line_at(at_), "a comment is never closed");
      at_ += end + 2;
    } else if (rest.starts_with("//") || rest[0] == '#') {
      at_ += std::min(rest.find_first_of("\r\n"), rest.size());
    } else if (leading_blank(rest) != 0) {
      at_ += leading_blank(rest);
    } else {
      return;
    }
  }
}

/// Takes "a" + "b" as one. As in Graphviz, `\\` stays two characters.
std::string DotTokens::read_quoted() {
  std::string content;
  while (true) {
    for (++at_; at_ < all_.size() && all_[at_] != '"'; ++at_) {
      const std::string_view rest = all_.substr(at_);
      if (rest.starts_with("\\\n") || rest.starts_with("\\\r\n")) {
        at_ += rest.find('\n');
        continue;
      }
      if (rest.starts_with("\\\\")) content += all_[at_++];
      if (rest.starts_with("\\\"")) ++at_;
      content += all_[at_];
    }
    if (at_ == all_.size()) text_.fail(line(), "a quotation mark opens a string and none closes it");
    const std::size_t end = ++at_;
    skip_blanks();
    if (at_ < all_.size() && all_[at_++] == '+') {
      skip_blanks();
      if (at_ < all_.size() && all_[at_] == '"') continue;
    }
    at_ = end;
    return content;
  }
}

/// With its outer brackets.
std::string_view DotTokens::read_html() {
  std::size_t depth = 0;
  do {
    if (at_ == all_.size()) text_.fail(line(), "a '<' opens an HTML string and no '>' closes it");
    if (all_[at_] == '<') ++depth;
    if (all_[at_++] == '>') --depth;
  } while (depth > 0);
  return written();
}

std::string DotTokens::read_token() {
  const auto stand_in = [this](std::string_view name) { return fmt::format("_{}", ids_.intern(name)); };
  const std::string_view rest = all_.substr(start_ = at_);
  if (rest.empty()) return "";
  if (rest[0] == '"') return stand_in(read_quoted());
  if (rest[0] == '<') return stand_in(read_html());
  const bool is_edge = rest.starts_with("->") || rest.starts_with("--");
  if (is_edge || std::string_view("{}[];,=:").find(rest[0]) != std::string_view::npos) {
    at_ += is_edge ? 2 : 1;
    return std::string(written());
  }
  for (++at_; at_ < all_.size() && leading_blank(all_.substr(at_)) == 0 &&
              (is_dot_letter(all_[at_]) || is_dot_digit(all_[at_]));)
    ++at_;
  const std::string_view word = written();
  const std::string_view digits = word.substr(word[0] == '-' ? 1 : 0);
  const bool is_number = std::ranges::all_of(digits, is_dot_digit) && std::ranges::count(digits, '.') <= 1 &&
                         !digits.empty() && digits != ".";
  // Graphviz would make two nodes of 5HT, and three of IL-6.
  const bool runs_on = all_.substr(at_).starts_with('-') && !is_among(all_.substr(at_, 2), "-> --");
  if (runs_on || (!is_number && (!is_dot_letter(word[0]) || word.find('.') != std::string_view::npos)))
    text_.fail(line(), fmt::format("{} is neither a name nor a number of DOT; put it between double quotes",
                                   excerpt(rest.substr(0, rest.find_first_of(" \t\r\n;,]}")))));
  const std::string keyword = lower_case(word);
  return is_among(keyword, "strict graph digraph subgraph node edge") ? keyword : stand_in(word);
}

/// Graphviz makes the edges of a statement at its end, so this comes before they are allocated.
void DotTokens::measure(std::string_view token) {
  constexpr std::uint64_t object_bytes = 200;
  constexpr std::uint64_t subgraph_bytes = 2000;
  const auto count_operand = [&](std::uint64_t nodes, bool goes_on) {
    Scope& scope = scopes_.back();
    if (!goes_on && !is_among(previous_, "-> -- subgraph")) scope.tails = 0;
    scope.last = (goes_on ? scope.last : 0) + nodes;
    if (scope.tails != 0 && nodes > (limits::arrows - edges_) / scope.tails)
      text_.fail_limit(line(), "the graph", limits::arrows, "arrows");
    edges_ += scope.tails * nodes;
    const std::uint64_t more = (1 + scope.tails * nodes) * (scopes_.size() - 1);
    objects_ += more;
    text_.hold(more * (object_bytes + sizeof(char*) * attributes_.size()));
  };
  if (token == "[" || token == "]") {
    in_attributes_ = token == "[";
  } else if (token == "=") {
    if (attributes_.insert(previous_).second) text_.hold(object_bytes + sizeof(char*) * objects_);
  } else if (is_among(token, "-> --")) {
    edge_line_ = line();
    scopes_.back().tails = scopes_.back().last;
  } else if (token == "{") {
    if (scopes_.size() > limits::nesting) text_.fail_limit(line(), "the nesting", limits::nesting, "levels");
    text_.hold(subgraph_bytes);
    if (!named_subgraph_ && !is_among(previous_, "-> -- subgraph")) scopes_.back().tails = 0;
    // A subgraph that is opened again has the nodes that it had before.
    const bool reopened = named_subgraph_ && !subgraphs_.insert(previous_).second;
    scopes_.push_back({.mentions_before = reopened ? 0 : mentions_});
  } else if (token == "}" && scopes_.size() > 1) {
    const std::uint64_t nodes = mentions_ - scopes_.back().mentions_before;
    scopes_.pop_back();
    previous_ = "subgraph";
    count_operand(nodes, false);
  } else if (token == "subgraph") {
    if (!is_among(previous_, "-> --")) scopes_.back().tails = 0;
  } else if (token[0] == '_' && !in_attributes_ && !is_among(previous_, ": = subgraph")) {
    ++mentions_;
    count_operand(1, previous_ == ",");
  }
  named_subgraph_ = token[0] == '_' && previous_ == "subgraph";
}

std::string DotTokens::next() {
  if (++tokens_ % (1U << 15U) == 0) text_.poll(at_, all_.size());
  skip_blanks();
  std::string token = read_token();
  if (!token.empty()) measure(token);
  return previous_ = token;
}

}  // namespace sglmy::detail
