// Hodge Laplacians, and the signed Laplacian.
#include "chain/encoding.hpp"
#include "report/results.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::detail {
namespace {

/// A larger matrix is printed as a list of its nonzero entries, and only when it is asked for.
constexpr std::size_t widest_table = 24;

bool wants(const LaplacianParts& parts, std::string_view part, std::size_t size = 0) {
  return parts.only.empty() ? size <= widest_table : std::ranges::count(parts.only, part) != 0;
}

std::string hint_at_parts(const LaplacianParts& parts, std::size_t size) {
  if (!parts.only.empty() || size <= widest_table) return "";
  return "\nThe matrix and the kernel are long: print them with --only matrix,kernel or with --json.\n";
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
  TextRows rows;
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
    text += fmt::format("  {:>{}}  {}\n", i + 1, width, chain_text(graph.names(), chains[i]));
  }
  return text;
}

std::string spectrum_text(const std::vector<std::string>& values, int digits) {
  if (values.empty()) return "";
  TextRows rows;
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

}  // namespace

std::string laplacian_text(const Graph& graph, const Laplacian& laplacian, bool regular,
                           const LaplacianParts& parts) {
  const std::size_t size = laplacian.dimension();
  std::string text =
      fmt::format("Hodge Laplacian of degree {0} {1}: {2} × {2}, nullity {3}\n", laplacian.degree(),
                  convention_text("Q", regular), size, laplacian.nullity());
  if (wants(parts, "matrix", size) && size != 0) {
    text += numbered_chains_text("Basis of Ω", graph, laplacian.basis());
    text += square_matrix_text("Matrix in that basis", laplacian.matrix());
    const SparseMatrix gram = laplacian.gram();
    const auto is_unit = [](const auto& entry) { return entry.row == entry.column && entry.value == 1; };
    text += std::ranges::all_of(gram.entries, is_unit)
                ? "\nThe basis is orthonormal.\n"
                : square_matrix_text("Gram matrix of the basis", {gram});
  }
  if (wants(parts, "kernel", size))
    text += numbered_chains_text("Harmonic chains", graph, laplacian.harmonic_chains());
  if (wants(parts, "eigenvalues")) text += spectrum_text(laplacian.eigenvalues(parts.digits), parts.digits);
  return text + hint_at_parts(parts, size);
}

Json laplacian_json(const Graph& graph, const Laplacian& laplacian, bool regular,
                    const LaplacianParts& parts) {
  Json json = size_json(graph).add("degree", laplacian.degree()).add("regular", regular);
  json.add("dimension", laplacian.dimension()).add("nullity", laplacian.nullity());
  if (wants(parts, "eigenvalues"))
    json.add("digits", parts.digits)
        .add("eigenvalues", Json::array(laplacian.eigenvalues(parts.digits), Json::raw));
  if (wants(parts, "matrix")) {
    json.add("matrix", dense_matrix_json(laplacian.matrix()))
        .add("gram", dense_matrix_json({laplacian.gram()}));
    json.add("basis", chains_json(laplacian.basis()));
  }
  if (wants(parts, "kernel")) json.add("kernel", chains_json(laplacian.harmonic_chains()));
  return std::move(json.add("names", graph.names()));
}

std::string signed_laplacian_text(const Graph& graph, const SignedLaplacian& laplacian,
                                  const LaplacianParts& parts) {
  const std::size_t size = graph.vertex_count();
  std::string text =
      fmt::format("Signed Laplacian D − A: {0} × {0}, nullity {1}\n", size, laplacian.kernel.size());
  if (wants(parts, "matrix", size) && size != 0) {
    text += "\nVertices, in the order of the rows:";
    for (Vertex v = 0; v < size; ++v) text += ' ' + name_text(graph.names()[v]);
    text += '\n' + square_matrix_text("Matrix", {laplacian.matrix});
  }
  if (wants(parts, "kernel", size)) {
    text += numbered_chains_text("Kernel, a vector for each balanced component", graph, laplacian.kernel);
  }
  return text + hint_at_parts(parts, size);
}

Json signed_laplacian_json(const Graph& graph, const SignedLaplacian& laplacian,
                           const LaplacianParts& parts) {
  const auto entry = [](const SparseMatrix::Entry& e) {
    return Json::array({e.row + 1, e.column + 1, e.value.convert_to<std::int64_t>()});
  };
  Json json = size_json(graph).add("dimension", graph.vertex_count()).add("nullity", laplacian.kernel.size());
  if (wants(parts, "matrix")) json.add("entries", Json::array(laplacian.matrix.entries, entry));
  if (wants(parts, "kernel")) json.add("kernel", chains_json(laplacian.kernel));
  return std::move(json.add("names", graph.names()));
}

}  // namespace sglmy::detail
