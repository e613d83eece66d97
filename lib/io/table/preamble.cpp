#include "io/table/preamble.hpp"

#include <algorithm>

namespace sglmy::detail {

Preamble read_preamble(Rows& rows) {
  constexpr std::size_t comments_kept = 8;
  Preamble preamble;
  Rows ahead = rows;
  ahead.set_delimiter(' ');
  for (std::size_t count = 1; !rows.is_grid() && ahead.next_line() && ahead.is_comment(); ++count) {
    const std::string_view line = ahead.raw();
    if (line.starts_with(vertex_tag)) {
      ahead.split(vertex_tag.size());
      if (ahead.cells().size() != 1) ahead.fail("a '# Vertex:' comment needs one name");
      preamble.vertices.push_back(ahead.cells()[0], ahead.origin());
      rows = ahead;
      continue;
    }
    if (preamble.comments.size() == comments_kept) preamble.comments.erase(preamble.comments.begin());
    preamble.comments.push_back(ahead);
    if (line.starts_with("# Undirected graph:") || line.starts_with("# Undirected graph ("))
      preamble.undirected = true;
    if (count == 2 && line.starts_with("# GMT ")) preamble.adjacency_list = ahead.line();
    Rows comment = ahead;
    if (!comment.try_split(1) || comment.cells().empty()) continue;
    const Cells& cells = comment.cells();
    if (line[0] == '%' && count == 1 && is_among(cells[0], "sym asym bip")) {
      preamble.konect = true;
      preamble.bipartite = cells[0] == "bip";
      preamble.undirected = cells[0] != "asym";
      preamble.dynamic = cells.size() > 1 && cells[1] == "dynamic";
    } else if (preamble.konect && count == 2) {
      preamble.rows = whole_number(cells[0]);
      for (std::size_t i = 1; preamble.rows && i < std::min<std::size_t>(cells.size(), 3); ++i)
        preamble.vertex_counts.at(i - 1) = whole_number(cells[i]).value_or(0);
    } else if (cells.size() == 4 && cells[0] == "Nodes:" && cells[2] == "Edges:") {
      // SNAP's count of nodes is often not that of the ids in the file.
      preamble.rows = whole_number(cells[3]);
    }
  }
  return preamble;
}

char name_mark(std::string_view text) {
  for (const char mark : {'#', '%'}) {
    for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at + 1)) {
      if (at == 0 || !is_marked_name(text.substr(at))) continue;
      constexpr std::size_t longest_name = 200;
      std::string_view before = text.substr(0, at).substr(at - std::min(at, longest_name));
      before.remove_prefix(before.find_last_of("\r\n") + 1);
      if (before.empty() || std::string_view(" \t,;").find(before.back()) == std::string_view::npos) continue;
      const bool tabbed = before.back() == '\t';
      // Among the labels of a matrix, after its empty corner.
      if (before.size() == at && before.front() == before.back() && before.back() != ' ') return mark;
      before = trimmed(before);
      if (before.empty() || (starts_with_comment_mark(before) && !is_marked_name(before)) || before == "//")
        continue;
      const std::size_t gap =
          before.find_first_of(tabbed || before.back() == ',' || before.back() == ';' ? "\t,;" : " \t,;");
      if (gap == std::string_view::npos || gap + 1 == before.size()) return mark;
    }
  }
  return '\0';
}

}  // namespace sglmy::detail
