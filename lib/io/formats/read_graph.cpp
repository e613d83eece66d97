// Finds a graph file's format, by its content first and then by its name, and calls its reader.
#include <sglmy/error.hpp>

#include "base/escape.hpp"
#include "io/file/signatures.hpp"
#include "io/file/zip.hpp"
#include "io/formats/array.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/recognise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace sglmy {
namespace detail {
namespace {

struct GraphFormat {
  std::string_view name;
  std::string_view aliases = {};
  void (*read)(const Text&, GraphBuilder&) = nullptr;  // none for a table, or a binary file that holds one
  std::string_view columns = {};                       // the roles that options can give to its attributes
  TableFormat table = TableFormat::any;
};

constexpr GraphFormat any_table{.name = ""};
constexpr GraphFormat graph_formats[] = {
    {.name = "edges", .aliases = "edgelist edge-list list csv tsv snap konect", .table = TableFormat::edges},
    {.name = "matrix", .aliases = "adjacency", .table = TableFormat::matrix},
    {.name = "sif", .table = TableFormat::sif},
    {.name = "topo", .aliases = "racipe", .table = TableFormat::topo},
    {"pajek", "net paj", read_pajek},
    {"mtx", "matrix-market matrixmarket", read_matrix_market},
    {"graphml", "", read_graphml, "sign"},
    {"gexf", "", read_gexf, "sign"},
    {"gml", "", read_gml, "sign"},
    {"json", "node-link cyjs", read_node_link, "ends sign"},
    {"dot", "gv", read_dot, "sign"},
    {"bnet", "", read_bnet},
    {"flag", "flagser", read_flag},
    {"xlsx", "xlsm"},
    {"npy"},
    {"npz"},
};

const GraphFormat& format_named(std::string_view name) {
  std::string known;
  for (const GraphFormat& format : graph_formats) {
    if (lower_case(name) == format.name || is_among(lower_case(name), format.aliases)) return format;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", format.name);
  }
  throw InputError(fmt::format("--format {} is not one of {}", excerpt(name), known));
}

const GraphFormat& recognise(const Text& text, const ReadOptions& options) {
  if (!options.format.empty()) return format_named(options.format);
  // What is to be skipped may be anything.
  if (options.skip_rows.value_or(0) == 0)
    if (const std::string name = format_by_content(text); !name.empty()) return format_named(name);
  const std::string extension = extension_of(text.name());
  if (extension != "topo" && !(options.source_column + options.target_column + options.sign_column).empty() &&
      !is_among(extension, "dot gv"))
    return any_table;
  if (const std::string_view name = format_by_extension(extension); !name.empty()) return format_named(name);
  if (const std::string_view what = unread_by_extension(extension); !what.empty())
    text.fail(0, fmt::format(
                     "by its name it is {}, and sglmy does not read that; save the graph as GraphML, or pass "
                     "--format if it is in another format",
                     what));
  return any_table;
}

/// Refuses an option that the format would ignore.
void check_options(const Text& file, const GraphFormat& format, const ReadOptions& options) {
  const bool is_table = format.read == nullptr;
  const bool is_binary = is_among(format.name, "xlsx npy npz");
  const bool has_ends = is_table ? !is_among(format.name, "matrix sif") : is_among("ends", format.columns);
  const bool has_signs = has_ends || is_among("sign", format.columns);
  const auto check = [&](bool given, bool applies, std::string_view option) {
    if (given && !applies)
      file.fail(
          0, fmt::format("{} does not apply to {}", option,
                         format.name.empty() ? "a text file" : fmt::format("the format '{}'", format.name)));
  };
  check(!options.source_column.empty(), has_ends, "--source-column");
  check(!options.target_column.empty(), has_ends, "--target-column");
  check(!options.sign_column.empty(), has_signs, "--sign-column");
  check(!options.weight_column.empty(), has_signs, "--weight-column");
  check(options.header.has_value(), is_table, options.header == false ? "--no-header" : "--header");
  check(options.skip_rows.value_or(0) != 0, is_table, "--skip-rows");
  check(!options.delimiter.empty(), is_table && !is_binary, "--delimiter");
  check(!options.sheet.empty(), is_among(format.name, "xlsx npz"), "--sheet");
}

void read_text(const Text& text, GraphBuilder& builder) {
  if (trimmed(text.view()).empty()) text.fail(0, "the file is empty");
  const GraphFormat& format = recognise(text, builder.options());
  if (is_among(format.name, "xlsx npy npz"))
    text.fail(0, fmt::format("it is text, and not in the format '{}'", format.name));
  check_options(text, format, builder.options());
  builder.result().format = format.name;
  // GML is Latin-1 by definition, and XML may say that it is.
  const std::string opening = lower_case(text.view().substr(0, 100));
  const bool declared = format.name == "gml" || opening.find("iso-8859-1") != std::string::npos ||
                        opening.find("windows-1252") != std::string::npos;
  if (text.encoding() == "Windows-1252" && !declared)
    builder.warn(0, "it is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8");
  format.read != nullptr ? format.read(text, builder) : read_table(text, format.table, builder);
}

/// "xlsx" or "npz". Any other archive is refused by what it is.
std::string_view archive_format(const Text& file, const Zip& zip) {
  if (zip.has("xl/workbook.xml")) return "xlsx";
  const auto has = [&](std::string_view ending) {
    return std::ranges::any_of(zip.names(), [&](const std::string& name) { return name.ends_with(ending); });
  };
  if (has(".npy")) return "npz";
  constexpr std::pair<std::string_view, std::string_view> known[] = {
      {"xl/workbook.bin", "a binary Excel workbook (.xlsb): save it as .xlsx or CSV"},
      {"META-INF/manifest.xml", "an OpenDocument file (.ods): save the sheet as .xlsx or CSV"},
      {"word/document.xml", "a Word document (.docx): save the table as CSV"},
      {".iwa", "an Apple Numbers document: export it as .xlsx or CSV"},
      {"data.pkl", "a PyTorch file, which is a pickle and is never opened: save the matrix with numpy.save"},
      {".version", "a Cytoscape session (.cys): export the network as GraphML"},
      {"Project_xml", "a Gephi project (.gephi): export the graph as GEXF"},
      {"regulatoryGraph.ginml", "a GINsim model (.zginml): export it as .bnet"},
  };
  for (const auto& [ending, what] : known)
    if (has(ending)) file.fail(0, fmt::format("it is {}", what));
  file.fail(0, fmt::format("it is a zip archive of {}: unpack it first",
                           zip.names().empty() ? "nothing" : listed_names(zip.names())));
}

/// Returns the file's own format. The builder's is that of the table within.
std::string_view read_binary(Text& file, GraphBuilder& builder) {
  std::optional<Zip> zip;
  if (is_zip(file.view())) zip.emplace(file, file.view());
  const GraphFormat& format = format_named(zip ? archive_format(file, *zip) : "npy");
  const GraphFormat& asked =
      builder.options().format.empty() ? format : format_named(builder.options().format);
  if (&asked != &format && asked.table == TableFormat::any)
    file.fail(0, fmt::format("it is in the format '{}', and not '{}'", format.name, asked.name));
  check_options(file, format, builder.options());
  file.set_unit("row");
  if (format.name == "xlsx") read_xlsx(file, *zip, asked.table, builder);
  if (format.name == "npz") read_npz(*zip, asked.table, builder);
  if (format.name == "npy") read_array(NpyArray(file, file.view(), "the array"), asked.table, builder);
  return format.name;
}

ReadResult read_file(Text file, const ReadOptions& options) {
  GraphBuilder builder(file, options);
  builder.result().encoding = file.encoding();
  std::string_view container;
  if (file.is_binary()) {
    container = read_binary(file, builder);
  } else {
    read_text(file, builder);
  }
  file.release();
  ReadResult result = builder.finish();
  if (!container.empty()) result.format = container;
  return result;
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
  return detail::read_file(detail::Text(file, options.control, detail::Text::or_binary), options);
}

ReadResult read_graph(std::istream& in, const std::string& name, const ReadOptions& options) {
  return detail::read_file(detail::Text(in, name, options.control, detail::Text::or_binary), options);
}

}  // namespace sglmy
