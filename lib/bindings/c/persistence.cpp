// Filtrations and barcodes, for the C interface.
#include "bindings/c/handles.hpp"

#include <sglmy/limits.hpp>

#include "graph/filtration.hpp"

using namespace sglmy::detail::c;

namespace {

template <class ValueOf>
auto bars_in_values(const std::vector<sglmy::Bar>& bars, const ValueOf& value) {
  std::vector<std::array<std::string, 2>> result;
  for (const sglmy::Bar& bar : bars)
    result.push_back({value(bar.birth), bar.death ? value(*bar.death) : std::string()});
  return result;
}

const sglmy::Barcode& computed_barcode(const sglmy_barcode* barcode) {
  const auto& computed = required(barcode, "barcode").computed;
  if (!computed) throw sglmy::InputError("this barcode comes from a certificate, and holds its bars only");
  return *computed;
}

}  // namespace

sglmy_barcode::sglmy_barcode(const sglmy::Barcode& barcode)
    : ring(barcode.ring().name()),
      regular(barcode.regular()),
      by(sglmy::detail::name_of(barcode.filtration().by())),
      computed(barcode) {
  const auto value = [&](std::uint32_t level) { return barcode.filtration().value(level); };
  for (int p = 0; p <= barcode.max_degree(); ++p) bars.push_back(bars_in_values(barcode.bars(p), value));
}

sglmy_barcode::sglmy_barcode(const sglmy::Verdict& verdict)
    : ring(verdict.ring), regular(verdict.regular), by(sglmy::detail::name_of(verdict.by.value())) {
  const auto value = [&](std::uint32_t level) { return verdict.values.at(level); };
  for (const auto& of_degree : verdict.bars) bars.push_back(bars_in_values(of_degree, value));
}

sglmy_status sglmy_filtration_new(sglmy_context* context, const sglmy_graph* graph, size_t count,
                                  const uint32_t* tails, const uint32_t* heads, const char* const* weights,
                                  const char* const* vertex_values, const sglmy_options* options,
                                  sglmy_filtration** filtration) {
  return creating(context, filtration, [&] {
    const sglmy::Graph& whole = required(graph, "graph").graph;
    require_count(count, sglmy::limits::arrows, "weights");
    if (count != 0 && tails == nullptr) throw_null("tails");
    if (count != 0 && heads == nullptr) throw_null("heads");
    if (count != 0 && weights == nullptr) throw_null("weights");
    std::vector<sglmy::Weight> list(count);
    for (std::size_t i = 0; i < count; ++i) list[i] = {tails[i], heads[i], &required(weights[i], "a weight")};
    std::vector<std::string> values(vertex_values == nullptr ? 0 : whole.vertex_count());
    for (std::size_t v = 0; v < values.size(); ++v)
      values[v] = &required(vertex_values[v], "a vertex's value");
    const sglmy::ReadOptions how = options == nullptr ? sglmy::ReadOptions() : options->reading;
    const sglmy::Filtration all(whole, list, how.by.value_or(sglmy::By::strength), values);
    return std::make_unique<sglmy_filtration>(
        sglmy_filtration{how.threshold.empty() ? all : all.until(how.threshold), graph->warnings});
  });
}

sglmy_status sglmy_filtration_read(sglmy_context* context, const char* file, const sglmy_options* options,
                                   sglmy_filtration** filtration) {
  return creating(context, filtration, [&] {
    const auto [graph, weighted] = read_file(*context, file, options, true);
    return std::make_unique<sglmy_filtration>(sglmy_filtration{weighted.value(), graph.warnings});
  });
}

void sglmy_filtration_free(sglmy_filtration* filtration) { delete filtration; }

sglmy_status sglmy_filtration_graph(sglmy_context* context, const sglmy_filtration* filtration,
                                    sglmy_graph** graph) {
  return creating(context, graph, [&] {
    const sglmy_filtration& of = required(filtration, "filtration");
    return std::make_unique<sglmy_graph>(sglmy_graph{of.filtration.graph(), of.warnings});
  });
}

sglmy_status sglmy_barcode_new(sglmy_context* context, const sglmy_filtration* filtration,
                               const sglmy_options* options, sglmy_barcode** barcode) {
  return computing(context, barcode, [&] {
    return std::make_unique<sglmy_barcode>(
        sglmy::barcode(required(filtration, "filtration").filtration, options_for(*context, options, 1)));
  });
}

void sglmy_barcode_free(sglmy_barcode* barcode) { delete barcode; }

sglmy_status sglmy_barcode_describe(sglmy_context* context, const sglmy_barcode* barcode, int* max_degree,
                                    const char** ring, int* regular, const char** by) {
  return guarded(context, [&] {
    required(max_degree, "max_degree") = static_cast<int>(required(barcode, "barcode").bars.size()) - 1;
    required(ring, "ring") = barcode->ring.c_str();
    required(regular, "regular") = barcode->regular ? 1 : 0;
    required(by, "by") = barcode->by.c_str();
  });
}

sglmy_status sglmy_barcode_size(sglmy_context* context, const sglmy_barcode* barcode, int degree,
                                size_t* bars) {
  return guarded(
      context, [&] { required(bars, "bars") = in_degree(required(barcode, "barcode").bars, degree).size(); });
}

sglmy_status sglmy_barcode_bar(sglmy_context* context, const sglmy_barcode* barcode, int degree, size_t index,
                               const char** birth, const char** death) {
  return guarded(context, [&] {
    const auto& bars = in_degree(required(barcode, "barcode").bars, degree);
    require_index(index, bars.size(), "bar");
    const auto& [born, dead] = bars[index];
    required(birth, "birth") = born.empty() ? nullptr : born.c_str();
    required(death, "death") = dead.empty() ? nullptr : dead.c_str();
  });
}

sglmy_status sglmy_barcode_betti_at(sglmy_context* context, const sglmy_barcode* barcode, int degree,
                                    const char* value, uint64_t* betti) {
  return guarded(context, [&] {
    const std::vector<std::uint64_t> alive = computed_barcode(barcode).betti_at(&required(value, "value"));
    required(betti, "betti") = in_degree(alive, degree);
  });
}

sglmy_status sglmy_barcode_cycles(sglmy_context* context, const sglmy_barcode* barcode, int degree,
                                  sglmy_chains** cycles) {
  return computing(context, cycles, [&] {
    return std::make_unique<sglmy_chains>(computed_barcode(barcode).cycles(degree), degree);
  });
}
