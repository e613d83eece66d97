// From the rows of any format to a graph: the one place for the rules on signs, loops, repeats, conflicts,
// direction and warnings.
#pragma once

#include <sglmy/io.hpp>

#include "io/file/origin.hpp"
#include "io/network/signs.hpp"
#include "io/network/vertices.hpp"
#include "io/network/weights.hpp"

namespace sglmy::detail {

/// One row of the input, but for its sign and its weight.
struct Link {
  Vertex tail = 0;
  Vertex head = 0;
  std::uint64_t line = 0;
  bool both_ways = false;  ///< The file calls it undirected.
};

class GraphBuilder {
 public:
  /// Both must outlive it. Throws `InputError` on options that contradict each other.
  GraphBuilder(const Origin& origin, const ReadOptions& options);

  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] const SignReader& signs() const { return signs_; }
  /// For a reader to say which format and columns it used.
  [[nodiscard]] ReadResult& result() { return result_; }
  /// Adds a flag to those that read the input with no guess, unless it is there.
  void state(std::string_view flag, std::string_view value = {});

  /// The vertex of that name, which is added if it is new.
  Vertex vertex(std::string_view name) { return vertices_.intern(name); }
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const { return vertices_.find(name); }
  [[nodiscard]] const Names& names() const { return vertices_.names(); }
  /// Instead of `vertex`, for a format that numbers `count` vertices from `first`. Nothing is allocated yet.
  void number_vertices(std::uint64_t count, unsigned first, std::uint64_t line) {
    vertices_.number(count, first, line);
  }
  /// Labels take the place of names or numbers, provided that all end up distinct.
  void label(Vertex vertex, std::string_view text) { vertices_.label(vertex, text); }

  /// `sign` and `weight` are cells as written. Without `weight`, a number that gives the sign is the weight.
  void add(const Link& link, std::string_view sign, std::optional<std::string_view> weight = std::nullopt);
  /// A positive arrow with no weight.
  void add(const Link& link) { add(link, Sign{1, Sign::word}, {}, std::nullopt); }
  /// Refuses the words that were given as signs and are not known, all in one message.
  void check_signs() const;

  [[nodiscard]] bool needs_weights() const { return weights_.needed(); }
  /// When a vertex enters. Give it for all vertices, or for none.
  void vertex_value(Vertex vertex, std::string_view value, std::uint64_t line) {
    weights_.set_vertex_value(vertex, value, line);
  }
  /// The format's own default for `ReadOptions::by`.
  void prefer(By by) { weights_.prefer(by); }

  /// Decides for a file with no links, or none that give an arrow.
  void declare_undirected() { declared_undirected_ = true; }
  /// The sign column has a name that promises signs, so positive numbers alone may be codes.
  void expect_signs() { expects_signs_ = true; }
  /// What is left out is counted in entries, and not in rows.
  void count_entries() { counts_entries_ = true; }

  /// Under `strict` it throws.
  void warn(std::uint64_t line, std::string_view cause);

  ReadResult finish();

 private:
  struct Record {
    Vertex tail;
    Vertex head;
    std::uint32_t line;
    bool negative;
    bool both_ways;
  };
  struct Conflict {
    std::size_t first;
    std::size_t second;
  };
  struct Merged {
    std::vector<Arrow> arrows;
    std::vector<Value> weights;  // if they are needed
  };

  void add(const Link& link, Sign sign, std::string_view number, std::optional<std::string_view> weight);
  void note_unknown_word(std::string_view word, std::uint64_t line);
  void report_rows();
  void state_options();
  Merged merge(const std::vector<std::string>& names, bool undirected);
  RowWeights::Settled settle(std::span<const std::uint64_t> group, bool conflict);
  [[noreturn]] void refuse(Conflict conflict, const std::vector<std::string>& names, bool undirected) const;

  const Origin& origin_;
  const ReadOptions& options_;
  SignReader signs_;
  ReadResult result_;
  Vertices vertices_;
  RowWeights weights_;
  bool keeps_weights_;
  std::vector<Record> records_;
  std::vector<RowWeights::Row> group_;
  std::vector<std::string> unknown_words_;
  std::uint64_t first_unknown_word_ = 0;
  std::uint64_t links_ = 0;
  std::uint64_t links_both_ways_ = 0;
  std::uint64_t first_left_out_ = 0;
  unsigned forms_ = 0;  // a bit for each `Sign::Form` met
  unsigned negative_forms_ = 0;
  bool declared_undirected_ = false;
  bool expects_signs_ = false;
  bool counts_entries_ = false;
};

}  // namespace sglmy::detail
