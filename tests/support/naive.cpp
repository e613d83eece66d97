#include "support/naive.hpp"

#include <algorithm>
#include <map>

namespace sglmy::test {
namespace {

using Column = std::vector<Integer>;
using Matrix = std::vector<Column>;

// Subtracts the multiple of `pivot` that leaves the least in `row`. Both are zero above that row.
void reduce_column(Column& column, const Column& pivot, std::size_t row, const Integer& prime) {
  const Integer factor = prime == 0 ? Integer(column[row] / pivot[row])
                                    : Integer(column[row] * Integer(powm(abs(pivot[row]), prime - 2, prime)) *
                                              pivot[row].sign() % prime);
  for (std::size_t i = row; i < column.size(); ++i) {
    if (pivot[i].is_zero()) continue;
    column[i] -= factor * pivot[i];
    if (prime != 0) column[i] %= prime;
  }
}

// Column echelon form, without its zero columns. Over ℤ every step is unimodular (Euclid's algorithm).
void echelon(Matrix& columns, const Integer& prime) {
  std::size_t rank = 0;
  for (std::size_t row = 0; rank < columns.size() && row < columns[0].size();) {
    std::vector<std::size_t> live;
    for (std::size_t j = rank; j < columns.size(); ++j) {
      if (!columns[j][row].is_zero()) live.push_back(j);
    }
    if (live.size() <= 1) {
      if (!live.empty()) columns[rank++].swap(columns[live[0]]);
      ++row;
      continue;
    }
    const std::size_t least = *std::ranges::min_element(live, [&](std::size_t a, std::size_t b) {
      return mpz_cmpabs(columns[a][row].backend().data(), columns[b][row].backend().data()) < 0;
    });
    for (const std::size_t j : live) {
      if (j != least) reduce_column(columns[j], columns[least], row, prime);
    }
  }
  columns.resize(rank);
}

std::vector<Integer> invariant_factors(Matrix columns) {
  const auto single = [](const Column& column) {
    return std::ranges::count_if(column, [](const Integer& x) { return !x.is_zero(); }) == 1;
  };
  for (echelon(columns, 0); !std::ranges::all_of(columns, single); echelon(columns, 0)) {
    Matrix rows(columns[0].size());
    for (Column& column : columns) {
      for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back(std::move(column[i]));
    }
    columns = std::move(rows);
  }
  std::vector<Integer> factors;
  for (const Column& column : columns) {
    for (const Integer& x : column) {
      if (abs(x) > 1) factors.emplace_back(abs(x));
    }
  }
  for (std::size_t i = 0; i < factors.size(); ++i) {
    for (std::size_t j = i + 1; j < factors.size(); ++j) {
      const Integer common = gcd(factors[i], factors[j]);
      factors[j] *= factors[i] / common;
      factors[i] = common;
    }
  }
  std::erase(factors, 1);
  return factors;
}

// Each face starts in the + sheet: the deck image of a path is its negative.
std::map<Path, int> faces_of(const Path& path, bool regular) {
  std::map<Path, int> faces;
  for (std::size_t i = 0; i < path.size(); ++i) {
    Path face = path;
    face.erase(face.begin() + static_cast<std::ptrdiff_t>(i));
    if (regular && std::adjacent_find(face.begin(), face.end()) != face.end()) continue;
    const int sheet = face[0].sheet;
    for (LiftedVertex& v : face) v.sheet *= sheet;
    faces[face] += i % 2 == 0 ? sheet : -sheet;
  }
  return faces;
}

struct Image {
  std::uint64_t omega = 0;  // dim Ωₚ
  Matrix basis;             // of ∂Ωₚ, in the allowed (p-1)-paths
};

// With the rows of the faces that are not allowed on top, the echelon form has first the columns that are
// outside Ωₚ, and then a basis of ∂Ωₚ. The steps are unimodular, so over ℤ this Ωₚ is saturated.
Image image_of(const Graph& graph, int p, const Options& options) {
  const Integer prime = options.ring.characteristic();
  const std::vector<Path> allowed = naive_allowed_paths(graph, p - 1);
  std::vector<std::map<Path, int>> boundaries;
  std::map<Path, std::size_t> rows;
  for (const Path& path : naive_allowed_paths(graph, p)) {
    boundaries.push_back(faces_of(path, options.regular));
    for (const auto& face : boundaries.back()) {
      if (!std::ranges::binary_search(allowed, face.first)) rows.emplace(face.first, rows.size());
    }
  }
  const auto forbidden = std::ssize(rows);
  for (const Path& path : allowed) rows.emplace(path, rows.size());

  Matrix columns;
  for (const auto& faces : boundaries) {
    Column& column = columns.emplace_back(rows.size());
    for (const auto& [face, value] : faces) {
      Integer& entry = column[rows.at(face)] = value;
      if (prime != 0) entry %= prime;
    }
  }
  echelon(columns, prime);

  Image image{boundaries.size(), {}};
  for (const Column& column : columns) {
    if (std::all_of(column.begin(), column.begin() + forbidden, [](auto& x) { return x.is_zero(); })) {
      image.basis.emplace_back(column.begin() + forbidden, column.end());
    } else {
      --image.omega;
    }
  }
  return image;
}

std::vector<Chain> as_chains(const Matrix& columns, const std::vector<Path>& paths) {
  std::vector<Chain> chains(columns.size());
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (std::size_t i = 0; i < paths.size(); ++i) {
      if (!columns[j][i].is_zero()) chains[j].push_back({columns[j][i], paths[i]});
    }
  }
  return chains;
}

Matrix as_matrix(const std::vector<Chain>& chains, const Integer& prime) {
  std::vector<std::map<std::size_t, Integer>> sums(chains.size());
  std::map<Path, std::size_t> rows;
  for (std::size_t j = 0; j < chains.size(); ++j) {
    for (Term term : chains[j]) {
      const int sheet = term.path[0].sheet;
      for (LiftedVertex& v : term.path) v.sheet *= sheet;
      sums[j][rows.emplace(term.path, rows.size()).first->second] += sheet * term.coefficient;
    }
  }
  Matrix columns(chains.size(), Column(rows.size()));
  for (std::size_t j = 0; j < chains.size(); ++j) {
    for (const auto& [i, x] : sums[j]) columns[j][i] = prime == 0 ? x : Integer(x % prime);
  }
  return columns;
}

}  // namespace

Chain naive_faces(const Path& path, bool regular) {
  Chain faces;
  if (path.size() == 1) return faces;
  for (const auto& [face, value] : faces_of(path, regular)) faces.push_back({value, face});
  return faces;
}

std::vector<Path> naive_allowed_paths(const Graph& graph, int p) {
  std::vector<Path> paths;
  if (p == 0) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) paths.push_back({{v, 1}});
    return paths;
  }
  for (const Path& path : naive_allowed_paths(graph, p - 1)) {
    for (const Arrow& arrow : graph.arrows_from(path.back().vertex)) {
      paths.push_back(path);
      paths.back().push_back({arrow.head, path.back().sheet * arrow.sign});
    }
  }
  return paths;
}

std::vector<Chain> naive_cycles(const Graph& graph, int p, const Options& options) {
  const std::vector<Path> paths = naive_allowed_paths(graph, p);
  std::vector<Chain> boundaries(paths.size());
  for (std::size_t j = 0; p > 0 && j < paths.size(); ++j) {
    for (const auto& [face, value] : faces_of(paths[j], options.regular))
      boundaries[j].push_back({value, face});
  }
  // The identity, put below the boundaries, records which combinations have none.
  Matrix columns = as_matrix(boundaries, options.ring.characteristic());
  for (std::size_t j = 0; j < paths.size(); ++j) {
    for (std::size_t i = 0; i < paths.size(); ++i) columns[j].emplace_back(i == j ? 1 : 0);
  }
  echelon(columns, options.ring.characteristic());
  Matrix cycles;
  for (const Column& column : columns) {
    const auto own = column.end() - std::ssize(paths);
    if (std::all_of(column.begin(), own, [](auto& x) { return x.is_zero(); }))
      cycles.emplace_back(own, column.end());
  }
  return as_chains(cycles, paths);
}

std::vector<Chain> naive_boundaries(const Graph& graph, int p, const Options& options) {
  return as_chains(image_of(graph, p + 1, options).basis, naive_allowed_paths(graph, p));
}

std::size_t naive_span(const std::vector<Chain>& chains, const Ring& ring) {
  Matrix columns = as_matrix(chains, ring.characteristic());
  echelon(columns, ring.characteristic());
  return columns.size();
}

NaiveHomology naive_homology(const Graph& graph, const Options& options) {
  NaiveHomology result;
  result.rank = {0};
  result.top_omega = graph.vertex_count();
  for (int p = 0; p <= options.max_degree; ++p) {
    Image image = image_of(graph, p + 1, options);
    result.omega.push_back(result.top_omega);
    result.betti.push_back(result.top_omega - result.rank.back() - image.basis.size());
    result.rank.push_back(image.basis.size());
    result.top_omega = image.omega;
    // The cycles are a direct summand of the allowed chains, so both quotients have the same torsion.
    result.torsion.push_back(options.ring.is_field() ? std::vector<Integer>{}
                                                     : invariant_factors(std::move(image.basis)));
  }
  return result;
}

}  // namespace sglmy::test
