// Pajek networks: *Vertices, then any of *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix.
#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/formats.hpp"
#include "io/network/columns.hpp"

#include <fmt/format.h>

namespace sglmy::detail {
namespace {

class PajekReader {
 public:
  PajekReader(const Text& text, GraphBuilder& builder) : rows_(text), builder_(builder) {}

  void read() {
    while (rows_.next_line()) {
      const std::string_view line = trimmed(rows_.raw());
      if (rows_.is_comment() || line.starts_with("/*")) continue;
      if (line[0] == '*') {
        start_section(line);
      } else if (section_ == Section::vertices) {
        read_vertex(line);
      } else if (section_ == Section::none) {
        // Any title may stand above the vertices, but not what looks like their rows.
        if (std::string_view rest = line;
            whole_number(take_word(rest)) && (whole_number(take_word(rest)) || rest.starts_with('"')))
          rows_.fail("this is outside any section; a Pajek network starts with '*Vertices N'");
      } else if (section_ != Section::other) {
        read_links(line);
      }
    }
    end_matrix();
    if (!count_) rows_.text().fail(0, "a Pajek network needs a line '*Vertices N'");
    if (section_ == Section::vertices && listed_.size() != 0)
      builder_.warn(0, "no '*Arcs' or '*Edges' follows the vertices; the file may be cut short");
    if (styles_differ_ && !has_negative_ && !builder_.options().ignore_signs)
      builder_.warn(0,
                    "the lines differ in colour or style, which gives no sign, so all are positive; "
                    "--unsigned confirms that");
  }

 private:
  enum class Section : std::uint8_t { none, vertices, pairs, lists, matrix, other };

  /// Pajek has no escapes, so its rows are not split as CSV.
  static std::string_view take_word(std::string_view& line) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    line = trimmed(line.substr(word.size()));
    return word;
  }

  void start_section(std::string_view line) {
    end_matrix();
    const std::string keyword = lower_case(take_word(line));
    if (keyword == "*network") {
      if (count_) rows_.fail("a second network starts here; keep one in each file");
      section_ = Section::none;
    } else if (is_among(keyword, "*partition *vector *permutation *cluster *hierarchy")) {
      section_ = Section::other;
    } else if (keyword == "*vertices") {
      if (section_ != Section::other) start_vertices(line);
    } else if (is_among(keyword, "*arcs *edges *arcslist *edgeslist *matrix")) {
      if (!count_) rows_.fail(fmt::format("{} comes before '*Vertices N'", excerpt(keyword)));
      section_ = keyword == "*matrix"        ? Section::matrix
                 : keyword.ends_with("list") ? Section::lists
                                             : Section::pairs;
      both_ways_ = keyword.starts_with("*edges") || (section_ == Section::matrix && first_mode_ != 0);
      if (both_ways_) builder_.declare_undirected();
      entries_ = 0;
      if (line.starts_with(':')) note_relation(take_word(line).substr(1));
    } else {
      rows_.fail(fmt::format("{} is not a section that sglmy reads", excerpt(keyword)));
    }
  }

  void note_relation(std::string_view number) {
    const std::size_t before = relations_.size();
    if (relations_.intern(number) == 1 && before == 1)
      builder_.warn(rows_.line(),
                    "a second relation starts here; all were merged, with signs from their values alone");
  }

  void start_vertices(std::string_view line) {
    if (count_) rows_.fail("a second network starts here; keep one in each file");
    count_ = whole_number(take_word(line));
    first_mode_ = whole_number(take_word(line)).value_or(0);
    if (!count_ || first_mode_ > *count_) rows_.fail("'*Vertices' must be followed by their number");
    builder_.number_vertices(*count_, 1, rows_.line());
    section_ = Section::vertices;
  }

  Vertex vertex(std::string_view cell) const { return numbered_vertex(rows_, cell, count_.value_or(0), 1); }

  void read_vertex(std::string_view line) {
    const Vertex v = vertex(take_word(line));
    if (const std::size_t before = listed_.size(); listed_.intern(std::to_string(v)) != before)
      rows_.fail(fmt::format("vertex {} is listed twice", v + 1));
    if (!line.starts_with('"')) return builder_.label(v, take_word(line));
    std::size_t close = line.find('"', 1);
    while (close != std::string_view::npos && close + 1 < line.size() && line[close + 1] != ' ' &&
           line[close + 1] != '\t')
      close = line.find('"', close + 1);
    if (close == std::string_view::npos) rows_.fail("a quotation mark opens a label and none closes it");
    builder_.label(v, line.substr(1, close - 1));
  }

  void read_links(std::string_view line) {
    if (section_ == Section::matrix) {
      while (!line.empty()) read_entry(take_word(line));
      return;
    }
    // In a network with several relations, a row may start with "2:".
    if (std::string_view rest = line; take_word(rest).ends_with(':')) {
      note_relation(line.substr(0, line.find(':')));
      line = rest;
    }
    Link link{.tail = vertex(take_word(line)), .line = rows_.line(), .both_ways = both_ways_};
    if (section_ == Section::lists) {
      while (!line.empty()) {
        // A negative number in a list is a line of value -1.
        const std::string_view head = take_word(line);
        link.head = vertex(head.substr(head.starts_with('-') ? 1 : 0));
        add(link, head.starts_with('-') ? "-1" : "1");
      }
      return;
    }
    if (line.empty()) rows_.fail("the row is too short: it needs two vertices");
    link.head = vertex(take_word(line));
    read_link(link, line);
  }

  /// `rest` is what follows the two vertices: a value, and then pairs such as `c Red` or NetworkX's `sign -`.
  void read_link(const Link& link, std::string_view rest) {
    std::string_view after = rest;
    std::string_view value = take_word(after);
    if (value.empty() || value.starts_with('[') || value.starts_with('%') ||
        is_among(lower_case(value), "w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2")) {
      value = "1";
    } else {
      rest = after;
    }
    std::string_view sign = value;
    std::string style;
    while (!rest.empty() && !rest.starts_with('%') && !rest.starts_with('[')) {
      const std::string_view key = take_word(rest);
      const std::size_t close = rest.starts_with('"') ? rest.find('"', 1) : std::string_view::npos;
      const std::string_view said =
          close == std::string_view::npos ? take_word(rest) : rest.substr(1, close - 1);
      if (close != std::string_view::npos) rest = trimmed(rest.substr(close + 1));
      if (is_among(key, "c p color style") && lower_case(said) != "solid") style += lower_case(said);
      const Promise promise = promise_of(key);
      if (promise == Promise::sign ||
          (promise == Promise::kind && builder_.signs()(said).value_or(Sign{}).value < 0))
        sign = said;
    }
    if (!style_) style_ = style;
    styles_differ_ = styles_differ_ || style != *style_;
    add(link, sign, sign == value ? std::nullopt : std::optional(value));
  }

  void add(const Link& link, std::string_view sign, std::optional<std::string_view> weight = std::nullopt) {
    has_negative_ = has_negative_ || builder_.signs()(sign).value_or(Sign{}).value < 0;
    builder_.add(link, sign, weight);
  }

  /// A two-mode network has a row for each vertex of the first mode, and a column for each of the second.
  [[nodiscard]] std::uint64_t matrix_columns() const { return count_.value_or(0) - first_mode_; }
  [[nodiscard]] std::uint64_t matrix_size() const {
    return (first_mode_ != 0 ? first_mode_ : matrix_columns()) * matrix_columns();
  }

  void read_entry(std::string_view cell) {
    if (entries_ == matrix_size())
      rows_.fail(fmt::format("the matrix has more than its {} entries", entries_));
    const std::uint64_t at = entries_++;
    if (const auto number = parse_number(cell); number && number->sign == 0) return;
    add({.tail = static_cast<Vertex>(at / matrix_columns()),
         .head = static_cast<Vertex>(first_mode_ + at % matrix_columns()),
         .line = rows_.line(),
         .both_ways = both_ways_},
        cell);
  }

  void end_matrix() const {
    if (section_ == Section::matrix && entries_ != matrix_size())
      rows_.fail(fmt::format("the matrix is cut short: it has {} of {} entries", entries_, matrix_size()));
  }

  Rows rows_;
  GraphBuilder& builder_;
  Names listed_{rows_.text()};
  Names relations_{rows_.text()};
  Section section_ = Section::none;
  std::optional<std::uint64_t> count_;
  std::uint64_t first_mode_ = 0;
  std::uint64_t entries_ = 0;
  bool both_ways_ = false;
  std::optional<std::string> style_;  // of the first line
  bool styles_differ_ = false;
  bool has_negative_ = false;
};

}  // namespace

void read_pajek(const Text& text, GraphBuilder& builder) { PajekReader(text, builder).read(); }

}  // namespace sglmy::detail
