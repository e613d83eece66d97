// Certificates and the cross-check, for the C interface.
#include "bindings/c/handles.hpp"

#include <sglmy/crosscheck.hpp>
#include <sglmy/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <istream>

using namespace sglmy::detail::c;

sglmy_status sglmy_certify(sglmy_context* context, const sglmy_graph* graph, const sglmy_options* options,
                           const char* file, sglmy_homology** proved) {
  return computing(context, proved, [&] {
    const sglmy::Graph& about = required(graph, "graph").graph;
    std::unique_ptr<sglmy_homology> result;
    sglmy::write_file(file_path(file), [&](std::ostream& out) {
      result = handle_of(sglmy::write_certificate(out, about, options_for(*context, options)));
    });
    return result;
  });
}

sglmy_status sglmy_certify_barcode(sglmy_context* context, const sglmy_filtration* filtration,
                                   const sglmy_options* options, const char* file, sglmy_barcode** proved) {
  return computing(context, proved, [&] {
    const sglmy::Filtration& about = required(filtration, "filtration").filtration;
    std::unique_ptr<sglmy_barcode> result;
    sglmy::write_file(file_path(file), [&](std::ostream& out) {
      result = std::make_unique<sglmy_barcode>(
          sglmy::write_barcode_certificate(out, about, options_for(*context, options, 1)));
    });
    return result;
  });
}

sglmy_status sglmy_verify(sglmy_context* context, const char* file, const sglmy_graph* graph,
                          sglmy_homology** proved) {
  sglmy_barcode* barcode = nullptr;
  const sglmy_status status = sglmy_verify_demands(context, file, graph, nullptr, nullptr, proved, &barcode);
  sglmy_barcode_free(barcode);
  return status;
}

sglmy_status sglmy_verify_demands(sglmy_context* context, const char* file, const sglmy_graph* graph,
                                  const sglmy_filtration* filtration, const sglmy_options* demands,
                                  sglmy_homology** proved, sglmy_barcode** barcode) {
  if (barcode != nullptr) *barcode = nullptr;
  return creating(context, proved, [&] {
    sglmy_barcode*& bars = required(barcode, "barcode");
    sglmy::VerifyOptions options{.control = context->control()};
    if (graph != nullptr) options.graph = graph->graph;
    if (filtration != nullptr) options.filtration = filtration->filtration;
    if (demands != nullptr) {
      options.ring = demands->ring;
      options.max_degree = demands->max_degree;
      options.regular = demands->regular;
      options.barcode = demands->barcode;
    }
    const sglmy::Verdict verdict = sglmy::verify(*sglmy::open_file(file_path(file)), options);
    if (!verdict.accepted)
      throw Failure(SGLMY_REJECTED, fmt::format("{}:{}: {}", file, verdict.line, verdict.reason));
    auto result = std::make_unique<sglmy_homology>(sglmy_homology{
        verdict.ring, verdict.regular, verdict.betti, verdict.omega, verdict.rank, verdict.torsion, {}});
    result->torsion.resize(verdict.betti.size());
    if (verdict.by) bars = new sglmy_barcode(verdict);
    return result;
  });
}

sglmy_status sglmy_crosscheck_betti(sglmy_context* context, const sglmy_graph* graph,
                                    const sglmy_options* options, size_t count, const uint64_t* claimed,
                                    uint64_t* exact, int* holds, char** causes) {
  return computing(context, causes, [&] {
    int& verdict = required(holds, "holds") = 0;
    if (count == 0) throw sglmy::InputError("no Betti number is claimed");
    require_count(count - 1, sglmy::limits::degree, "degrees");
    if (claimed == nullptr) throw_null("claimed");
    if (exact == nullptr) throw_null("exact");
    const sglmy::NumbersCheck check =
        sglmy::crosscheck_numbers(required(graph, "graph").graph, {.betti = {claimed, claimed + count}},
                                  options_for(*context, options));
    std::copy_n(check.exact.betti.begin(), count, exact);
    std::string lines;
    for (const std::string& cause : check.causes) lines += cause + '\n';
    Text text = text_of_length(lines.size());
    lines.copy(text.get(), lines.size());
    verdict = check.holds ? 1 : 0;
    return text;
  });
}
