// Filtrations and barcodes. A value crosses as exact text, which is empty for the start and for never.
#include <sglmy/barcode.hpp>

#include "graph/filtration.hpp"
#include "module.hpp"
#include "persistence/result.hpp"
#include "report/results.hpp"

namespace sglmy::detail::python {
namespace {

using ValueTexts = std::vector<std::string>;

ValueTexts texts_of_levels(const Filtration& filtration, const std::vector<std::uint32_t>& levels) {
  ValueTexts texts;
  texts.reserve(levels.size());
  for (const std::uint32_t level : levels) texts.push_back(filtration.value(level));
  return texts;
}

/// The weights are in the order of the graph's arrows.
Filtration make_filtration(const Graph& graph, const ValueTexts& weights, const std::string& by,
                           const ValueTexts& vertex_values) {
  std::vector<Weight> list;
  for (const Arrow& arrow : graph.arrows()) list.push_back({arrow.tail, arrow.head, weights.at(list.size())});
  return {graph, list, parse_by(by), vertex_values};
}

Barcode restore_barcode(const Filtration& filtration, const Ring& ring, bool regular, const BarTexts& texts,
                        std::optional<std::vector<std::vector<Chain>>> cycles) {
  std::vector<std::vector<Bar>> bars(texts.size());
  for (std::size_t p = 0; p < texts.size(); ++p) {
    for (const auto& [birth, death] : texts[p]) {
      Bar& bar = bars[p].emplace_back();
      if (!birth.empty()) bar.birth = filtration.level_at(birth);
      if (!death.empty()) bar.death = filtration.level_at(death);
    }
  }
  return BarcodeMaker::make(filtration, ring, regular, std::move(bars), std::move(cycles));
}

BarTexts bars_of(const Barcode& barcode) {
  std::vector<std::vector<Bar>> bars;
  for (int p = 0; p <= barcode.max_degree(); ++p) bars.push_back(barcode.bars(p));
  return bar_texts(bars, [&](std::uint32_t level) { return barcode.filtration().value(level); });
}

/// The bars with every birth a number.
auto bars_in_numbers(const Barcode& barcode, int p) {
  const auto values = Filtrations::values(barcode.filtration());
  std::vector<std::pair<Rational, std::optional<Rational>>> numbers;
  for (const Bar& bar : barcode.bars(p))
    numbers.emplace_back(values[bar.birth].exact(),
                         bar.death ? std::optional(values[*bar.death].exact()) : std::nullopt);
  return numbers;
}

}  // namespace

void bind_persistence(nb::module_& module) {
  nb::class_<Filtration>(module, "Filtration")
      .def("graph", [](const Filtration& self) { return self.graph(); })
      .def("by", [](const Filtration& self) { return std::string(name_of(self.by())); })
      .def("dated", [](const Filtration& self) { return Filtrations::values(self).back().is_date(); })
      .def("weights", [](const Filtration& self) { return texts_of_levels(self, self.arrow_levels()); })
      .def("vertex_values",
           [](const Filtration& self) { return texts_of_levels(self, self.vertex_levels()); })
      .def("until", unlocked(&Filtration::until));
  module.def("filtration", unlocked(&make_filtration));

  nb::class_<Barcode>(module, "Barcode")
      .def("bars", &bars_of)
      .def("numbers", &bars_in_numbers)
      .def("betti_at", &Barcode::betti_at)
      .def("cycles", &Barcode::cycles)
      .def("text", [](const Barcode& self) { return barcode_text(self, false); })
      .def("json", [](const Barcode& self, bool cycles) { return barcode_json(self, cycles).text(); })
      .def("svg", &barcode_svg)
      .def("dot", &bar_dot);
  module.def("barcode", unlocked(&barcode));
  module.def("restore_barcode", unlocked(&restore_barcode));
}

}  // namespace sglmy::detail::python
