// sglmy laplacian
#include <sglmy/limits.hpp>

#include "cli/subcommands.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy::cli {
namespace {

void add_laplacian_parts(const std::string& list, std::vector<std::string>& parts) {
  for (std::size_t at = 0; at <= list.size(); at += parts.back().size() + 1) {
    const std::string& part = parts.emplace_back(list.substr(at, list.find(',', at) - at));
    if (part != "matrix" && part != "kernel" && part != "eigenvalues") {
      throw InputError(fmt::format("'{}' is none of matrix, kernel and eigenvalues", part));
    }
  }
}

}  // namespace

ExitStatus run_laplacian(Command& command) {
  Job job(command);
  std::optional<int> degree;
  LaplacianParts parts;
  const auto set_degree = [&](const std::string& text) { degree = parse_degree(text); };
  const auto set_digits = [&](const std::string& text) {
    const std::uint64_t digits = whole_number(text, 1);
    if (digits > limits::digits) {
      throw LimitError(fmt::format("--digits {} passes the limit of {}", digits, limits::digits));
    }
    parts.digits = static_cast<int>(digits);
  };
  const auto set_parts = [&](const std::string& list) { add_laplacian_parts(list, parts.only); };
  job.add_file();
  command.option("--degree", "P", set_degree, "The Hodge Laplacian on chains of degree P");
  command.option("--digits", "N", set_digits, "Significant digits of each eigenvalue (default 15)");
  command.option("--only", "PARTS", set_parts, "Compute only some of matrix,kernel,eigenvalues");
  command.flag("--non-regular", job.options.regular, "Keep the faces that have two equal neighbours");
  job.parse(
      fmt::format(
          "With --degree: Δ = ∂*∂ + ∂∂* on Ω, where allowed paths are orthonormal, for dim Ω up to {}.\n"
          "The matrix and the harmonic chains are exact, and each eigenvalue is correctly rounded.\n"
          "Without it: the signed Laplacian D − A of a signed graph of any size, and its kernel.",
          limits::laplacian),
      {"laplacian network.sif --degree 1 --json", "laplacian bowtie.txt --undirected"});

  const Graph graph = job.load().graph;
  if (degree) {
    const Laplacian hodge(graph, *degree, job.options);
    print(job.json
              ? laplacian_json(graph, hodge, job.options.regular, parts).line()
              : summary_line(job.file, graph) + laplacian_text(graph, hodge, job.options.regular, parts));
    return success;
  }
  if (!graph.is_undirected())
    throw InputError("give --degree P for a Hodge Laplacian, or --undirected for the signed Laplacian D − A");
  if (command.given("--digits") || std::ranges::count(parts.only, "eigenvalues") != 0)
    throw InputError("eigenvalues need --degree; those of --degree 0 are twice those of D − A");
  const SignedLaplacian result = signed_laplacian(graph, job.options.control);
  print(job.json ? signed_laplacian_json(graph, result, parts).line()
                 : summary_line(job.file, graph) + signed_laplacian_text(graph, result, parts));
  return success;
}

}  // namespace sglmy::cli
