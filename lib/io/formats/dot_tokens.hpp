// DOT as a stream of tokens for Graphviz's parser, which has no limits, no stop request and no lines for its
// edges. They are seen to here. Each ID is replaced by a number, so that none is too long or has a meaning.
#pragma once

#include "io/file/text.hpp"
#include "io/network/names.hpp"

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace sglmy::detail {

class DotTokens {
 public:
  explicit DotTokens(const Text& text) : text_(text), all_(text.view()), ids_(text) {}

  /// A keyword, a mark or the stand-in of an ID; "" at the end.
  std::string next();
  /// What the file has in place of a stand-in, without quotes. "" stands for itself.
  [[nodiscard]] std::string_view id(std::string_view stand_in) const;
  /// The last token as it is written, and its line.
  [[nodiscard]] std::string_view written() const { return all_.substr(start_, at_ - start_); }
  [[nodiscard]] std::uint64_t line() const { return text_.line_at(start_); }
  /// The line of the last `->` or `--`.
  [[nodiscard]] std::uint64_t edge_line() const { return edge_line_; }

 private:
  /// What is known within one pair of braces.
  struct Scope {
    std::uint64_t mentions_before = 0;
    std::uint64_t last = 0;   // a bound on the nodes of the operand that is being read
    std::uint64_t tails = 0;  // and of the one before it, if an edge joins them
  };

  void skip_blanks();
  std::string read_token();
  std::string read_quoted();
  std::string_view read_html();
  void measure(std::string_view token);

  const Text& text_;
  std::string_view all_;
  Names ids_;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
  std::uint64_t edge_line_ = 0;
  std::string previous_;
  std::vector<Scope> scopes_ = {Scope{}};
  bool in_attributes_ = false;
  bool named_subgraph_ = false;
  std::set<std::string> attributes_;
  std::set<std::string> subgraphs_;
  std::uint64_t tokens_ = 0;
  std::uint64_t mentions_ = 0;  // of nodes
  std::uint64_t edges_ = 0;
  std::uint64_t objects_ = 0;  // nodes and edges, in each graph or subgraph that has them
};

}  // namespace sglmy::detail
