#include "crosscheck/floats.hpp"

#include <sglmy/error.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace sglmy::detail::spectral {
namespace {

constexpr int mantissa_bits = std::numeric_limits<double>::digits;

void require_shape(const FloatChain& chain, const std::string& name, const Graph& graph, int degree,
                   const PathMatrix& basis) {
  for (const FloatTerm& term : chain.terms) {
    if (std::ssize(term.path) != degree + 1) {
      throw InputError(fmt::format("{} has a path of {} vertices, and one of degree {} has {}", name,
                                   term.path.size(), degree, degree + 1));
    }
    for (const LiftedVertex& lifted : term.path) {
      if (lifted.vertex >= graph.vertex_count() || (lifted.sheet != 1 && lifted.sheet != -1)) {
        throw InputError(fmt::format("{} has a path through a vertex that is not in the double cover", name));
      }
    }
  }
  const std::size_t count = chain.coordinates.size();
  if (count == 0 || count == basis.matrix.columns || count == basis.paths.size()) return;
  const std::string per_path = basis.paths.size() == basis.matrix.columns
                                   ? ""
                                   : fmt::format(", or {}, one for each of their paths", basis.paths.size());
  throw InputError(
      fmt::format("{} has {} coordinates, and in degree {} it needs {}, one for each basis chain{}", name,
                  count, degree, basis.matrix.columns, per_path));
}

}  // namespace

void require_finite(double value, std::string_view what) {
  if (!std::isfinite(value)) {
    throw InputError(fmt::format("{} is {}", what, std::isnan(value) ? "NaN, not a number" : "infinite"));
  }
}

Rational exact_tolerance(double tolerance) {
  require_finite(tolerance, "the tolerance");
  if (tolerance < 0) throw InputError(fmt::format("the tolerance must be 0 or more, not {}", tolerance));
  return {tolerance};
}

DyadicChain exact_chain(const FloatChain& chain, const std::string& name, const Graph& graph, int degree,
                        const PathMatrix& basis) {
  require_shape(chain, name, graph, degree, basis);
  DyadicChain exact;
  const std::string what = "a coefficient of " + name;
  const auto survey = [&](double value) {
    require_finite(value, what);
    if (std::trunc(value) == value && std::abs(value) < std::ldexp(1.0, mantissa_bits)) return;
    exact.whole = false;
    exact.exponent = std::min<long>(exact.exponent, std::ilogb(value) + 1 - mantissa_bits);
  };
  for (const FloatTerm& term : chain.terms) survey(term.coefficient);
  for (const double value : chain.coordinates) survey(value);

  const auto scaled = [&](double value) {
    int exponent = 0;
    const Integer mantissa(std::ldexp(std::frexp(value, &exponent), mantissa_bits));
    const long shift = exponent - mantissa_bits - exact.exponent;
    return shift >= 0 ? Integer(mantissa << shift) : Integer(mantissa >> -shift);
  };
  for (const FloatTerm& term : chain.terms) exact.chain.push_back({scaled(term.coefficient), term.path});
  const auto& coordinates = chain.coordinates;
  if (!coordinates.empty() && coordinates.size() == basis.matrix.columns) {
    for (const auto& [row, column, value] : basis.matrix.entries) {
      if (coordinates[column] != 0)
        exact.chain.push_back({value * scaled(coordinates[column]), basis.paths[row]});
    }
  } else {
    for (std::size_t i = 0; i < coordinates.size(); ++i) {
      if (coordinates[i] != 0) exact.chain.push_back({scaled(coordinates[i]), basis.paths[i]});
    }
  }
  exact.chain = normalized(std::move(exact.chain));
  return exact;
}

}  // namespace sglmy::detail::spectral
