// Chains with floating-point coefficients: a table of paths, or a matrix of coordinates.
#include <sglmy/crosscheck.hpp>
#include <sglmy/error.hpp>

#include "base/escape.hpp"
#include "io/formats/mtx.hpp"
#include "io/results/float_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace sglmy::detail {
namespace {

using TextCells = std::vector<std::string>;

// What each column of a table of paths holds.
struct PathLayout {
  std::optional<std::size_t> chain;       // Which chain the row belongs to.
  std::vector<std::size_t> path;          // A column for each vertex, or one for the whole path.
  std::vector<std::size_t> coefficients;  // Without `chain`, each is a chain.
  TextCells labels;
  std::size_t width = 0;
};

// The names in "a b c", "a->b->c", "a → b → c" or "(a, b, c)". With arrows or commas they may hold blanks.
std::vector<std::string_view> names_in_cell(std::string_view cell) {
  if ((cell.starts_with('(') && cell.ends_with(')')) || (cell.starts_with('[') && cell.ends_with(']'))) {
    cell = cell.substr(1, cell.size() - 2);
  }
  std::string_view separator = " ";
  for (const std::string_view mark : {",", ">", "→", "->"}) {
    if (cell.find(mark) != std::string_view::npos) separator = mark;
  }
  std::vector<std::string_view> names;
  for (std::size_t at = 0; at <= cell.size();) {
    const std::size_t end = std::min(cell.find(separator, at), cell.size());
    std::string_view name = trimmed(cell.substr(at, end - at));
    if (name.size() > 2 && name.starts_with('\'') && name.ends_with('\''))
      name = name.substr(1, name.size() - 2);
    if (!name.empty()) names.push_back(name);
    at = end + separator.size();
  }
  return names;
}

class PathTableReader {
 public:
  PathTableReader(const Text& text, const Graph& graph, std::size_t length)
      : text_(text), graph_(graph), length_(length) {
    table_ =
        read_float_table(text, [this](std::string_view cell) { return is_vertex(cell) || is_path(cell); });
  }

  std::vector<FloatChain> read() {
    auto& rows = table_.rows;
    std::optional<PathLayout> layout = header_layout(table_.comment);
    auto body = rows.begin();
    for (; body != rows.end(); ++body) {
      if (auto header = header_layout(body->cells)) {
        layout = std::move(header);
      } else if (is_data(body->cells)) {
        break;
      }
    }
    const std::span<const FloatTable::Row> data(body, rows.end());
    if (!layout && !data.empty()) layout = guessed_layout(data);
    return layout ? chains(*layout, data) : as_chains(numeric_columns(text_, std::move(table_), false));
  }

  static std::vector<FloatChain> as_chains(FloatColumns columns) {
    std::vector<FloatChain> chains;
    for (auto& column : columns) chains.push_back({{}, std::move(column), std::to_string(chains.size() + 1)});
    return chains;
  }

 private:
  [[nodiscard]] bool is_vertex(std::string_view cell) const { return graph_.find(cell).has_value(); }

  [[nodiscard]] bool is_path(std::string_view cell) const {
    const auto names = names_in_cell(cell);
    return names.size() == length_ && std::ranges::all_of(names, [&](auto name) { return is_vertex(name); });
  }

  // A title or an unknown header has no vertex, and does not end in a number.
  [[nodiscard]] bool is_data(const TextCells& cells) const {
    if (cells.front().empty()) return false;
    return resembles_float(cells.front()) || (cells.size() > 1 && resembles_float(cells.back())) ||
           std::ranges::any_of(cells, [&](const auto& cell) { return is_vertex(cell) || is_path(cell); });
  }

  // Which vertex of a path the column of that name holds.
  [[nodiscard]] std::optional<std::size_t> place_in_path(std::string_view word) const {
    if (word == "path" || (length_ == 1 && is_among(word, "vertex node"))) return 0;
    if (length_ == 2 && is_among(word, "source from tail")) return 0;
    if (length_ == 2 && is_among(word, "target to head")) return 1;
    const auto place = word.starts_with('v') ? whole_number(word.substr(1)) : std::nullopt;
    return place && *place < length_ ? place : std::nullopt;
  }

  [[nodiscard]] std::optional<PathLayout> header_layout(const TextCells& cells) const {
    PathLayout layout;
    layout.width = cells.size();
    std::map<std::size_t, std::size_t> columns;  // Of each place in the path.
    bool whole_path = false;
    for (std::size_t j = 0; j < cells.size(); ++j) {
      const std::string word = lower_case(cells[j]);
      if (is_among(word, "chain cycle vector") && !layout.chain) {
        layout.chain = j;
      } else if (const auto place = place_in_path(word); place && columns.emplace(*place, j).second) {
        whole_path = whole_path || word == "path";
      } else if (!word.empty() && !is_among(word, "index row")) {
        layout.coefficients.push_back(j);
        layout.labels.push_back(cells[j]);
      }
    }
    if (columns.size() != (whole_path ? 1 : length_)) return std::nullopt;
    for (const auto& entry : columns) layout.path.push_back(entry.second);
    // Vertices may well be called v0 and v1.
    const bool could_be_data = resembles_float(cells.back()) &&
                               std::ranges::all_of(layout.path, [&](auto j) { return is_vertex(cells[j]); });
    if (could_be_data) return std::nullopt;
    // In "path, vector" the second word heads the coefficients.
    if (layout.chain > layout.path.back() && layout.coefficients.empty()) {
      layout.coefficients.push_back(*std::exchange(layout.chain, std::nullopt));
      layout.labels.push_back(cells[layout.coefficients.back()]);
    }
    return layout;
  }

  static PathLayout plain_layout(bool chain, std::size_t path_cells, std::size_t width) {
    PathLayout layout;
    layout.width = width;
    if (chain) layout.chain = 0;
    for (std::size_t j = chain ? 1 : 0; j < width; ++j) {
      if (layout.path.size() < path_cells) {
        layout.path.push_back(j);
      } else {
        layout.coefficients.push_back(j);
        layout.labels.push_back(std::to_string(layout.coefficients.size()));
      }
    }
    return layout;
  }

  // None for a matrix of coordinates.
  [[nodiscard]] std::optional<PathLayout> guessed_layout(std::span<const FloatTable::Row> data) const {
    const TextCells& first = data.front().cells;
    const auto numeric = [](const auto& row) { return std::ranges::all_of(row.cells, resembles_float); };
    const bool all_numbers = std::ranges::all_of(data, numeric);
    for (const bool chain : {false, true}) {
      for (const std::size_t path_cells : {length_, std::size_t{1}}) {
        const PathLayout layout = plain_layout(chain, path_cells, first.size());
        if (layout.coefficients.empty() || (chain && layout.coefficients.size() > 1)) continue;
        if (!lists_paths(layout, all_numbers ? data : data.first(1), all_numbers)) continue;
        const auto whole = [](const auto& row) {
          return row.cells.back().find_first_of(".eE") == std::string::npos;
        };
        if (all_numbers && length_ == 1 && data.size() == graph_.vertex_count() &&
            std::ranges::all_of(data, whole)) {
          text_.fail(
              data.front().line,
              "a column may hold vertices or coordinates; add a header such as 'v0 coefficient', or use "
              "Matrix Market");
        }
        return layout;
      }
    }
    if (resembles_float(first.front()) && !std::ranges::any_of(first, [&](const auto& cell) {
          return !resembles_float(cell) && is_vertex(cell);
        })) {
      return std::nullopt;
    }
    return plain_layout(false, length_, first.size());  // Reading it will name the fault.
  }

  // Numbers pass for names only if, in `strict` terms, they spell distinct allowed paths.
  [[nodiscard]] bool lists_paths(const PathLayout& layout, std::span<const FloatTable::Row> data,
                                 bool strict) const {
    std::set<std::pair<std::string_view, Path>> seen;
    for (const auto& row : data) {
      if (row.cells.size() != layout.width) return false;
      const auto names = names_of(layout, row.cells);
      if (names.size() != length_ ||
          !std::ranges::all_of(names, [&](auto name) { return is_vertex(name); }) ||
          !resembles_float(row.cells[layout.coefficients.front()])) {
        return false;
      }
      const Path path = lifted(names, row.line);
      const std::string_view chain = layout.chain ? std::string_view(row.cells.front()) : "";
      if (strict && (!is_allowed(graph_, path) || !seen.emplace(chain, path).second)) return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<std::string_view> names_of(const PathLayout& layout,
                                                       const TextCells& cells) const {
    const std::string& first = cells[layout.path.front()];
    if (layout.path.size() == 1 && (length_ > 1 || (!is_vertex(first) && is_path(first))))
      return names_in_cell(first);
    std::vector<std::string_view> names;
    for (const std::size_t j : layout.path) names.emplace_back(cells[j]);
    return names;
  }

  // From the + sheet. A step that is no arrow keeps its sheet.
  [[nodiscard]] Path lifted(const std::vector<std::string_view>& names, std::uint64_t line) const {
    Path path;
    for (const std::string_view name : names) {
      const auto vertex = graph_.find(name);
      if (!vertex) text_.fail(line, excerpt(name) + " is not a vertex of the graph");
      const int sheet = path.empty() ? 1 : path.back().sheet;
      path.push_back(
          {*vertex, !path.empty() && graph_.sign(path.back().vertex, *vertex) < 0 ? -sheet : sheet});
    }
    if (path.size() != length_) {
      text_.fail(line, fmt::format("a path of degree {} has {} vertices, not {}", length_ - 1, length_,
                                   path.size()));
    }
    return path;
  }

  [[nodiscard]] std::vector<FloatChain> chains(const PathLayout& layout,
                                               std::span<const FloatTable::Row> data) const {
    std::vector<FloatChain> result;
    if (data.empty()) return result;
    if (layout.coefficients.empty() || (layout.chain && layout.coefficients.size() > 1)) {
      text_.fail(data.front().line,
                 fmt::format("a row needs the {} vertices of a path of degree {}, and {} coefficient",
                             length_, length_ - 1, layout.chain ? "exactly one" : "at least one"));
    }
    if (!layout.chain) {
      for (const std::string& label : layout.labels) result.push_back({{}, {}, label});
    }
    std::map<std::string_view, std::size_t> numbers;
    FloatCells floats(text_);
    std::uint64_t bytes = 0;
    for (const auto& [line, cells] : data) {
      text_.poll(text_.view().size());
      text_.require(bytes +=
                    layout.coefficients.size() * (3 * sizeof(FloatTerm) + length_ * sizeof(LiftedVertex)));
      if (cells.size() != layout.width) {
        text_.fail(line, fmt::format("the row has {} cells, and needs {}", cells.size(), layout.width));
      }
      const Path path = lifted(names_of(layout, cells), line);
      std::size_t target = 0;
      if (layout.chain) {
        const std::string& label = cells[*layout.chain];
        if (label.empty()) text_.fail(line, "the row does not say which chain it belongs to");
        target = numbers.try_emplace(label, result.size()).first->second;
        if (target == result.size()) result.push_back({{}, {}, label});
      }
      for (const std::size_t j : layout.coefficients)
        result[target++].terms.push_back({floats.read(cells[j], line), path});
    }
    return result;
  }

  const Text& text_;
  const Graph& graph_;
  std::size_t length_;  // Vertices in a path.
  FloatTable table_;
};

}  // namespace
}  // namespace sglmy::detail

namespace sglmy {

std::vector<FloatChain> read_float_chains(const std::filesystem::path& file, const Graph& graph, int degree,
                                          const Control& control) {
  using namespace detail;
  if (degree < 0) throw InputError(fmt::format("the degree must be 0 or more, not {}", degree));
  const Text text(file, control);
  if (is_matrix_market(text)) return PathTableReader::as_chains(matrix_market_columns(text));
  return PathTableReader(text, graph, static_cast<std::size_t>(degree) + 1).read();
}

}  // namespace sglmy
