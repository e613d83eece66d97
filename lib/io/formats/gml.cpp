// GML: nested lists of keys and values. A graph is undirected unless it says `directed 1`.
#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/unicode.hpp"
#include "io/formats/drawing.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/nodes.hpp"

#include <fmt/format.h>

#include <charconv>
#include <utility>

namespace sglmy::detail {
namespace {

/// The names of the characters from U+00A0 to U+00FF.
constexpr std::string_view latin_entities =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 "
    "sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc "
    "Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve "
    "Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute "
    "acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde "
    "ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml ";

/// The character that an entity such as `quot` or `#233` stands for, or 0.
char32_t entity_value(std::string_view name) {
  using Entity = std::pair<std::string_view, char32_t>;
  for (const auto& [known, value] :
       {Entity{"quot", '"'}, {"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}})
    if (name == known) return value;
  if (!name.starts_with('#')) {
    std::string_view rest = latin_entities;
    for (char32_t code = 0xA0; !rest.empty(); ++code, rest.remove_prefix(rest.find(' ') + 1))
      if (rest.substr(0, rest.find(' ')) == name) return code;
    return 0;
  }
  const bool hex = name.starts_with("#x");
  name.remove_prefix(hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* end = name.data() + name.size();
  const bool whole = std::from_chars(name.data(), end, code, hex ? 16 : 10).ptr == end;
  return whole && is_scalar_value(code) ? code : 0;
}

std::string without_entities(std::string_view text) {
  std::string out;
  for (std::size_t at = 0; at < text.size(); ++at) {
    constexpr std::size_t longest = 10;
    const std::size_t length =
        text[at] == '&' ? text.substr(at + 1, longest).find(';') : std::string_view::npos;
    const char32_t code = length == std::string_view::npos ? 0 : entity_value(text.substr(at + 1, length));
    if (code == 0) {
      out += text[at];
    } else {
      append_utf8(out, code);
      at += length + 1;
    }
  }
  return out;
}

class GmlReader {
 public:
  GmlReader(const Text& text, GraphBuilder& builder)
      : text_(text), all_(text.view()), builder_(builder), nodes_(builder), edges_(builder), ends_(text) {}

  void read() {
    bool found = false;
    read_list(0, [&](std::string_view key) {
      if (key != "graph" || !opens_list()) return skip_value(0);
      if (std::exchange(found, true)) fail("a second graph starts here; keep one in each file");
      read_list(1, [&](std::string_view inner) { read_graph_item(inner); });
    });
    if (!found) text_.fail(0, "there is no 'graph [ ... ]', as GML needs; --format reads another format");
    if (!directed_) builder_.declare_undirected();
    for (std::size_t i = 0; i < own_direction_.size(); ++i) {
      Link& link = edges_.links()[i];
      for (Vertex* end : {&link.tail, &link.head}) *end = nodes_.vertex(ends_[*end], link.line);
      link.both_ways = link.both_ways || (!directed_ && !own_direction_[i]);
    }
    nodes_.use_labels();
    edges_.finish();
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { text_.fail(text_.line_at(at_), cause); }

  /// The next character after blanks and comments, or 0 at the end.
  char peek() {
    for (; at_ < all_.size(); ++at_) {
      if (all_[at_] == '#')
        at_ = std::min(all_.find_first_of("\r\n", at_), all_.size() - 1);
      else if (static_cast<unsigned char>(all_[at_]) > ' ')
        return all_[at_];
    }
    return '\0';
  }

  bool opens_list() { return peek() == '['; }

  std::string_view word() {
    const std::size_t start = at_;
    while (at_ < all_.size() && static_cast<unsigned char>(all_[at_]) > ' ' && all_[at_] != '[' &&
           all_[at_] != ']' && all_[at_] != '"')
      ++at_;
    return all_.substr(start, at_ - start);
  }

  std::string scalar() {
    if (peek() != '"') {
      const std::string_view value = word();
      if (value.empty())
        fail(at_ == all_.size() ? "the file is cut short: a key has no value"
                                : "expected a number or a string");
      // Some versions of NetworkX write a NumPy number as NP.FLOAT64(0.5).
      const bool wrapped = value.ends_with(')') && lower_case(value.substr(0, 3)) == "np.";
      const std::size_t open = wrapped ? value.find('(') + 1 : 0;
      return std::string(value.substr(open, value.size() - open - (wrapped ? 1 : 0)));
    }
    const std::size_t close = all_.find('"', at_ + 1);
    if (close == std::string_view::npos) fail("a quotation mark opens a string and none closes it");
    const std::size_t open = std::exchange(at_, close + 1);
    return without_entities(all_.substr(open + 1, close - open - 1));
  }

  /// Calls `item` with each key in lower case; it must take the value. The file is the list at depth 0.
  void read_list(std::size_t depth, const std::function<void(std::string_view)>& item) {
    if (depth > limits::nesting)
      text_.fail_limit(text_.line_at(at_), "the nesting", limits::nesting, "levels");
    if (depth > 0) ++at_;
    for (char next = peek(); next != (depth > 0 ? ']' : '\0'); next = peek()) {
      if (next == '\0') fail("the file is cut short: a '[' is never closed");
      if (++items_ % (1U << 16U) == 0) text_.poll(at_, all_.size());
      const std::string key = lower_case(word());
      if (key.empty() || (key[0] != '_' && key[0] < 'a' && static_cast<unsigned char>(key[0]) < 0x80))
        fail(fmt::format("expected a key, not {}", excerpt(key.empty() ? std::string(1, next) : key)));
      item(key);
    }
    if (depth > 0) ++at_;
  }

  void skip_value(std::size_t depth) {
    if (opens_list()) {
      read_list(depth + 1, [&](std::string_view /*key*/) { skip_value(depth + 1); });
    } else {
      scalar();
    }
  }

  bool truth() {
    const std::string value = lower_case(scalar());
    if (!is_among(value, "0 1 true false")) fail(fmt::format("'directed' is {}, not 0 or 1", excerpt(value)));
    return value == "1" || value == "true";
  }

  void read_graph_item(std::string_view key) {
    if (key == "directed") {
      directed_ = truth();
    } else if (key == "node" && opens_list()) {
      read_node();
    } else if (key == "edge" && opens_list()) {
      read_edge();
    } else {
      skip_value(1);
    }
  }

  void read_node() {
    const std::uint64_t line = text_.line_at(at_);
    std::optional<std::string> id;
    std::string label;
    std::string name;
    bool frame = false;
    read_list(2, [&](std::string_view key) {
      if (opens_list()) return skip_value(2);
      const std::string value = scalar();
      if (key == "id") id = value;
      if (key == "label") label = value;
      if (key == "name") name = value;
      if (key == "isgroup") frame = value == "1";
    });
    if (!id) text_.fail(line, "the node has no id");
    nodes_.declare(*id, label.empty() ? name : label, line, frame);
  }

  void read_edge() {
    const std::uint64_t line = text_.line_at(at_);
    std::optional<Vertex> source;
    std::optional<Vertex> target;
    std::optional<bool> directed;
    Look look;
    read_list(2, [&](std::string_view key) {
      if (key == "graphics" && opens_list()) {
        look = read_look();
      } else if (opens_list()) {
        read_list(3, [&](std::string_view inner) {
          if (opens_list() || !is_among(inner, "sign weight")) return skip_value(3);
          edges_.set(inner, scalar());
        });
      } else if (key == "source" || key == "target") {
        auto& end = key == "source" ? source : target;
        if (end) fail(fmt::format("the edge has a second {}", key));
        end = ends_.intern(scalar());
      } else if (key == "directed") {
        directed = truth();
      } else if (const std::string value = scalar();
                 !is_among(key, "id key root_index") && !look.take(key, value)) {
        edges_.set(key, value);
      }
    });
    if (!source || !target) text_.fail(line, "the edge needs a source and a target");
    const std::size_t added =
        edges_.add({.tail = *source, .head = *target, .line = line, .both_ways = directed == false}, look);
    own_direction_.insert(own_direction_.end(), added, directed.has_value());
  }

  /// yEd names the heads. Cytoscape numbers them, so they are only a style.
  Look read_look() {
    Look look{.head = "none"};
    bool has_heads = false;
    read_list(3, [&](std::string_view key) {
      if (opens_list()) return skip_value(3);
      const std::string value = scalar();
      if (key == "fill") look.color = value;
      if (is_among(key, "style source_arrow target_arrow")) look.style += value;
      if (key == "sourcearrow") look.tail = value;
      if (key == "targetarrow") look.head = value;
      has_heads = has_heads || is_among(key, "sourcearrow targetarrow");
    });
    if (!has_heads) look.head.clear();
    return look;
  }

  const Text& text_;
  std::string_view all_;
  std::size_t at_ = 0;
  std::uint64_t items_ = 0;
  GraphBuilder& builder_;
  DeclaredNodes nodes_;
  DrawnEdges edges_;
  Names ends_;                       // ids as edges give them, since nodes may come later
  std::vector<bool> own_direction_;  // Gephi puts `directed` on each edge
  bool directed_ = false;
};

}  // namespace

void read_gml(const Text& text, GraphBuilder& builder) { GmlReader(text, builder).read(); }

}  // namespace sglmy::detail
