// Homology, the chain complex, induced maps, certificates and the cross-check, for the C interface.
#include "bindings/c/handles.hpp"

#include <sglmy/certificate.hpp>
#include <sglmy/crosscheck.hpp>
#include <sglmy/induced.hpp>
#include <sglmy/limits.hpp>

#include "report/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <istream>

using namespace sglmy::detail::c;

namespace {

sglmy::Options options_for(const sglmy_context& context, const sglmy_options* options) {
  sglmy::Options result = options == nullptr ? sglmy::Options() : options->computing;
  result.control = context.control();
  return result;
}

std::unique_ptr<sglmy_homology> handle_of(const sglmy::Homology& homology) {
  const sglmy::detail::HomologyView view = sglmy::detail::view_of(homology, false);
  return std::make_unique<sglmy_homology>(
      sglmy_homology{view.ring.name(), view.regular, view.betti, view.omega, view.rank, homology});
}

std::uint64_t in_degree(const std::vector<std::uint64_t>& numbers, int degree) {
  if (degree < 0 || static_cast<std::size_t>(degree) >= numbers.size())
    throw sglmy::InputError(fmt::format("degree {} is not from 0 to {}", degree, numbers.size() - 1));
  return numbers[static_cast<std::size_t>(degree)];
}

const sglmy::Homology& with_cycles(const sglmy_homology* homology, const char* name) {
  const auto& computed = required(homology, name).computed;
  if (!computed)
    throw sglmy::InputError("this homology holds numbers only: compute one with the option cycles");
  return *computed;
}

template <class Result, class Use>
sglmy_status from_complex(sglmy_context* context, const sglmy_complex* handle, Result** result,
                          const Use& use) {
  return computing(context, result, [&] {
    const std::lock_guard lock(required(handle, "chain_complex").mutex);
    handle->current = context->control();
    return use(*handle->complex);
  });
}

}  // namespace

sglmy_status sglmy_homology_new(sglmy_context* context, const sglmy_graph* graph,
                                const sglmy_options* options, sglmy_homology** homology) {
  return computing(context, homology, [&] {
    return handle_of(sglmy::homology(required(graph, "graph").graph, options_for(*context, options)));
  });
}

void sglmy_homology_free(sglmy_homology* homology) {
  delete homology;
  release_flint_pool();
}

sglmy_status sglmy_homology_describe(sglmy_context* context, const sglmy_homology* homology, int* max_degree,
                                     const char** ring, int* regular) {
  return guarded(context, [&] {
    required(max_degree, "max_degree") = static_cast<int>(required(homology, "homology").betti.size()) - 1;
    required(ring, "ring") = homology->ring.c_str();
    required(regular, "regular") = homology->regular ? 1 : 0;
  });
}

sglmy_status sglmy_homology_betti(sglmy_context* context, const sglmy_homology* homology, int degree,
                                  uint64_t* betti) {
  return guarded(context,
                 [&] { required(betti, "betti") = in_degree(required(homology, "homology").betti, degree); });
}

sglmy_status sglmy_homology_omega(sglmy_context* context, const sglmy_homology* homology, int degree,
                                  uint64_t* dimension) {
  return guarded(context, [&] {
    required(dimension, "dimension") = in_degree(required(homology, "homology").omega, degree);
  });
}

sglmy_status sglmy_homology_rank(sglmy_context* context, const sglmy_homology* homology, int degree,
                                 uint64_t* rank) {
  return guarded(context,
                 [&] { required(rank, "rank") = in_degree(required(homology, "homology").rank, degree); });
}

sglmy_status sglmy_homology_torsion(sglmy_context* context, const sglmy_homology* homology, int degree,
                                    sglmy_integers** torsion) {
  return creating(context, torsion, [&] {
    in_degree(required(homology, "homology").betti, degree);
    auto result = std::make_unique<sglmy_integers>();
    if (const auto& computed = homology->computed)
      for (const sglmy::Integer& factor : computed->torsion(degree)) result->append(factor.backend().data());
    return result;
  });
}

sglmy_status sglmy_homology_cycles(sglmy_context* context, const sglmy_homology* homology, int degree,
                                   sglmy_chains** cycles) {
  return computing(context, cycles, [&] {
    return std::make_unique<sglmy_chains>(with_cycles(homology, "homology").cycles(degree), degree);
  });
}

sglmy_status sglmy_homology_cocycles(sglmy_context* context, const sglmy_homology* homology, int degree,
                                     sglmy_chains** cocycles) {
  return computing(context, cocycles, [&] {
    const sglmy::Homology& computed = with_cycles(homology, "homology");
    return std::make_unique<sglmy_chains>(computed.cocycles(degree, context->control()), degree);
  });
}

sglmy_status sglmy_induced_map(sglmy_context* context, const sglmy_homology* source,
                               const sglmy_homology* target, size_t vertices, const uint32_t* images,
                               const int* switching, int degree, sglmy_matrix** matrix, size_t* rank) {
  return computing(context, matrix, [&] {
    const sglmy::Homology& from = with_cycles(source, "source");
    const sglmy::Homology& to = with_cycles(target, "target");
    std::size_t& result_rank = required(rank, "rank");
    if (vertices != from.graph().vertex_count()) {
      throw sglmy::InputError(
          fmt::format("the source has {} vertices, not {}", from.graph().vertex_count(), vertices));
    }
    if (vertices != 0 && images == nullptr) throw_null("images");
    sglmy::Switching eta;
    if (switching != nullptr) eta.assign(switching, switching + vertices);
    const sglmy::Morphism morphism(from.graph(), to.graph(), {images, images + vertices}, std::move(eta));
    const sglmy::InducedMap map = sglmy::induced_map(morphism, from, to, degree, context->control());
    result_rank = map.rank;
    return std::make_unique<sglmy_matrix>(map.matrix, map.columns);
  });
}

sglmy_status sglmy_complex_new(sglmy_context* context, const sglmy_graph* graph, const sglmy_options* options,
                               sglmy_complex** chain_complex) {
  return computing(context, chain_complex, [&] {
    auto result = std::make_unique<sglmy_complex>();
    sglmy::Options routed = options_for(*context, options);
    const sglmy::Control* const current = &(result->current = routed.control);
    routed.control.stop = [current] { return current->stop && current->stop(); };
    routed.control.progress = [current](const sglmy::Progress& now) {
      if (current->progress) current->progress(now);
    };
    result->complex.emplace(required(graph, "graph").graph, routed);
    return result;
  });
}

void sglmy_complex_free(sglmy_complex* chain_complex) {
  delete chain_complex;
  release_flint_pool();
}

sglmy_status sglmy_complex_dimension(sglmy_context* context, const sglmy_complex* chain_complex, int degree,
                                     size_t* dimension) {
  return guarded(context, [&] {
    required(dimension, "dimension") = required(chain_complex, "chain_complex").complex->dimension(degree);
  });
}

sglmy_status sglmy_complex_basis(sglmy_context* context, const sglmy_complex* chain_complex, int degree,
                                 sglmy_chains** basis) {
  return from_complex(context, chain_complex, basis, [&](const sglmy::ChainComplex& complex) {
    return std::make_unique<sglmy_chains>(complex.basis(degree), degree);
  });
}

sglmy_status sglmy_complex_boundary(sglmy_context* context, const sglmy_complex* chain_complex, int degree,
                                    sglmy_matrix** matrix) {
  return from_complex(context, chain_complex, matrix, [&](const sglmy::ChainComplex& complex) {
    return std::make_unique<sglmy_matrix>(complex.boundary_matrix(degree));
  });
}

sglmy_status sglmy_complex_kernel(sglmy_context* context, const sglmy_complex* chain_complex, int degree,
                                  sglmy_chains** basis) {
  return from_complex(context, chain_complex, basis, [&](const sglmy::ChainComplex& complex) {
    return std::make_unique<sglmy_chains>(complex.kernel(degree), degree);
  });
}

sglmy_status sglmy_complex_image(sglmy_context* context, const sglmy_complex* chain_complex, int degree,
                                 sglmy_chains** basis) {
  return from_complex(context, chain_complex, basis, [&](const sglmy::ChainComplex& complex) {
    const std::vector<sglmy::Chain> image = complex.image(degree);
    return std::make_unique<sglmy_chains>(image, degree - 1);
  });
}

sglmy_status sglmy_certify(sglmy_context* context, const sglmy_graph* graph, const sglmy_options* options,
                           const char* file, sglmy_homology** proved) {
  return computing(context, proved, [&] {
    const sglmy::Graph& about = required(graph, "graph").graph;
    std::unique_ptr<sglmy_homology> result;
    sglmy::write_file(file_path(file), [&](std::ostream& out) {
      result = handle_of(sglmy::write_certificate(out, about, options_for(*context, options)));
    });
    result->computed.reset();
    return result;
  });
}

sglmy_status sglmy_verify(sglmy_context* context, const char* file, const sglmy_graph* graph,
                          sglmy_homology** proved) {
  return creating(context, proved, [&] {
    sglmy::VerifyOptions options{.control = context->control()};
    if (graph != nullptr) options.graph = graph->graph;
    const sglmy::Verdict verdict = sglmy::verify(*sglmy::open_file(file_path(file)), options);
    if (!verdict.accepted)
      throw Failure(SGLMY_REJECTED, fmt::format("{}:{}: {}", file, verdict.line, verdict.reason));
    return std::make_unique<sglmy_homology>(
        sglmy_homology{verdict.ring, verdict.regular, verdict.betti, verdict.omega, verdict.rank, {}});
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
