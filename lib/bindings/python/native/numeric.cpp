// Laplacians, the cross-check of floating-point results, and the export of matrices.
#include "module.hpp"

#include <sglmy/crosscheck.hpp>
#include <sglmy/laplacian.hpp>
#include <sglmy/matrices.hpp>

SGLMY_AS_TUPLE(RationalMatrix, &Value::numerator, &Value::denominator);
SGLMY_AS_TUPLE(SignedLaplacian, &Value::matrix, &Value::kernel);
SGLMY_AS_TUPLE(ExportResult, &Value::files, &Value::warnings);
SGLMY_AS_TUPLE(Numbers, &Value::betti, &Value::omega, &Value::rank);
SGLMY_AS_TUPLE(NumbersCheck, &Value::holds, &Value::exact, &Value::causes, &Value::untried);
SGLMY_AS_TUPLE(FloatTerm, &Value::coefficient, &Value::path);
SGLMY_AS_TUPLE(FloatChain, &Value::terms, &Value::coordinates, &Value::label);
SGLMY_AS_TUPLE(CyclesCheck::Vector, &Value::is_cycle, &Value::allowed, &Value::residual, &Value::coordinates);
SGLMY_AS_TUPLE(CyclesCheck, &Value::holds, &Value::betti, &Value::rank, &Value::vectors);
SGLMY_AS_TUPLE(EigenvaluesCheck::Value, &Value::claimed, &Value::exact, &Value::holds);
SGLMY_AS_TUPLE(EigenvaluesCheck, &Value::holds, &Value::values, &Value::dimension, &Value::nullity,
               &Value::tiny, &Value::first_nonzero);

namespace sglmy::detail::python {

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
  module.def("gram_matrix", unlocked(&gram_matrix));
  module.def("export_matrices", unlocked(&export_matrices));

  module.attr("default_tolerance") = default_tolerance;
  module.def("crosscheck_numbers", unlocked(&crosscheck_numbers));
  module.def("crosscheck_cycles", unlocked(&crosscheck_cycles));
  module.def("crosscheck_eigenvalues", unlocked(&crosscheck_eigenvalues));
  module.def("read_floats", unlocked(&read_floats));
  module.def("read_float_chains", unlocked(&read_float_chains));
}

}  // namespace sglmy::detail::python
