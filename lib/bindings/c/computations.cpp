// Homology, the chain complex, induced maps and comparisons, for the C interface.
#include "bindings/c/handles.hpp"

#include <sglmy/induced.hpp>

#include "report/results.hpp"

#include <fmt/format.h>

#include <string_view>

using namespace sglmy::detail::c;

std::unique_ptr<sglmy_homology> sglmy::detail::c::handle_of(const Homology& homology) {
  const HomologyView view = view_of(homology, false);
  return std::make_unique<sglmy_homology>(sglmy_homology{view.ring.name(), view.regular, view.betti,
                                                         view.omega, view.rank, view.torsion, homology});
}

namespace {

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
    auto result = std::make_unique<sglmy_integers>();
    for (const sglmy::Integer& factor : in_degree(required(homology, "homology").torsion, degree))
      result->append(factor.backend().data());
    return result;
  });
}

sglmy_status sglmy_homology_torsion_cycles(sglmy_context* context, const sglmy_homology* homology, int degree,
                                           sglmy_chains** cycles) {
  return computing(context, cycles, [&] {
    return std::make_unique<sglmy_chains>(with_cycles(homology, "homology").torsion_cycles(degree), degree);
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

sglmy_status sglmy_comparison_new(sglmy_context* context, const sglmy_graph* first, const sglmy_graph* second,
                                  const sglmy_options* options, sglmy_comparison** comparison) {
  return computing(context, comparison, [&] {
    const sglmy::Options how = options_for(*context, options);
    return std::make_unique<sglmy_comparison>(sglmy_comparison{
        sglmy::compare(required(first, "first").graph, required(second, "second").graph, how), how.cycles});
  });
}

void sglmy_comparison_free(sglmy_comparison* comparison) { delete comparison; }

sglmy_status sglmy_comparison_arrows(sglmy_context* context, const sglmy_comparison* comparison,
                                     uint64_t* common, uint64_t* flipped, uint64_t* removed, uint64_t* added,
                                     int* switching_equivalent) {
  return guarded(context, [&] {
    const sglmy::Comparison& found = required(comparison, "comparison").comparison;
    required(common, "common") = found.common_arrows;
    required(flipped, "flipped") = found.flipped_arrows;
    required(removed, "removed") = found.removed_arrows;
    required(added, "added") = found.added_arrows;
    required(switching_equivalent, "switching_equivalent") = found.switching_equivalent ? 1 : 0;
  });
}

sglmy_status sglmy_comparison_classes(sglmy_context* context, const sglmy_comparison* comparison, int degree,
                                      uint64_t* shared, uint64_t* lost, uint64_t* gained) {
  return guarded(context, [&] {
    const auto& found = in_degree(required(comparison, "comparison").comparison.degrees, degree);
    required(shared, "shared") = found.shared;
    required(lost, "lost") = found.lost;
    required(gained, "gained") = found.gained;
  });
}

sglmy_status sglmy_comparison_cycles(sglmy_context* context, const sglmy_comparison* comparison, int degree,
                                     const char* kind, sglmy_chains** cycles) {
  return creating(context, cycles, [&] {
    const auto& found = in_degree(required(comparison, "comparison").comparison.degrees, degree);
    const std::string_view word = &required(kind, "kind");
    if (!comparison->cycles)
      throw sglmy::InputError("this comparison holds numbers only: compute one with the option cycles");
    if (word == "shared") return std::make_unique<sglmy_chains>(found.shared_cycles, degree);
    if (word == "lost") return std::make_unique<sglmy_chains>(found.lost_cycles, degree);
    if (word == "gained") return std::make_unique<sglmy_chains>(found.gained_cycles, degree);
    throw sglmy::InputError(fmt::format("the kind is shared, lost or gained, not '{}'", word));
  });
}
