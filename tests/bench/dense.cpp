// The benchmark's baseline: list every allowed path of the double cover, and take the ranks of dense exact
// matrices in FLINT. Usage: bench_dense FILE MAX_DEGREE. It prints the Betti numbers over ℚ as JSON.
#include <sglmy/io.hpp>

#include "support/naive.hpp"

#include <gmp.h>

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

#include <iostream>
#include <map>

namespace {

// The rank of ∂ on the anti-invariant allowed p-chains, keeping only the rows that `keep` accepts.
slong dense_rank(const std::vector<sglmy::Path>& paths, const auto& keep) {
  std::map<sglmy::Path, slong> rows;
  std::vector<sglmy::Chain> columns;
  for (const sglmy::Path& path : paths) {
    sglmy::Chain& column = columns.emplace_back(sglmy::boundary({{1, path}}));
    std::erase_if(column, [&](const sglmy::Term& term) { return !keep(term.path); });
    for (const sglmy::Term& term : column) rows.emplace(term.path, std::ssize(rows));
  }
  fmpz_mat_t matrix;
  fmpz_mat_init(matrix, std::ssize(rows), std::ssize(columns));
  for (slong j = 0; j < std::ssize(columns); ++j) {
    for (const sglmy::Term& term : columns[j]) {
      fmpz_set_mpz(fmpz_mat_entry(matrix, rows.at(term.path), j), term.coefficient.backend().data());
    }
  }
  const slong rank = fmpz_mat_rank(matrix);
  fmpz_mat_clear(matrix);
  return rank;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const sglmy::Graph graph = sglmy::read_graph(argv[1]).graph;
  auto cycles = static_cast<slong>(graph.vertex_count());
  std::cout << R"({"betti": [)";
  for (int p = 1; p <= std::stoi(argv[2]) + 1; ++p) {
    // Ωₚ is the kernel of the rows that are not allowed, and the cycles are the kernel of all the rows.
    const std::vector<sglmy::Path> paths = sglmy::test::naive_allowed_paths(graph, p);
    const slong all = dense_rank(paths, [](const sglmy::Path&) { return true; });
    const slong forbidden =
        dense_rank(paths, [&](const sglmy::Path& face) { return !is_allowed(graph, face); });
    std::cout << (p > 1 ? ", " : "") << cycles - (all - forbidden);
    cycles = std::ssize(paths) - all;
  }
  std::cout << "]}\n";
}
