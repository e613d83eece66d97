// Node-link JSON, as NetworkX and D3 have it; Cytoscape's variant with `elements` and `data`; and that of
// Gephi and Graphology, with `key`, `attributes` and `options`.
#include <sglmy/limits.hpp>

#include "base/escape.hpp"
#include "base/number.hpp"
#include "io/formats/drawing.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/nodes.hpp"

#include <fmt/format.h>
#include <simdjson.h>

#include <algorithm>
#include <array>
#include <utility>

namespace sglmy::detail {
namespace {

namespace json = simdjson::ondemand;

/// The on-demand parser is used because it leaves numbers as they are written.
class NodeLinkReader {
 public:
  NodeLinkReader(const Text& text, GraphBuilder& builder)
      : text_(text), builder_(builder), nodes_(builder), edges_(builder), ends_(text) {}

  void read() {
    constexpr std::size_t bytes_per_byte = 7;  // a padded copy, an index, and the unescaped strings
    text_.hold(bytes_per_byte * text_.view().size());
    padded_ = simdjson::padded_string(text_.view());
    try {
      json::parser parser;
      json::document document = parser.iterate(padded_);
      if (document.is_scalar()) text_.fail(0, "node-link JSON is an object with 'nodes' and 'edges'");
      if (document.type() == json::json_type::object) {
        read_top(document.get_value(), 1);
      } else {  // the rows of a table, which are arrows as in an edge list
        has_edges_ = true;
        directed_ = true;
        for (auto edge : document.get_array()) read_edge(edge.value());
      }
      if (const char* rest = nullptr; document.current_location().get(rest) == simdjson::SUCCESS)
        text_.fail(text_.line_at(static_cast<std::size_t>(rest - padded_.data())),
                   "there is more after the JSON object");
    } catch (const simdjson::simdjson_error& error) {
      const bool punctuation = error.error() == simdjson::TAPE_ERROR;
      text_.fail(at_ == 0 ? 0 : line(),
                 fmt::format("the JSON is malformed or cut short: {}",
                             punctuation ? "a comma, a colon or a bracket is missing or out of place"
                                         : error.what()));
    }
    if (!has_edges_) text_.fail(0, "there is no array 'edges' or 'links', as node-link JSON needs");
    const ReadOptions& options = builder_.options();
    if (!directed_ && from_graphology_) directed_ = true;
    if (!directed_ && std::ranges::count(own_direction_, false) != 0 && !options.directed &&
        !options.undirected)
      builder_.warn(0, fmt::format("there is no key 'directed', so the graph was taken as {}; --directed or "
                                   "--undirected settles it",
                                   from_cytoscape_ ? "directed" : "undirected"));
    const bool undirected = !directed_.value_or(from_cytoscape_);
    if (undirected) builder_.declare_undirected();
    resolve_ends(undirected);
    nodes_.use_labels();
    edges_.finish();
  }

 private:
  [[nodiscard]] std::uint64_t line() const { return text_.line_at(at_); }

  /// Notes the place of a value, and returns its first character.
  char enter(json::value& value, std::size_t depth) {
    const std::string_view token = value.raw_json_token();
    const auto at = static_cast<std::size_t>(token.data() - padded_.data());
    if (at >> 20U != at_ >> 20U) text_.poll(at, padded_.size());
    at_ = at;
    if (depth > limits::nesting) text_.fail_limit(line(), "the nesting", limits::nesting, "levels");
    return token.empty() ? '\0' : token[0];
  }

  /// A string's content, or a number or literal as written. NetworkX writes a tuple as an array: "(0, 1)".
  std::string as_text(json::value value, std::size_t depth) {
    const char first = enter(value, depth);
    if (first == '"') return std::string(std::string_view(value.get_string()));
    if (first != '[' && first != '{') {
      const std::string_view token = trimmed(value.raw_json_token());
      if (!is_among(token, "true false null NaN") && !parse_number(token))
        text_.fail(line(), fmt::format("the JSON is malformed: {} is not a value", excerpt(token)));
      return std::string(token);
    }
    std::string out;
    const auto append = [&](json::value item) {
      out += (out.empty() ? "" : ", ") + as_text(item, depth + 1);
    };
    if (first == '[') {
      for (auto item : value.get_array()) append(item.value());
    } else {
      for (auto field : value.get_object()) append(field.value());
    }
    return first == '[' ? "(" + out + ")" : "{" + out + "}";
  }

  using Visit = std::function<void(std::string_view key, json::value value)>;

  void each_field(json::value object, std::size_t depth, const Visit& visit) {
    if (enter(object, depth) != '{') text_.fail(line(), "expected an object");
    for (auto field : object.get_object()) {
      const std::string_view key = field.unescaped_key();
      json::value value = field.value();
      if (depth > 2 && is_among(key, "data attributes attrs metadata properties") &&
          enter(value, depth) == '{') {
        ++wrappers_;
        each_field(value, depth + 1, visit);
        --wrappers_;
      } else {
        visit(key, value);
      }
    }
  }

  void read_top(json::value top, std::size_t depth) {
    each_field(top, depth, [&](std::string_view key, json::value value) {
      const char first = enter(value, depth);
      if (key == "elements" && first == '{' && depth == 1) {
        from_cytoscape_ = true;
        read_top(value, 2);
      } else if (key == "nodes" && first == '[') {
        if (std::exchange(has_nodes_, true)) text_.fail(line(), "there is a second array of nodes");
        for (auto node : value.get_array()) read_node(node.value());
      } else if ((key == "edges" || key == "links") && first == '[') {
        if (std::exchange(has_edges_, true)) text_.fail(line(), "there is a second array of edges");
        for (auto edge : value.get_array()) read_edge(edge.value());
      } else if (key == "options" && first == '{') {
        each_field(value, depth + 1, [&](std::string_view option, json::value given) {
          const std::string said = as_text(given, depth + 2);
          if (option == "type" && is_among(said, "directed undirected mixed"))
            directed_ = said != "undirected";
        });
      } else if (const std::string said = as_text(value, depth + 1); key == "directed") {
        if (!is_among(said, "true false 1 0"))
          text_.fail(line(), fmt::format("'directed' is {}, not true or false", excerpt(said)));
        directed_ = is_among(said, "true 1");
      }
    });
  }

  void read_node(json::value node) {
    std::optional<std::string> id;
    std::optional<std::string> name;
    std::optional<std::string> key;
    std::optional<std::string> label;
    bool only_key = true;  // beside its attributes
    if (enter(node, 3) != '{') {
      id = as_text(node, 3);
    } else {
      each_field(node, 3, [&](std::string_view field, json::value value) {
        const std::string said = as_text(value, 4);
        if (field == "id") id = said;
        if (field == "name") name = said;
        if (field == "label" && said != "null") label = said;
        if (field == "key" && wrappers_ == 0) key = said;
        only_key = only_key && (field == "key" || wrappers_ != 0);
      });
    }
    if (key && only_key) {
      from_graphology_ = true;
      return nodes_.declare(*key, label.value_or(name.value_or("")), line());
    }
    nodes_.declare(id.value_or(name.value_or(key.value_or(std::to_string(builder_.names().size())))),
                   from_cytoscape_ ? name.value_or("") : "", line());
  }

  void read_edge(json::value edge) {
    const bool is_row = enter(edge, 3) == '[';
    const std::uint64_t start = line();
    const ReadOptions& options = builder_.options();
    const auto names = [](std::string_view key, const std::string& given, std::string_view usual) {
      return given.empty() ? is_among(key, usual) : key == given;
    };
    std::optional<Vertex> source;
    std::optional<Vertex> target;
    std::optional<bool> directed;
    Look look;
    const Visit take = [&](std::string_view key, json::value value) {
      const bool is_source = names(key, options.source_column, "source from");
      const bool is_string = enter(value, 4) == '"';
      const std::string said = as_text(value, 4);
      if (is_source || names(key, options.target_column, "target to")) {
        auto& end = is_source ? source : target;
        if (end && (wrappers_ != 0 || !is_among(key, "source target"))) return;
        if (!is_string && said == "null") text_.fail(line(), fmt::format("{} is null", excerpt(key)));
        end = ends_.intern(said);
        positional_ = positional_ && !is_string;
      } else if (is_among(key, "directed undirected") && is_among(said, "true false")) {
        directed = (key == "directed") == (said == "true");
      } else if (key != "key" && key != "id" && !look.take(key, said)) {
        edges_.set(key, said);
      }
    };
    if (is_row) {
      constexpr std::array<std::string_view, 3> keys = {"source", "target", "weight"};
      std::size_t count = 0;
      for (auto item : edge.get_array()) {
        if (count == keys.size())
          text_.fail(start, "an edge that is an array has a source, a target and at most a sign");
        json::value value = item.value();
        if (count == 2 && enter(value, 4) == '{') {
          each_field(value, 4, take);
        } else {
          take(keys[count], value);
        }
        ++count;
      }
    } else {
      each_field(edge, 3, take);
    }
    if (!source || !target)
      text_.fail(
          start,
          "the edge needs a 'source' and a 'target'; --source-column and --target-column name other keys");
    edges_.add({.tail = *source, .head = *target, .line = start, .both_ways = directed == false}, look);
    own_direction_.push_back(directed.has_value());
  }

  /// An end is a node's id. In older files, whose ids are not numbers, it is the node's position.
  void resolve_ends(bool undirected) {
    const Names& nodes = builder_.names();
    for (std::size_t v = 0; v < nodes.size() && positional_; ++v) positional_ = !whole_number(nodes[v]);
    for (std::size_t i = 0; i < own_direction_.size(); ++i) {
      Link& link = edges_.links()[i];
      if (!own_direction_[i]) link.both_ways = undirected;
      for (Vertex* end : {&link.tail, &link.head}) {
        const std::string_view id = ends_[*end];
        if (const auto position = whole_number(id);
            has_nodes_ && positional_ && position && *position < nodes.size()) {
          *end = static_cast<Vertex>(*position);
        } else {
          *end = has_nodes_ ? nodes_.vertex(id, link.line) : builder_.vertex(id);
        }
      }
    }
  }

  const Text& text_;
  GraphBuilder& builder_;
  DeclaredNodes nodes_;
  DrawnEdges edges_;
  std::vector<bool> own_direction_;
  Names ends_;  // ids as edges give them, since nodes may come later
  simdjson::padded_string padded_;
  std::size_t at_ = 0;
  std::optional<bool> directed_;
  bool has_nodes_ = false;
  bool has_edges_ = false;
  bool from_cytoscape_ = false;
  bool from_graphology_ = false;
  bool positional_ = true;
  int wrappers_ = 0;  // objects such as `attributes` around the field that is being read
};

}  // namespace

void read_node_link(const Text& text, GraphBuilder& builder) { NodeLinkReader(text, builder).read(); }

}  // namespace sglmy::detail
