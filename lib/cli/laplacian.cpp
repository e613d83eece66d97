// sglmy laplacian
#include <sglmy/error.hpp>
#include <sglmy/laplacian.hpp>
#include <sglmy/limits.hpp>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/report.hpp"
#include "cli/subcommands.hpp"
#include "cli/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::cli {
namespace {

/// A larger matrix is printed as a list of its nonzero entries, and only when it is asked for.
constexpr std::size_t widest_table = 24;

struct LaplacianRequest {
  std::string file;
  std::optional<int> degree;
  std::optional<int> digits;
  std::vector<std::string> only;
  bool json = false;

  [[nodiscard]] bool wants(std::string_view part, std::size_t dimension) const {
    if (!only.empty()) return std::ranges::find(only, part) != only.end();
    return json || dimension <= widest_table || part == "eigenvalues";
  }
  [[nodiscard]] std::string hint(std::size_t dimension) const {
    if (!only.empty() || dimension <= widest_table) return "";
    return "\nThe matrix and the kernel are long: print them with --only matrix,kernel or with --json.\n";
  }
};

void add_laplacian_parts(const std::string& list, std::vector<std::string>& parts) {
  for (std::size_t at = 0; at <= list.size(); at += parts.back().size() + 1) {
    const std::string& part = parts.emplace_back(list.substr(at, list.find(',', at) - at));
    if (part != "matrix" && part != "kernel" && part != "eigenvalues") {
      throw InputError(fmt::format("'{}' is none of matrix, kernel and eigenvalues", part));
    }
  }
}

/// Calls `take` with each row in full.
void for_each_dense_row(const RationalMatrix& matrix,
                        const std::function<void(const std::vector<std::string>&)>& take) {
  std::vector<std::vector<const SparseMatrix::Entry*>> rows(matrix.numerator.rows);
  for (const auto& entry : matrix.numerator.entries) rows[entry.row].push_back(&entry);
  for (const auto& entries : rows) {
    std::vector<std::string> row(matrix.numerator.columns, "0");
    for (const auto* entry : entries) row[entry->column] = Rational(entry->value, matrix.denominator).str();
    take(row);
  }
}

Json dense_matrix_json(const RationalMatrix& matrix) {
  Json rows = Json::array();
  for_each_dense_row(matrix, [&](const auto& row) { rows.push(row); });
  return rows;
}

std::string square_matrix_text(const std::string& title, const RationalMatrix& matrix) {
  const std::size_t size = matrix.numerator.rows;
  std::vector<std::vector<std::string>> rows;
  if (size <= widest_table) {
    for_each_dense_row(matrix, [&](const auto& row) { rows.push_back(row); });
    return fmt::format("\n{}:\n{}", title, table_text(std::string(size, 'r'), rows));
  }
  std::string text = fmt::format("\n{}, as row, column and entry:\n", title);
  for (const auto& [row, column, value] : matrix.numerator.entries) {
    text += fmt::format("  {} {} {}\n", row + 1, column + 1, Rational(value, matrix.denominator).str());
  }
  return text;
}

std::string numbered_chains_text(const std::string& title, const Graph& graph,
                                 const std::vector<Chain>& chains) {
  std::string text = chains.empty() ? "" : fmt::format("\n{}:\n", title);
  const std::size_t width = std::to_string(chains.size()).size();
  for (std::size_t i = 0; i < chains.size(); ++i) {
    text += fmt::format("  {:>{}}  {}\n", i + 1, width, chain_text(graph, chains[i]));
  }
  return text;
}

std::string spectrum_text(const std::vector<std::string>& values, int digits) {
  if (values.empty()) return "";
  std::vector<std::vector<std::string>> rows;
  for (auto first = values.begin(); first != values.end();) {
    const auto last = std::find_if(first, values.end(), [&](const auto& value) { return value != *first; });
    rows.push_back({*first});
    if (last - first > 1) rows.back().push_back(fmt::format("× {}", last - first));
    first = last;
  }
  return fmt::format("\nEigenvalues, correct to {}:\n{}",
                     counted(static_cast<std::uint64_t>(digits), "significant digit"),
                     table_text("ll", rows));
}

std::string hodge_report(const LaplacianRequest& request, const Graph& graph, const Options& options) {
  const Laplacian laplacian(graph, *request.degree, options);
  const std::size_t size = laplacian.dimension();
  const int digits = request.digits.value_or(15);
  if (request.json) {
    Json json = Json::object({{"vertices", graph.vertex_count()},
                              {"arrows", graph.arrows().size()},
                              {"degree", laplacian.degree()},
                              {"regular", options.regular},
                              {"dimension", size},
                              {"nullity", laplacian.nullity()}});
    if (request.wants("eigenvalues", size)) {
      json.add("digits", digits).add("eigenvalues", Json::array(laplacian.eigenvalues(digits), Json::raw));
    }
    if (request.wants("matrix", size)) {
      json.add("matrix", dense_matrix_json(laplacian.matrix()))
          .add("gram", dense_matrix_json({laplacian.gram()}))
          .add("basis", Json::array(laplacian.basis(), chain_json));
    }
    if (request.wants("kernel", size))
      json.add("kernel", Json::array(laplacian.harmonic_chains(), chain_json));
    return json.add("names", graph.names()).line();
  }
  std::string text = fmt::format("{0}Hodge Laplacian of degree {1} {2}: {3} × {3}, nullity {4}\n",
                                 summary_line(request.file, graph), laplacian.degree(),
                                 convention_text("Q", options.regular), size, laplacian.nullity());
  if (request.wants("matrix", size) && size != 0) {
    text += numbered_chains_text("Basis of Ω", graph, laplacian.basis());
    text += square_matrix_text("Matrix in that basis", laplacian.matrix());
    const SparseMatrix gram = laplacian.gram();
    const auto is_unit = [](const auto& entry) { return entry.row == entry.column && entry.value == 1; };
    text += std::ranges::all_of(gram.entries, is_unit)
                ? "\nThe basis is orthonormal.\n"
                : square_matrix_text("Gram matrix of the basis", {gram});
  }
  if (request.wants("kernel", size))
    text += numbered_chains_text("Harmonic chains", graph, laplacian.harmonic_chains());
  if (request.wants("eigenvalues", size)) text += spectrum_text(laplacian.eigenvalues(digits), digits);
  return text + request.hint(size);
}

std::string signed_report(const LaplacianRequest& request, const Graph& graph, const Control& control) {
  if (!graph.is_undirected()) {
    throw InputError("give --degree P for a Hodge Laplacian, or --undirected for the signed Laplacian D − A");
  }
  if (request.digits || std::ranges::count(request.only, "eigenvalues") != 0) {
    throw InputError("eigenvalues need --degree; those of --degree 0 are twice those of D − A");
  }
  SignedLaplacian laplacian = signed_laplacian(graph, control);
  const std::size_t size = graph.vertex_count();
  if (request.json) {
    Json json = Json::object({{"vertices", size},
                              {"arrows", graph.arrows().size()},
                              {"dimension", size},
                              {"nullity", laplacian.kernel.size()}});
    if (request.wants("matrix", size)) {
      json.add("entries", Json::array(laplacian.matrix.entries, [](const SparseMatrix::Entry& entry) {
                 return Json::raw(fmt::format("[{}, {}, {}]", entry.row + 1, entry.column + 1,
                                              entry.value.convert_to<std::int64_t>()));
               }));
    }
    if (request.wants("kernel", size)) json.add("kernel", Json::array(laplacian.kernel, chain_json));
    return json.add("names", graph.names()).line();
  }
  std::string text = fmt::format("{0}Signed Laplacian D − A: {1} × {1}, nullity {2}\n",
                                 summary_line(request.file, graph), size, laplacian.kernel.size());
  if (request.wants("matrix", size) && size != 0) {
    text += "\nVertices, in the order of the rows:";
    for (Vertex v = 0; v < size; ++v) text += ' ' + name_text(graph, v);
    text += '\n' + square_matrix_text("Matrix", {std::move(laplacian.matrix)});
  }
  if (request.wants("kernel", size)) {
    text += numbered_chains_text("Kernel, a vector for each balanced component", graph, laplacian.kernel);
  }
  return text + request.hint(size);
}

}  // namespace

ExitStatus run_laplacian(Command& command) {
  LaplacianRequest request;
  Options options;
  ReadOptions reading;
  const auto set_degree = [&](const std::string& text) { request.degree = parse_degree(text); };
  const auto set_digits = [&](const std::string& text) {
    const std::uint64_t digits = whole_number(text, 1);
    if (digits > limits::digits) {
      throw LimitError(fmt::format("--digits {} passes the limit of {}", digits, limits::digits));
    }
    request.digits = static_cast<int>(digits);
  };
  const auto set_parts = [&](const std::string& list) { add_laplacian_parts(list, request.only); };
  add_graph_file(command, request.file);
  command.option("--degree", "P", set_degree, "The Hodge Laplacian on chains of degree P");
  command.option("--digits", "N", set_digits, "Significant digits of each eigenvalue (default 15)");
  command.option("--only", "PARTS", set_parts, "Compute only some of matrix,kernel,eigenvalues");
  command.flag("--non-regular", options.regular, "Keep the faces that have two equal neighbours");
  add_json_flag(command, request.json);
  add_control_options(command, options.control);
  add_reading_options(command, reading);
  command.explain(
      fmt::format(
          "With --degree: Δ = ∂*∂ + ∂∂* on Ω, where allowed paths are orthonormal, for dim Ω up to {}.\n"
          "The matrix and the harmonic chains are exact, and each eigenvalue is correctly rounded.\n"
          "Without it: the signed Laplacian D − A of a signed graph of any size, and its kernel.",
          limits::laplacian),
      {"laplacian network.sif --degree 1 --json", "laplacian bowtie.txt --undirected"});
  command.parse();

  const Graph graph = load_graph(request.file, reading, options.control).graph;
  print(request.degree ? hodge_report(request, graph, options)
                       : signed_report(request, graph, options.control));
  return success;
}

}  // namespace sglmy::cli
