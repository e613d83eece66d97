#include "spectral/hodge.hpp"

#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>
#include <sglmy/matrices.hpp>

#include "base/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/range/irange.hpp>
#include <map>

namespace sglmy::detail::spectral {
namespace {

ChainComplex complex_within_limit(const Graph& graph, const Options& options) {
  const int degree = options.max_degree;
  std::size_t dimension = degree == 0 ? graph.vertex_count() : graph.arrows().size();
  if (degree > 1) dimension = ChainComplex(graph, rational_options(options, degree - 1)).dimension(degree);
  if (dimension > limits::laplacian) {
    throw LimitError(
        fmt::format("the Hodge Laplacian of degree {0} would be {1} × {1}, and the limit is {2} × {2}",
                    degree, dimension, limits::laplacian));
  }
  return ChainComplex(graph, options);
}

// With B = ∂_q, H the Gram matrix of its source and L that of its target, ∂∂* is B H⁻¹ Bᵀ · L and ∂*∂ is the
// transpose of Bᵀ L B · H⁻¹. They have the same nonzero eigenvalues, so the smaller serves. det(xH − Bᵀ L B)
// is an integer polynomial.
SelfAdjoint boundary_square(const Hodge& hodge, int q, Work& work) {
  const SparseMatrix boundary = hodge.complex.boundary_matrix(q);
  RationalMatrix target{hodge.gram(q - 1)};
  const SparseMatrix source = hodge.gram(q);
  work.stage("the Laplacian");
  GramInverse inverse = inverted(source, work);
  const std::size_t rank = hodge.homology.rank(q);
  if (boundary.rows <= boundary.columns) {
    return {sandwiched(boundary, inverse.matrix, work), std::move(target), rank, inverse.determinant};
  }
  return {sandwiched(transposed(boundary, work), target, work), std::move(inverse.matrix), rank,
          inverse.determinant};
}

}  // namespace

Options rational_options(Options options, int degree) {
  if (degree < 0) throw InputError(fmt::format("the degree must be 0 or more, not {}", degree));
  if (options.ring.characteristic() != 0) {
    throw InputError(fmt::format("{} has no lengths or angles: use the ring Q", options.ring.name()));
  }
  options.max_degree = degree;
  options.ring = Ring::rationals();
  options.cycles = false;
  return options;
}

Hodge::Hodge(const Graph& graph, int degree, const Options& options)
    : degree(degree),
      options(rational_options(options, degree)),
      complex(complex_within_limit(graph, this->options)),
      homology(sglmy::homology(graph, this->options)) {}

SparseMatrix Hodge::gram(int p) const { return gram_matrix(complex.basis(p), options.control); }

Spectrum::Spectrum(const Hodge& hodge, Work& work)
    : work_(work), nullity_(hodge.homology.betti(hodge.degree)) {
  std::map<Polynomial, std::size_t> factors;
  for (const int q : {hodge.degree, hodge.degree + 1}) {
    if (hodge.homology.rank(q) == 0) continue;
    for (Factor& factor : nonzero_factors(boundary_square(hodge, q, work), work)) {
      factors[std::move(factor.polynomial)] += factor.multiplicity;
    }
  }
  for (const auto& [polynomial, multiplicity] : factors) {
    parts_.push_back({PositiveRoots(polynomial, work), multiplicity});
  }
}

std::vector<std::string> Spectrum::decimals(int digits) {
  // Rounding keeps the order, so roots of different parts need never be told apart.
  std::map<Rational, std::size_t> counts{{0, nullity_}};
  for (Part& part : parts_) {
    std::vector<Rational> rounded(part.roots.size());
    work_.stage("rounding eigenvalues", -1, rounded.size());
    work_.parallel(rounded.size(), [&](unsigned, std::size_t i) {
      rounded[i] = part.roots.rounded(i, digits);
      work_.advance();
    });
    for (const Rational& value : rounded) counts[value] += part.multiplicity;
  }
  std::vector<std::string> texts;
  for (const auto& [value, count] : counts) texts.insert(texts.end(), count, decimal_text(value, digits));
  return texts;
}

std::size_t Spectrum::count(const Rational& x, int sign) {
  work_.poll();
  std::size_t total = -x.sign() < sign ? nullity_ : 0;
  for (Part& part : parts_) {
    const auto roots = boost::irange(part.roots.size());
    const auto is_counted = [&](std::size_t i) { return part.roots.compare(i, x) < sign; };
    total +=
        part.multiplicity * (std::partition_point(roots.begin(), roots.end(), is_counted) - roots.begin());
  }
  return total;
}

}  // namespace sglmy::detail::spectral
