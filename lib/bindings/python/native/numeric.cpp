// Laplacians, the cross-check of floating-point results, and the export of matrices.
#include "module.hpp"

#include <sglmy/crosscheck.hpp>
#include <sglmy/laplacian.hpp>
#include <sglmy/matrices.hpp>

#include "report/results.hpp"

SGLMY_AS_TUPLE(RationalMatrix, &Value::numerator, &Value::denominator);
SGLMY_AS_TUPLE(SignedLaplacian, &Value::matrix, &Value::kernel);
SGLMY_AS_TUPLE(ExportResult, &Value::files, &Value::warnings);
SGLMY_AS_TUPLE(Numbers, &Value::betti, &Value::omega, &Value::rank);
SGLMY_AS_TUPLE(NumbersCheck, &Value::holds, &Value::exact, &Value::causes, &Value::untried,
               &Value::diagnosis);
SGLMY_AS_TUPLE(FloatTerm, &Value::coefficient, &Value::path);
SGLMY_AS_TUPLE(FloatChain, &Value::terms, &Value::coordinates, &Value::label);
SGLMY_AS_TUPLE(CyclesCheck::Vector, &Value::is_cycle, &Value::allowed, &Value::residual, &Value::coordinates);
SGLMY_AS_TUPLE(CyclesCheck, &Value::holds, &Value::betti, &Value::rank, &Value::vectors);
SGLMY_AS_TUPLE(EigenvaluesCheck::Value, &Value::claimed, &Value::exact, &Value::holds);
SGLMY_AS_TUPLE(EigenvaluesCheck, &Value::holds, &Value::values, &Value::dimension, &Value::nullity,
               &Value::tiny, &Value::first_nonzero);

namespace sglmy::detail::python {
namespace {

Reported<NumbersCheck> check_numbers(const Graph& graph, const Numbers& claim, const Options& options) {
  const NumbersCheck check = crosscheck_numbers(graph, claim, options);
  return {check, crosscheck_report(graph, {numbers_report(claim, check, options)}, {}, 0).json.text()};
}

Reported<CyclesCheck> check_cycles(const Graph& graph, int p, const std::vector<FloatChain>& chains,
                                   double tolerance, const Options& options) {
  const CyclesCheck check = crosscheck_cycles(graph, p, chains, tolerance, options);
  return {check,
          crosscheck_report(graph, {cycles_report(chains, check, p, tolerance)}, p, tolerance).json.text()};
}

Reported<EigenvaluesCheck> check_eigenvalues(const Graph& graph, int p, const std::vector<double>& values,
                                             double tolerance, const Options& options) {
  const EigenvaluesCheck check = crosscheck_eigenvalues(graph, p, values, tolerance, options);
  return {check,
          crosscheck_report(graph, {eigenvalues_report(check, p, tolerance)}, p, tolerance).json.text()};
}

}  // namespace

void bind_numeric(nb::module_& module) {
  nb::class_<Laplacian>(module, "Laplacian")
      .def("dimension", &Laplacian::dimension)
      .def("nullity", unlocked(&Laplacian::nullity))
      .def("basis", unlocked(&Laplacian::basis))
      .def("gram", unlocked(&Laplacian::gram))
      .def("matrix", unlocked(&Laplacian::matrix))
      .def("harmonic_chains", unlocked(&Laplacian::harmonic_chains))
      .def("eigenvalues", unlocked(&Laplacian::eigenvalues));
  module.def("laplacian", unlocked(+[](const Graph& graph, int degree, const Options& options) {
               return Laplacian(graph, degree, options);
             }));
  module.def("signed_laplacian", unlocked(&signed_laplacian));
  module.def("laplacian_json",
             unlocked(+[](const Graph& graph, const Laplacian& found, bool regular, int digits) {
               return laplacian_json(graph, found, regular, {.digits = digits}).text();
             }));
  module.def("signed_laplacian_json", unlocked(+[](const Graph& graph) {
               return signed_laplacian_json(graph, signed_laplacian(graph), {}).text();
             }));
  module.def("gram_matrix", unlocked(&gram_matrix));
  module.def("export_matrices", unlocked(&export_matrices));

  module.attr("default_tolerance") = default_tolerance;
  module.def("crosscheck_numbers", unlocked(&check_numbers));
  module.def("crosscheck_cycles", unlocked(&check_cycles));
  module.def("crosscheck_eigenvalues", unlocked(&check_eigenvalues));
  module.def("read_floats", unlocked(&read_floats));
  module.def("read_float_chains", unlocked(&read_float_chains));
}

}  // namespace sglmy::detail::python
