// Claimed eigenvalues, held against the exact spectrum.
#include <sglmy/crosscheck.hpp>
#include <sglmy/error.hpp>

#include "crosscheck/floats.hpp"
#include "spectral/hodge.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sglmy {

EigenvaluesCheck crosscheck_eigenvalues(const Graph& graph, int degree, std::vector<double> values,
                                        double tolerance, const Options& options) {
  using namespace detail::spectral;
  constexpr int shown_digits = 15;
  const Rational margin = exact_tolerance(tolerance);
  for (std::size_t i = 0; i < values.size(); ++i) {
    require_finite(values[i], fmt::format("claimed eigenvalue {}", i + 1));
  }
  std::sort(values.begin(), values.end());
  const Hodge hodge(graph, degree, options);
  if (values.empty() && hodge.complex.dimension(degree) != 0) {
    throw InputError("nothing is claimed: the list of eigenvalues is empty");
  }
  detail::Work work(options.control);
  Spectrum spectrum(hodge, work);
  const std::vector<std::string> exact = spectrum.decimals(shown_digits);

  EigenvaluesCheck check;
  check.holds = true;
  check.dimension = exact.size();
  check.nullity = spectrum.count_at_most(0);
  check.tiny = spectrum.count_at_most(margin) - check.nullity;
  if (check.nullity < exact.size()) check.first_nonzero = exact[check.nullity];
  work.stage("comparing eigenvalues", -1, values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Rational claimed(values[i]);
    const bool holds =
        spectrum.count_below(claimed - margin) <= i && i < spectrum.count_at_most(claimed + margin);
    check.values.push_back({values[i], i < exact.size() ? exact[i] : "", holds});
    check.holds = check.holds && holds;
    work.advance();
  }
  return check;
}

}  // namespace sglmy
