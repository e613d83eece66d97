// Recognises a graph file's format, by its content first and then by its name, and calls its reader.
#include <sglmy/error.hpp>

#include "base/escape.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/mtx.hpp"
#include "io/table/preamble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace sglmy {
namespace detail {
namespace {

template <TableFormat format>
void read_table_as(const Text& text, GraphBuilder& builder) {
  read_table(text, format, builder);
}

struct GraphFormat {
  std::string_view name;
  std::string_view aliases;
  std::string_view extensions;  // that decide where the content does not
  void (*read)(const Text&, GraphBuilder&);
  bool names_ends = false;  // whether --source-column and --target-column apply
  bool names_sign = false;
};

constexpr std::array<GraphFormat, 10> graph_formats = {{
    {"edges", "edgelist edge-list list csv tsv snap konect", "", read_table_as<TableFormat::edges>, true,
     true},
    {"matrix", "adjacency", "", read_table_as<TableFormat::matrix>},
    {"sif", "", ".sif", read_table_as<TableFormat::sif>},
    {"topo", "racipe", ".topo", read_table_as<TableFormat::topo>, true, true},
    {"pajek", "net", ".paj", read_pajek},
    {"mtx", "matrix-market matrixmarket", ".mtx", read_matrix_market},
    {"graphml", "", ".graphml", read_graphml, false, true},
    {"gml", "", ".gml", read_gml, false, true},
    {"json", "node-link", ".json .cyjs", read_node_link, true, true},
    {"flag", "flagser", ".flag", read_flag},
}};

const GraphFormat& format_named(const std::string& name) {
  std::string known;
  for (const GraphFormat& format : graph_formats) {
    if (lower_case(name) == format.name || is_among(lower_case(name), format.aliases)) return format;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", format.name);
  }
  throw InputError(fmt::format("--format {} is not one of {}", excerpt(name), known));
}

/// Whether `text` is `word`, any blanks, and then one of `next`.
bool is_followed_by(std::string_view text, std::string_view word, std::string_view next) {
  if (!text.starts_with(word)) return false;
  const std::size_t at = text.find_first_not_of(" \t\r\n", word.size());
  return at != std::string_view::npos && next.find(text[at]) != std::string_view::npos;
}

/// The format that marks itself at the start of the text, or "".
std::string format_by_content(const Text& text) {
  constexpr std::size_t enough = 4096;
  const std::string start = lower_case(trimmed(text.view()).substr(0, enough));
  if (start.starts_with("[["))
    text.fail(0, "it is a nested list; write one row on each line, without brackets");
  if (is_matrix_market(text)) return "mtx";
  if (start.starts_with("<!doctype html") || start.starts_with("<html"))
    text.fail(0, "it is a web page, not the data; download the raw file");
  for (const std::string_view opening : {"<?xml", "<!", "<graphml", "<gexf"})
    if (start.starts_with(opening)) return "graphml";
  if (is_followed_by(start, "{", "\"}") || is_followed_by(start, "[", "{")) return "json";

  Rows rows(text);
  do {
    if (!rows.next_line() || rows.raw().starts_with(vertex_tag) || rows.raw() == written_header) return "";
  } while (rows.is_comment() || rows.raw().starts_with("/*"));
  const auto offset = static_cast<std::size_t>(trimmed(rows.raw()).data() - text.view().data());
  const std::string body = lower_case(text.view().substr(offset, enough));
  const std::string line = lower_case(trimmed(rows.raw()).substr(0, enough));
  const std::string_view word = std::string_view(line).substr(0, line.find_first_of(" \t"));
  if (is_among(word, "*vertices *network *arcs *edges")) return "pajek";
  if (word == "dim" && is_among(trimmed(std::string_view(line).substr(3)), "0 0:")) return "flag";
  const bool has_graph_list = is_followed_by(
      std::string_view(body).substr(std::min(body.find("\ngraph"), body.size())), "\ngraph", "[");
  if (is_followed_by(body, "graph", "[") || is_followed_by(body, "creator", "\"") ||
      (is_among(word, "version comment") && has_graph_list))
    return is_followed_by(body, "graph", "[") || body.find('[') != std::string::npos ? "gml" : "";
  if (is_among(word, "digraph digraph{ graph graph{ strict") && line.find('{') != std::string::npos &&
      line.find("{'") == std::string::npos && !line.ends_with("{}"))
    text.fail(rows.line(), "it is in Graphviz's DOT language, which sglmy writes but does not read");
  return "";
}

const GraphFormat* recognise(const Text& text, const ReadOptions& options) {
  if (!options.format.empty()) return &format_named(options.format);
  if (const std::string name = format_by_content(text); !name.empty()) return &format_named(name);
  if (!(options.source_column + options.target_column + options.sign_column).empty() &&
      lower_case(text.name()).find(".topo") == std::string::npos)
    return nullptr;
  std::filesystem::path file = lower_case(text.name());
  if (file.extension() == ".gz") file = file.stem();
  for (const GraphFormat& format : graph_formats)
    if (is_among(file.extension().native(), format.extensions)) return &format;
  // Their lines would pass for the rows of an edge list.
  if (is_among(file.extension().native(), ".adjlist .lgl .dl .gw .dot .gv .gdf .tgf .g6"))
    text.fail(0, fmt::format("sglmy does not read the format {}; save the graph as GraphML, or pass --format "
                             "if it is in another",
                             excerpt(file.extension().native())));
  return nullptr;
}

ReadResult read_text(Text text, const ReadOptions& options) {
  GraphBuilder builder(text, options);
  if (trimmed(text.view()).empty()) text.fail(0, "the file is empty");
  const GraphFormat* format = recognise(text, options);
  builder.result().encoding = text.encoding();
  // GML is Latin-1 by definition, and XML may say that it is.
  const std::string opening = lower_case(text.view().substr(0, 100));
  const bool declared = (format != nullptr && format->name == "gml") ||
                        opening.find("iso-8859-1") != std::string::npos ||
                        opening.find("windows-1252") != std::string::npos;
  if (text.encoding() == "Windows-1252" && !declared)
    builder.warn(0, "it is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8");
  if (format == nullptr) {
    read_table(text, TableFormat::any, builder);
  } else {
    const auto refuse_option = [&](const std::string& value, bool applies, std::string_view option) {
      if (!value.empty() && !applies)
        text.fail(0, fmt::format("{} does not apply to the format '{}'", option, format->name));
    };
    refuse_option(options.source_column, format->names_ends, "--source-column");
    refuse_option(options.target_column, format->names_ends, "--target-column");
    refuse_option(options.sign_column, format->names_sign, "--sign-column");
    builder.result().format = format->name;
    format->read(text, builder);
  }
  text.release();
  return builder.finish();
}

}  // namespace

Vertex numbered_vertex(const Rows& rows, std::string_view cell, std::uint64_t count, unsigned first) {
  const auto number = whole_number(cell);
  if (!number) rows.fail(fmt::format("the index {} is not a whole number", excerpt(cell)));
  if (*number < first || *number - first >= count)
    rows.fail(
        fmt::format("the index {} is out of range: there are {}, from {}", excerpt(cell), count, first));
  return static_cast<Vertex>(*number - first);
}

}  // namespace detail

ReadResult read_graph(const std::filesystem::path& file, const ReadOptions& options) {
  return detail::read_text(detail::Text(file, options.control), options);
}

ReadResult read_graph(std::istream& in, const std::string& name, const ReadOptions& options) {
  return detail::read_text(detail::Text(in, name, options.control), options);
}

}  // namespace sglmy
