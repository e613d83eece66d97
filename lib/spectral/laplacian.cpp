#include <sglmy/laplacian.hpp>

#include <sglmy/balance.hpp>
#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>
#include <sglmy/matrices.hpp>

#include "spectral/hodge.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy {

struct Laplacian::Data : detail::spectral::Hodge {
  using Hodge::Hodge;
};

Laplacian::Laplacian(const Graph& graph, int degree, const Options& options)
    : data_(std::make_shared<Data>(graph, degree, options)) {}

int Laplacian::degree() const { return data_->degree; }
std::size_t Laplacian::dimension() const { return data_->complex.dimension(degree()); }
std::size_t Laplacian::nullity() const { return data_->homology.betti(degree()); }
std::vector<Chain> Laplacian::basis() const { return data_->complex.basis(degree()); }
SparseMatrix Laplacian::gram() const { return data_->gram(degree()); }

// In bases with Gram matrices G, the adjoint of ∂ₚ is Gₚ⁻¹ ∂ₚᵀ Gₚ₋₁.
RationalMatrix Laplacian::matrix() const {
  using namespace detail::spectral;
  const int p = degree();
  const RationalMatrix here{gram()};
  const SparseMatrix above = data_->gram(p + 1);
  detail::Work work(data_->options.control);
  work.stage("the Laplacian");
  RationalMatrix up = product(
      sandwiched(data_->complex.boundary_matrix(p + 1), inverted(above, work).matrix, work), here, work);
  if (p == 0) return up;
  const RationalMatrix form =
      sandwiched(transposed(data_->complex.boundary_matrix(p), work), {data_->gram(p - 1)}, work);
  return sum(product(inverted(here.numerator, work).matrix, form, work), up, work);
}

// A cycle, less its orthogonal projection onto the boundaries.
std::vector<Chain> Laplacian::harmonic_chains() const {
  using namespace detail::spectral;
  if (nullity() == 0) return {};
  const int p = degree();
  Options options = data_->options;
  options.cycles = true;
  const std::vector<Chain> cycles = homology(data_->homology.graph(), options).cycles(p);

  // A cycle uses only paths that the basis uses, so the two matrices share their rows.
  std::vector<Chain> chains = basis();
  chains.insert(chains.end(), cycles.begin(), cycles.end());
  PathMatrix both = path_matrix(chains, options.control);
  SparseMatrix basis_columns{both.paths.size(), dimension()};
  SparseMatrix cycle_columns{both.paths.size(), cycles.size()};
  for (auto& [row, column, value] : both.matrix.entries) {
    if (column < dimension()) {
      basis_columns.entries.push_back({row, column, std::move(value)});
    } else {
      cycle_columns.entries.push_back({row, column - dimension(), std::move(value)});
    }
  }
  detail::Work work(options.control);
  work.stage("harmonic chains");
  const SparseMatrix boundaries = product(basis_columns, data_->complex.boundary_matrix(p + 1), work);
  auto exact_parts =
      projections(outer_square(boundaries, data_->homology.rank(p + 1), work), cycle_columns, work);

  std::vector<Chain> harmonic(cycles.size());
  work.parallel(cycles.size(), [&](unsigned, std::size_t i) {
    RationalVector exact_part = std::move(exact_parts[i]);
    Chain chain = cycles[i];
    for (Term& term : chain) term.coefficient *= exact_part.denominator;
    for (const auto& [row, value] : exact_part.numerators) chain.push_back({-value, both.paths[row]});
    harmonic[i] = normalized(std::move(chain));
    Integer content = 0;
    for (const Term& term : harmonic[i]) content = gcd(content, term.coefficient);
    for (Term& term : harmonic[i]) term.coefficient /= content;
  });
  return harmonic;
}

std::vector<std::string> Laplacian::eigenvalues(int digits) const {
  if (digits < 1) throw InputError(fmt::format("an eigenvalue needs 1 digit or more, not {}", digits));
  if (digits > limits::digits) {
    throw LimitError(fmt::format("{} digits were asked for, and the limit is {}", digits, limits::digits));
  }
  detail::Work work(data_->options.control);
  return detail::spectral::Spectrum(*data_, work).decimals(digits);
}

SignedLaplacian signed_laplacian(const Graph& graph, const Control& control) {
  if (!graph.is_undirected()) {
    throw InputError(
        "the signed Laplacian D − A is that of an undirected signed graph, and this is a digraph");
  }
  detail::Work work(control);
  const std::size_t size = graph.vertex_count();
  work.stage("the signed Laplacian", -1, size);
  work.require(detail::spectral::bytes_per_entry * static_cast<double>(graph.arrows().size() + 2 * size));
  SignedLaplacian result{{size, size}, {}};
  auto& entries = result.matrix.entries;
  entries.reserve(graph.arrows().size() + size);
  for (Vertex v = 0; v < size; ++v) {
    work.poll();
    const auto arrows = graph.arrows_from(v);
    auto arrow = arrows.begin();
    for (; arrow != arrows.end() && arrow->head < v; ++arrow)
      entries.push_back({arrow->head, v, -arrow->sign});
    if (!arrows.empty()) entries.push_back({v, v, arrows.size()});
    for (; arrow != arrows.end(); ++arrow) entries.push_back({arrow->head, v, -arrow->sign});
    work.advance();
  }
  // hᵀ (D − A) h is the sum over the edges of (h(u) − σ h(v))².
  for (const Component& component : components(graph)) {
    if (!component.balanced) continue;
    Chain& chain = result.kernel.emplace_back();
    for (std::size_t i = 0; i < component.vertices.size(); ++i) {
      chain.push_back({component.sides[i], {{component.vertices[i], 1}}});
    }
  }
  return result;
}

}  // namespace sglmy
