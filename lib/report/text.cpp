#include "report/text.hpp"

#include "base/json.hpp"
#include "io/file/source.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

std::size_t code_points(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; }));
}

std::string lifted_text(const std::vector<std::string>& names, LiftedVertex lifted) {
  return name_text(names[lifted.vertex]) + (lifted.sheet > 0 ? '+' : '-');
}

}  // namespace

std::string name_text(const std::string& name) {
  const bool plain =
      !name.empty() && name.find_first_of(" ,\"\\[]{}") == std::string::npos && printable(name) == name;
  return plain ? name : printable(Json(name).text());
}

std::string chain_text(const std::vector<std::string>& names, const Chain& chain) {
  std::string text;
  for (const auto& [coefficient, path] : chain) {
    const bool negative = coefficient < 0;
    if (!text.empty())
      text += negative ? " - " : " + ";
    else if (negative)
      text = "-";
    if (const std::string size = coefficient.str().substr(negative ? 1 : 0); size != "1") text += size + ' ';
    for (std::size_t i = 0; i < path.size(); ++i)
      text.append(i == 0 ? "[" : " ") += lifted_text(names, path[i]);
    text += ']';
  }
  return text.empty() ? "0" : text;
}

std::string cycle_text(const std::vector<std::string>& names, const Chain& cycle) {
  std::string text;
  LiftedVertex start;
  LiftedVertex at;
  for (const auto& [coefficient, path] : cycle) {
    if (cycle.size() < 2 || path.size() != 2 || abs(coefficient) != 1) return chain_text(names, cycle);
    const bool along = coefficient > 0;
    if (const LiftedVertex from = path[along ? 0 : 1]; text.empty() || from != at) {
      if (at != start) return chain_text(names, cycle);
      text.append(text.empty() ? "" : ";  ") += lifted_text(names, start = from);
    }
    text.append(along ? " → " : " ← ") += lifted_text(names, at = path[along ? 1 : 0]);
  }
  return text.empty() ? "0" : text;
}

std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", singular);
  return plural.empty() ? fmt::format("{} {}s", count, singular) : fmt::format("{} {}", count, plural);
}

std::string tuple_text(const std::vector<std::uint64_t>& numbers) {
  std::string text;
  for (const std::uint64_t number : numbers) text.append(text.empty() ? "" : ", ") += std::to_string(number);
  return '(' + text + ')';
}

std::string list_text(std::size_t count, const std::function<std::string(std::size_t)>& item) {
  constexpr std::size_t longest = 20;
  const std::size_t shown = count <= longest ? count : longest / 2;
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) text.append(i == 0 ? "" : ", ") += item(i);
  return shown == count ? text : fmt::format("{}, … and {} more", text, count - shown);
}

std::string vertices_text(const Graph& graph, const std::vector<Vertex>& vertices) {
  return '{' +
         list_text(vertices.size(), [&](std::size_t i) { return name_text(graph.names()[vertices[i]]); }) +
         '}';
}

std::string convention_text(const std::string& ring, bool regular) {
  return fmt::format("over {}, {} convention", ring, regular ? "regular" : "non-regular");
}

std::uint64_t negative_arrows(const Graph& graph) {
  return static_cast<std::uint64_t>(std::ranges::count(graph.arrows(), -1, &Arrow::sign));
}

std::string summary_line(const std::string& file, const Graph& graph) {
  const std::uint64_t arrows = graph.arrows().size();
  const std::uint64_t negative = negative_arrows(graph);
  std::string line =
      fmt::format("{}: {}, {} ({} negative)", input_name(file),
                  counted(graph.vertex_count(), "vertex", "vertices"), counted(arrows, "arrow"), negative);
  if (graph.is_undirected())
    line += fmt::format(", from {} ({} negative)", counted(arrows / 2, "edge"), negative / 2);
  return line + '\n';
}

std::string table_text(std::string_view alignment, const TextRows& rows) {
  std::vector<std::size_t> widths(alignment.size());
  for (const auto& row : rows)
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], code_points(row[j]));
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      const std::string padding(widths[j] - code_points(row[j]), ' ');
      text += "  " + (alignment[j] == 'r' ? padding + row[j] : row[j] + padding);
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

}  // namespace sglmy::detail
