// Chains, the complex, homology, induced maps, classification and comparison.
#include "module.hpp"

#include <sglmy/classify.hpp>
#include <sglmy/compare.hpp>
#include <sglmy/induced.hpp>

#include "report/results.hpp"

#include <tuple>

SGLMY_AS_TUPLE(detail::HomologyView, &Value::betti, &Value::omega, &Value::rank, &Value::torsion);
SGLMY_AS_TUPLE(InducedMap, &Value::matrix, &Value::columns, &Value::rank);
SGLMY_AS_TUPLE(Selection, &Value::shard, &Value::shards, &Value::sample, &Value::seed);
SGLMY_AS_TUPLE(Classification::Class, &Value::betti, &Value::signings, &Value::switching_classes,
               &Value::negative);
SGLMY_AS_TUPLE(Classification, &Value::classes, &Value::total_switching_classes, &Value::parts,
               &Value::shards);
SGLMY_AS_TUPLE(Comparison::Degree, &Value::first_betti, &Value::second_betti, &Value::shared, &Value::lost,
               &Value::gained, &Value::shared_cycles, &Value::lost_cycles, &Value::gained_cycles);
SGLMY_AS_TUPLE(Comparison, &Value::degrees, &Value::common_arrows, &Value::flipped_arrows,
               &Value::removed_arrows, &Value::added_arrows, &Value::switching_equivalent);

namespace sglmy::detail::python {
namespace {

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

Reported<Comparison> compare_graphs(const Graph& first, const Graph& second, const Options& options) {
  Comparison found = compare(first, second, options);
  std::string json = comparison_json(found, options.cycles).text();
  return {std::move(found), std::move(json)};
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
      .def("torsion_cycles", &Homology::torsion_cycles)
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
  module.def("compare", unlocked(&compare_graphs));
}

}  // namespace sglmy::detail::python
