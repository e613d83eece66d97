// Chains, the complex, homology, induced maps, classification and certificates.
#include "module.hpp"

#include <sglmy/certificate.hpp>
#include <sglmy/classify.hpp>
#include <sglmy/error.hpp>
#include <sglmy/induced.hpp>
#include <sglmy/io.hpp>

#include "certificate/coq.hpp"
#include "report/results.hpp"

#include <istream>
#include <tuple>

SGLMY_AS_TUPLE(detail::HomologyView, &Value::betti, &Value::omega, &Value::rank, &Value::torsion);
SGLMY_AS_TUPLE(InducedMap, &Value::matrix, &Value::columns, &Value::rank);
SGLMY_AS_TUPLE(Selection, &Value::shard, &Value::shards, &Value::sample, &Value::seed);
SGLMY_AS_TUPLE(Classification::Class, &Value::betti, &Value::signings, &Value::switching_classes,
               &Value::negative);
SGLMY_AS_TUPLE(Classification, &Value::classes, &Value::total_switching_classes, &Value::parts,
               &Value::shards);
SGLMY_AS_TUPLE(Verdict, &Value::accepted, &Value::line, &Value::reason, &Value::ring, &Value::regular,
               &Value::vertices, &Value::arrows, &Value::betti, &Value::omega, &Value::rank);

namespace sglmy::detail::python {
namespace {

Homology certify_to(const std::filesystem::path& file, const Graph& graph, const Options& options, bool coq) {
  std::optional<Homology> proved;
  write_file(file, [&](std::ostream& out) {
    proved = coq ? write_coq(out, graph, options, file.string()) : write_certificate(out, graph, options);
    // A call that is going to raise must not replace the file.
    if (options.control.stop()) throw Interrupted();
  });
  return std::move(proved).value();
}

std::vector<Rational> class_under_control(const Homology& found, const Chain& cycle, int p,
                                          const Control& control) {
  std::ignore = found.cocycles(p, control);
  return found.class_of(cycle, p);
}

std::string stored_homology_json(HomologyView view, const Graph& graph, const Ring& ring, bool regular,
                                 const std::vector<std::vector<Chain>>& cycles) {
  std::tie(view.graph, view.ring, view.regular) = std::tie(graph, ring, regular);
  view.cycles.assign(cycles.begin(), cycles.end());
  return homology_json(view).text();
}

Reported<Verdict> verify_file(const std::filesystem::path& file, std::optional<Graph> graph,
                              const Control& control) {
  const Verdict verdict = verify(*open_file(file), {.graph = std::move(graph), .control = control});
  return {verdict, verdict_json(verdict).text()};
}

Reported<std::vector<InducedMap>> induced_maps(const Morphism& morphism, const Homology& source,
                                               const Homology& target, const Options& options) {
  std::vector<InducedMap> maps;
  for (int p = 0; p <= options.max_degree; ++p)
    maps.push_back(induced_map(morphism, source, target, p, options.control));
  return {maps, map_json(morphism, maps, options, false).text()};
}

}  // namespace

void bind_homology(nb::module_& module) {
  module.def("boundary", unlocked(&boundary));
  module.def("chain_text", &cycle_text);
  module.def("to_cover", unlocked(&to_cover));
  module.def("from_cover", unlocked(&from_cover));
  module.def("deck", unlocked<Chain, const Chain&, const Ring&>(&deck));
  module.def("chain_map", unlocked(&chain_map));

  nb::class_<ChainComplex>(module, "ChainComplex")
      .def("dimension", &ChainComplex::dimension)
      .def("basis", unlocked(&ChainComplex::basis))
      .def("boundary_matrix", unlocked(&ChainComplex::boundary_matrix))
      .def("kernel", unlocked(&ChainComplex::kernel))
      .def("image", unlocked(&ChainComplex::image));
  module.def("chain_complex", unlocked(+[](const Graph& graph, const Options& options) {
               return ChainComplex(graph, options);
             }));

  nb::class_<Homology>(module, "Homology")
      .def("numbers", [](const Homology& found) { return view_of(found, false); })
      .def("cycles", &Homology::cycles)
      .def("cocycles", unlocked(&Homology::cocycles))
      .def("class_of", unlocked(&class_under_control));
  module.def("homology", unlocked(&homology));
  module.def("homology_json", &stored_homology_json);
  module.def("induced_maps", unlocked(&induced_maps));
  module.def("classify", unlocked(&classify));
  module.def("merge_shards", &merge_shards);
  module.def("classification_json", [](const Graph& graph, const Classification& found,
                                       const Options& options, const Selection& selection) {
    return classification_json(graph, found, options, selection).text();
  });
  module.def("certify", unlocked(&certify_to));
  module.def("verify", unlocked(&verify_file));
}

}  // namespace sglmy::detail::python
