// The edge list that NetworkX writes by default: `a b {'weight': -1}`.
#include "io/network/attributes.hpp"
#include "io/network/execute.hpp"

namespace sglmy::detail {
namespace {

/// Where the dictionary at the end of a line starts.
std::size_t dict_start(std::string_view line) {
  if (!line.ends_with('}')) return std::string_view::npos;
  const std::size_t at = line.ends_with("{}") ? line.size() - 2 : std::min(line.find("{'"), line.find("{\""));
  const bool separate = at != std::string_view::npos && at > 0 &&
                        std::string_view(" \t,;").find(line[at - 1]) != std::string_view::npos;
  return separate ? at : std::string_view::npos;
}

/// Takes the text up to the first `stop` that is outside quotes and brackets.
std::string_view take_until(std::string_view& text, char stop) {
  std::size_t depth = 0;
  char quote = '\0';
  std::size_t at = 0;
  for (; at < text.size() && (text[at] != stop || depth != 0 || quote != '\0'); ++at) {
    const char c = text[at];
    if (quote != '\0') {
      if (c == '\\') ++at;
      if (c == quote) quote = '\0';
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if ((c == ')' || c == ']' || c == '}') && depth > 0) {
      --depth;
    }
  }
  const std::string_view taken = text.substr(0, at);
  text.remove_prefix(std::min(at + 1, text.size()));
  return trimmed(taken);
}

/// -1 from `np.int64(-1)`, and + from `'+'`.
std::string_view python_value(std::string_view text) {
  if (const std::size_t open = text.find('(');
      text.starts_with("np.") && text.ends_with(')') && open != std::string_view::npos)
    text = text.substr(open + 1, text.size() - open - 2);
  const bool quoted = text.size() > 1 && (text[0] == '\'' || text[0] == '"') && text.back() == text[0];
  return quoted ? text.substr(1, text.size() - 2) : text;
}

}  // namespace

bool starts_with_dict_row(Rows rows) {
  while (rows.next_line())
    if (!rows.is_comment())
      return dict_start(trimmed(rows.raw())) != std::string_view::npos &&
             !trimmed(rows.raw()).starts_with('{');
  return false;
}

void execute_dicts(Rows rows, GraphBuilder& builder) {
  AttributedEdges edges(builder);
  while (rows.next_line()) {
    if (rows.is_comment()) continue;
    const std::string_view line = trimmed(rows.raw());
    const std::size_t dict = dict_start(line);
    if (dict == std::string_view::npos) rows.fail("the row does not end in a dictionary, as the first does");
    const char delimiter = line[dict - 1];
    const std::string_view ends = trimmed(line.substr(0, dict - 1));
    std::size_t gap = ends.find(delimiter);
    if (ends.starts_with('(')) {  // a tuple, as in a grid
      std::string_view rest = ends;
      gap = take_until(rest, delimiter).size();
    }
    const std::string_view source = trimmed(ends.substr(0, gap));
    const std::string_view target = gap < ends.size() ? trimmed(ends.substr(gap + 1)) : "";
    if (source.empty() || target.empty() ||
        (target[0] != '(' && target.find(delimiter) != std::string_view::npos))
      rows.fail(
          "there must be exactly two names before the dictionary; names with spaces need another delimiter");
    for (std::string_view rest = line.substr(dict + 1, line.size() - dict - 2); !rest.empty();) {
      const std::string_view key = python_value(take_until(rest, ':'));
      edges.set(key, python_value(take_until(rest, ',')));
    }
    edges.add({.tail = builder.vertex(source), .head = builder.vertex(target), .line = rows.line()});
  }
  edges.finish();
}

}  // namespace sglmy::detail
