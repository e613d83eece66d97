// A graph itself: how it was read, its balance, and its switchings.
#include "report/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace sglmy::detail {
namespace {

std::vector<Component> largest_first(const Graph& graph) {
  std::vector<Component> found = components(graph);
  std::ranges::stable_sort(found, std::greater(), [](const Component& c) { return c.vertices.size(); });
  return found;
}

std::uint64_t arrows_in(const Graph& graph, const Component& component) {
  std::uint64_t count = 0;
  for (const Vertex v : component.vertices) count += graph.arrows_from(v).size();
  return count;
}

std::vector<Vertex> side_of(const Component& component, int side) {
  std::vector<Vertex> vertices;
  for (std::size_t i = 0; i < component.sides.size(); ++i)
    if (component.sides[i] == side) vertices.push_back(component.vertices[i]);
  return vertices;
}

std::uint64_t count_balanced(const std::vector<Component>& found) {
  return static_cast<std::uint64_t>(std::ranges::count(found, true, &Component::balanced));
}

/// Such as `0 -(+)→ 1 ←(-)- 2 -(+)→ 0`.
std::string negative_cycle_text(const Graph& graph, const std::vector<Arrow>& cycle) {
  constexpr std::size_t longest = 40;
  const bool edges = graph.is_undirected();
  Vertex at = cycle.front().tail;
  std::string text = name_text(graph.names()[at]);
  for (std::size_t i = 0; i < std::min(longest, cycle.size()); ++i) {
    const bool along = cycle[i].tail == at;
    at = along ? cycle[i].head : cycle[i].tail;
    text += fmt::format(" {}({}){} {}", along || edges ? "—" : "←", cycle[i].sign > 0 ? '+' : '-',
                        along && !edges ? "→" : "—", name_text(graph.names()[at]));
  }
  return cycle.size() > longest ? text + " … and " + counted(cycle.size() - longest, "more step") : text;
}

/// As a shell reads it back.
std::string shell_word(const std::string& word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("+,-./:=_").find(static_cast<char>(c)) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return word;
  const bool escaped = printable(word) != word;
  std::string quoted;
  for (const char c : word) {
    if (escaped && (c == '\'' || c == '\\')) quoted += '\\';
    quoted += c;
    if (!escaped && c == '\'') quoted += "\\''";
  }
  return (escaped ? "$'" : "'") + printable(quoted) + '\'';
}

std::string reading_text(const ReadResult& read) {
  TextRows rows{{"format", fmt::format("{}, {}, {}", read.format, read.encoding,
                                       read.graph.is_undirected() ? "undirected" : "directed")}};
  if (!read.source_column.empty()) rows.push_back({"source column", printable(read.source_column)});
  if (!read.target_column.empty()) rows.push_back({"target column", printable(read.target_column)});
  const std::string signs = printable(read.sign_column);
  if (!read.source_column.empty())
    rows.push_back({"sign column", signs.empty() ? "none, so every arrow is positive" : signs});
  else if (!signs.empty())
    rows.push_back({"signs from", signs});
  if (!read.weight_column.empty()) rows.push_back({"weights from", printable(read.weight_column)});
  rows.push_back({"dropped", fmt::format("{}, {} of unknown sign", counted(read.loops, "loop"),
                                         counted(read.unknown_signs, "row"))});
  rows.push_back({"merged", counted(read.repeats, "repeat")});
  if (read.conflicts > 0)
    rows.push_back({"settled", counted(read.conflicts, "pair") + " with both signs, by --conflicts"});
  std::string flags;
  for (const std::string& word : read.flags) flags.append(flags.empty() ? "" : " ") += shell_word(word);
  if (!flags.empty()) rows.push_back({"with no guess", flags});
  return table_text("ll", rows);
}

std::string component_text(const Graph& graph, const Component& component, std::size_t number) {
  const std::string heading =
      fmt::format("\nComponent {}: {}, {}", number, counted(component.vertices.size(), "vertex", "vertices"),
                  counted(arrows_in(graph, component), "arrow"));
  if (component.balanced)
    return heading + ", balanced, so its cover splits\n" +
           table_text("ll", {{"one side", vertices_text(graph, side_of(component, 1))},
                             {"other side", vertices_text(graph, side_of(component, -1))}});
  return heading + ", unbalanced, so its cover is connected\n" +
         table_text("ll", {{"vertices", vertices_text(graph, component.vertices)},
                           {"negative cycle", negative_cycle_text(graph, component.negative_cycle)}});
}

Json component_json(const Graph& graph, const Component& component) {
  const auto name = [&graph](Vertex v) { return Json(graph.names()[v]); };
  const auto signed_arrow = [&name](const Arrow& a) {
    return Json::array({name(a.tail), name(a.head), a.sign});
  };
  Json json = Json::object({{"vertices", Json::array(component.vertices, name)},
                            {"arrows", arrows_in(graph, component)},
                            {"balanced", component.balanced}});
  if (component.balanced)
    json.add("bipartition", Json::array({Json::array(side_of(component, 1), name),
                                         Json::array(side_of(component, -1), name)}));
  else
    json.add("negative_cycle", Json::array(component.negative_cycle, signed_arrow));
  return json;
}

}  // namespace

std::string info_text(const ReadResult& read) {
  const std::vector<Component> found = largest_first(read.graph);
  constexpr std::size_t most_shown = 10;
  const std::uint64_t balanced = count_balanced(found);
  std::string text = fmt::format("{}\n{}: {} balanced, {} unbalanced\n", reading_text(read),
                                 counted(found.size(), "component"), balanced, found.size() - balanced);
  const std::size_t shown = std::min(most_shown, found.size());
  for (std::size_t i = 0; i < shown; ++i) text += component_text(read.graph, found[i], i + 1);
  if (shown < found.size())
    text += fmt::format("\n… and {}, none of them larger; --json lists everything\n",
                        counted(found.size() - shown, "more component"));
  return text;
}

Json info_json(const ReadResult& read) {
  const std::vector<Component> found = largest_first(read.graph);
  const Graph& graph = read.graph;
  const auto column = [](const std::string& name) { return name.empty() ? Json() : Json(name); };
  const std::uint64_t balanced = count_balanced(found);
  return Json::object({{"vertices", graph.vertex_count()},
                       {"arrows", graph.arrows().size()},
                       {"negative_arrows", negative_arrows(graph)},
                       {"undirected", graph.is_undirected()},
                       {"format", read.format},
                       {"encoding", read.encoding},
                       {"source_column", column(read.source_column)},
                       {"target_column", column(read.target_column)},
                       {"sign_column", column(read.sign_column)},
                       {"weight_column", column(read.weight_column)},
                       {"flags", read.flags},
                       {"loops", read.loops},
                       {"unknown_signs", read.unknown_signs},
                       {"repeats", read.repeats},
                       {"conflicts", read.conflicts},
                       {"warnings", read.warnings},
                       {"balanced", balanced == found.size()},
                       {"balanced_components", balanced},
                       {"components", Json::array(found, [&graph](const Component& c) {
                          return component_json(graph, c);
                        })}});
}

std::string switching_text(const Graph& graph, const Switching& eta) {
  std::vector<Vertex> negative;
  for (Vertex v = 0; v < eta.size(); ++v)
    if (eta[v] < 0) negative.push_back(v);
  return negative.empty() ? "η = +1 everywhere" : "η = -1 on " + vertices_text(graph, negative);
}

Json switching_json(const Graph& graph, const Switching& eta) {
  Json json = Json::object();
  for (Vertex v = 0; v < eta.size(); ++v) json.add(graph.names()[v], eta[v]);
  return json;
}

Json equivalence_json(const Graph& from, const std::optional<Switching>& eta) {
  Json json = Json::object({{"equivalent", eta.has_value()}});
  return eta ? json.add("switching", switching_json(from, *eta)) : json;
}

}  // namespace sglmy::detail
