#include "io/formats/recognise.hpp"

#include "io/formats/formats.hpp"
#include "io/formats/mtx.hpp"
#include "io/table/preamble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace sglmy::detail {
namespace {

using ByExtension = std::pair<std::string_view, std::string_view>;

constexpr ByExtension read_extensions[] = {
    {"sif", "sif"},         {"topo", "topo"}, {"paj", "pajek"}, {"mtx", "mtx"},
    {"graphml", "graphml"}, {"gml", "gml"},   {"gexf", "gexf"}, {"json cyjs", "json"},
    {"dot gv", "dot"},      {"bnet", "bnet"}, {"flag", "flag"},
};

constexpr ByExtension unread_extensions[] = {
    {"adjlist", "a NetworkX adjacency list (.adjlist)"},
    {"lgl", "an LGL file (.lgl)"},
    {"dl", "a UCINET file (.dl)"},
    {"gw", "a LEDA graph (.gw)"},
    {"gdf", "a GUESS file (.gdf)"},
    {"tgf", "in Trivial Graph Format (.tgf)"},
    {"g6 s6 d6", "in one of nauty's formats (.g6, .s6, .d6)"},
    {"vna", "a NetDraw file (.vna)"},
    {"tlp", "a Tulip file (.tlp)"},
    {"bnd", "a MaBoSS model (.bnd)"},
    {"mmd", "a Mermaid diagram (.mmd)"},
    {"pkl pickle gpickle", "a Python pickle, which can run code when it is opened"},
};

std::string_view look_up(const auto& table, std::string_view extension) {
  for (const auto& [extensions, meaning] : table)
    if (is_among(extension, extensions)) return meaning;
  return "";
}

/// Whether `text` is `word`, any blanks, and then one of `next`.
bool is_followed_by(std::string_view text, std::string_view word, std::string_view next) {
  if (!text.starts_with(word)) return false;
  const std::size_t at = text.find_first_not_of(" \t\r\n", word.size());
  return at != std::string_view::npos && next.find(text[at]) != std::string_view::npos;
}

/// `[strict] graph|digraph [NAME] {`, in lower case, but not a row of NetworkX such as `graph x {'w': 1}`.
bool starts_as_dot(std::string_view body) {
  if (body.starts_with("strict")) body = trimmed(body.substr(6));
  if (!body.starts_with("graph") && !body.starts_with("digraph")) return false;
  body.remove_prefix(body.find('h') + 1);
  if (body.empty() || std::string_view(" \t\r\n\"{").find(body[0]) == std::string_view::npos) return false;
  body = trimmed(body);
  const std::size_t name = body.starts_with('"') ? std::min(body.find('"', 1), body.size() - 1) + 1
                                                 : body.find_first_of(" \t\r\n{");
  const std::string_view rest = trimmed(body.substr(std::min(name, body.size())));
  return rest.starts_with('{') && !rest.starts_with("{'") && !(rest.starts_with("{}") && rest.size() > 2);
}

/// Pajek takes any text above `*Vertices N`.
bool has_pajek_vertices(std::string_view body) {
  const std::size_t at = body.find("*vertices");
  return at != std::string_view::npos && at > 0 && (body[at - 1] == '\n' || body[at - 1] == '\r') &&
         is_followed_by(body.substr(at), "*vertices", "0123456789");
}

/// A line such as `$a: b & !c`, beside arrows that alone would be SIF.
bool has_aeon_rule(std::string_view body) {
  const std::size_t at = body.starts_with('$') ? 0 : body.find("\n$");
  return at != std::string_view::npos && body.find(':', at) < body.find('\n', at + 1) &&
         std::min(body.find(" -> "), body.find(" -| ")) != std::string_view::npos;
}

/// In lower case, from the first line that is no comment. Empty if sglmy's own comments make it an edge list.
std::string opening_of(const Text& text, std::size_t size) {
  Rows rows(text);
  for (bool in_comment = false; rows.next_line();) {
    std::string_view line = trimmed(rows.raw());
    if (rows.raw().starts_with(vertex_tag) || rows.raw() == written_header) break;
    if (in_comment || line.starts_with("/*")) {
      const std::size_t close = line.find("*/");
      // Pajek's users do not always close it.
      in_comment = close == std::string_view::npos &&
                   !(line.starts_with('*') && lower_case(line).starts_with("*vertices"));
      if (in_comment) continue;
      if (close != std::string_view::npos) line = trimmed(line.substr(close + 2));
    }
    if (line.empty() || starts_with_comment_mark(line) || line.starts_with("//")) continue;
    return lower_case(text.view().substr(static_cast<std::size_t>(line.data() - text.view().data()), size));
  }
  return "";
}

}  // namespace

std::string format_by_content(const Text& text) {
  constexpr std::size_t enough = 4096;
  const auto refuse = [&](std::string_view what) {
    text.fail(0, fmt::format("it is {}, which sglmy does not read; save the graph as GraphML or CSV", what));
  };
  const std::string start = lower_case(trimmed(text.view()).substr(0, enough));
  if (start.starts_with("[["))
    text.fail(0, "it is a nested list; write one row on each line, without brackets");
  if (is_matrix_market(text)) return "mtx";
  if (start.starts_with("<!doctype html") || start.starts_with("<html"))
    text.fail(0, "it is a web page, not the data; download the raw file");
  if (start.starts_with("<table") && start.find("<tr") != std::string::npos) refuse("a table in HTML");
  for (const std::string_view opening : {"<?xml", "<!", "<graphml", "<gexf", "<sbml"})
    if (start.starts_with(opening)) return start.find("<gexf") < start.find("<graphml") ? "gexf" : "graphml";
  if (is_followed_by(start, "[", "{") &&
      std::min(start.find("\"numberverification\""), start.find("\"cxversion\"")) < 200)
    refuse("in NDEx's format CX");
  if (is_followed_by(start, "{", "\"}") || is_followed_by(start, "[", "{")) return "json";

  const std::string opening = opening_of(text, enough);
  const std::string_view body = opening;
  const std::string_view line = trimmed(body.substr(0, body.find_first_of("\r\n")));
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  if (is_among(word, "*vertices *network *arcs *edges")) return "pajek";
  if (word == "dim" && is_among(trimmed(line.substr(3)), "0 0:")) return "flag";
  const bool has_graph_list =
      is_followed_by(body.substr(std::min(body.find("\ngraph"), body.size())), "\ngraph", "[");
  if (is_followed_by(body, "graph", "[") || is_followed_by(body, "creator", "\"") ||
      (is_among(word, "version comment") && has_graph_list))
    return body.find('[') != std::string_view::npos ? "gml" : "";
  if (starts_as_dot(body)) return "dot";
  if (is_bnet_header(line)) return "bnet";
  if (has_pajek_vertices(body)) return "pajek";
  if (body.starts_with("nodedef>")) refuse(unread_by_extension("gdf"));
  if (line == "*node data" || line == "*tie data") refuse(unread_by_extension("vna"));
  if (word == "(tlp") refuse(unread_by_extension("tlp"));
  if (is_followed_by(body, "dag", "{") && !body.starts_with("dag {'")) refuse("a DAGitty model");
  if (has_aeon_rule(body)) refuse("an AEON model, with update functions");
  if (line == "leda.graph") refuse(unread_by_extension("gw"));
  if (word == "dl" && is_followed_by(trimmed(body.substr(2)), "n", "=")) refuse(unread_by_extension("dl"));
  return "";
}

std::string extension_of(std::string_view name) {
  std::filesystem::path file = lower_case(name);
  if (file.extension() == ".gz") file = file.stem();
  return file.extension().string().erase(0, 1);
}

std::string_view format_by_extension(std::string_view extension) {
  return look_up(read_extensions, extension);
}

std::string_view unread_by_extension(std::string_view extension) {
  return look_up(unread_extensions, extension);
}

bool is_graph_extension(std::string_view extension) {
  return !format_by_extension(extension).empty() || !unread_by_extension(extension).empty() ||
         is_among(extension,
                  "net xlsx xlsm xls ods npy npz mat h5 hdf5 rds rdata parquet feather xgmml cx sbml jsonl");
}

}  // namespace sglmy::detail
