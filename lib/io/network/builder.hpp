// From the rows of any format to a graph: the one place for the rules on signs, loops, repeats, conflicts,
// direction and warnings.
#pragma once

#include <sglmy/io.hpp>

#include "io/file/origin.hpp"
#include "io/network/names.hpp"
#include "io/network/signs.hpp"

namespace sglmy::detail {

/// One row of the input, but for its sign.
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

  /// The vertex of that name, which is added if it is new.
  Vertex vertex(std::string_view name) { return names_.intern(name); }
  [[nodiscard]] const Names& names() const { return names_; }
  /// Instead of `vertex`, for a format that numbers `count` vertices from `first`. Nothing is allocated yet.
  void number_vertices(std::uint64_t count, unsigned first, std::uint64_t line);
  /// Labels take the place of names or numbers, provided that all end up distinct.
  void label(Vertex vertex, std::string_view text);

  /// `sign` is the cell as written. A word that is not known is refused.
  void add(const Link& link, std::string_view sign = "1");
  /// Decides for a file with no links, or none that give an arrow.
  void declare_undirected() { declared_undirected_ = true; }
  /// The sign column has a name that promises signs, so positive numbers alone may be codes.
  void expect_signs() { expects_signs_ = true; }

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

  void report_rows();
  std::vector<std::string> final_names();
  std::vector<Arrow> merge(const std::vector<std::string>& names, bool undirected);
  [[nodiscard]] int resolve(std::span<const std::uint64_t> group) const;
  [[nodiscard]] int sum(std::span<const std::uint64_t> group) const;
  [[noreturn]] void refuse(Conflict conflict, const std::vector<std::string>& names, bool undirected) const;

  const Origin& origin_;
  const ReadOptions& options_;
  SignReader signs_;
  ReadResult result_;
  Names names_;
  std::uint64_t numbered_ = 0;
  std::uint64_t numbered_line_ = 0;
  unsigned first_number_ = 0;
  std::vector<std::pair<Vertex, std::string>> labels_;
  std::vector<Record> records_;
  std::string weights_;  // as written, one for each record; kept for `Conflicts::sum` only
  std::vector<std::size_t> weight_ends_ = {0};
  std::uint64_t links_ = 0;
  std::uint64_t links_both_ways_ = 0;
  std::uint64_t first_left_out_ = 0;
  unsigned forms_ = 0;  // a bit for each `Sign::Form` met
  unsigned negative_forms_ = 0;
  bool declared_undirected_ = false;
  bool expects_signs_ = false;
};

}  // namespace sglmy::detail
