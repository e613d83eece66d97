// Each result as lines of text and as a JSON object. The text follows a `summary_line` of each graph.
#pragma once

#include <sglmy/barcode.hpp>
#include <sglmy/certificate.hpp>
#include <sglmy/classify.hpp>
#include <sglmy/compare.hpp>
#include <sglmy/crosscheck.hpp>
#include <sglmy/induced.hpp>
#include <sglmy/io.hpp>
#include <sglmy/laplacian.hpp>
#include <sglmy/matrices.hpp>

#include "base/json.hpp"
#include "report/text.hpp"

namespace sglmy::detail {

/// An object with the numbers of vertices and arrows, which is how most results start.
inline Json size_json(const Graph& graph) {
  return Json::object({{"vertices", graph.vertex_count()}, {"arrows", graph.arrows().size()}});
}
/// Exact numbers, as an array of strings.
inline constexpr auto strings_json = [](const auto& numbers) {
  return Json::array(numbers, [](const auto& number) { return number.str(); });
};

/// Plain values by degree, so that a host can show a result that it has stored.
struct HomologyView {
  Graph graph;
  Ring ring;
  bool regular = true;
  std::vector<std::uint64_t> betti = {};
  std::vector<std::uint64_t> omega = {};
  std::vector<std::uint64_t> rank = {0};
  std::vector<std::vector<Integer>> torsion = {};
  std::vector<std::span<const Chain>> cycles = {};          ///< Empty if they are not to be shown.
  std::vector<std::span<const Chain>> torsion_cycles = {};  ///< Over ℤ, with `cycles`.
};
/// With `cycles`, the homology must have been computed with them, and must outlive the view.
HomologyView view_of(const Homology& homology, bool cycles);
std::string homology_text(const HomologyView& homology);
Json homology_json(const HomologyView& homology);

/// The longest bars of each degree, drawn. With `cycles`, the barcode must have been computed with them.
std::string barcode_text(const Barcode& barcode, bool cycles);
Json barcode_json(const Barcode& barcode, bool cycles);
/// All the bars, and the persistence diagram.
std::string barcode_svg(const Barcode& barcode);
/// The cycle of `bars(degree)[index]`, in the graph that had entered when it was born.
std::string bar_dot(const Barcode& barcode, int degree, std::size_t index, bool cover);
/// For `DrawOptions::highlight`. A walk closes up in the cover as it stands; other cycles get both lifts.
std::vector<Path> paths_of_cycle(const Chain& cycle);

std::string comparison_text(const Comparison& comparison, bool cycles);
Json comparison_json(const Comparison& comparison, bool cycles);

/// Of an accepted certificate. `graph_file` is the one that it was compared with, if any.
std::string verdict_text(const Verdict& verdict, const std::string& graph_file);
Json verdict_json(const Verdict& verdict);

/// How a file was read, and its components with their witnesses.
std::string info_text(const ReadResult& read);
Json info_json(const ReadResult& read);
/// Such as "η = -1 on {1, 3}".
std::string switching_text(const Graph& graph, const Switching& eta);
/// An object from each vertex's name to 1 or -1.
Json switching_json(const Graph& graph, const Switching& eta);
Json equivalence_json(const Graph& from, const std::optional<Switching>& eta);

/// With `chains`, also the image of each basis chain of the source's Ω. `maps` start in degree 0.
std::string map_text(const Morphism& morphism, const std::vector<InducedMap>& maps, const Options& options,
                     bool chains);
Json map_json(const Morphism& morphism, const std::vector<InducedMap>& maps, const Options& options,
              bool chains);
Json no_map_json(const Graph& source, const NotAMorphism& fault);

std::string classification_text(const Graph& graph, const Classification& result, const Options& options,
                                const Selection& selection);
Json classification_json(const Graph& graph, const Classification& result, const Options& options,
                         const Selection& selection);

struct LaplacianParts {
  /// Some of "matrix", "kernel" and "eigenvalues". None: all, but in text only the eigenvalues of a large
  /// one.
  std::vector<std::string> only = {};
  int digits = 15;
};
std::string laplacian_text(const Graph& graph, const Laplacian& laplacian, bool regular,
                           const LaplacianParts& parts);
Json laplacian_json(const Graph& graph, const Laplacian& laplacian, bool regular,
                    const LaplacianParts& parts);
std::string signed_laplacian_text(const Graph& graph, const SignedLaplacian& laplacian,
                                  const LaplacianParts& parts);
Json signed_laplacian_json(const Graph& graph, const SignedLaplacian& laplacian, const LaplacianParts& parts);

/// What was found about one kind of claim.
struct ClaimReport {
  const char* key;
  bool holds;
  std::string text;
  Json json;
};
ClaimReport numbers_report(const Numbers& claim, const NumbersCheck& check, const Options& options);
ClaimReport cycles_report(const std::vector<FloatChain>& chains, const CyclesCheck& check, int degree,
                          double tolerance);
ClaimReport eigenvalues_report(const EigenvaluesCheck& check, int degree, double tolerance);
/// All of them together. There is a degree if floats were claimed.
ClaimReport crosscheck_report(const Graph& graph, const std::vector<ClaimReport>& reports,
                              std::optional<int> degree, double tolerance);

std::string export_text(const ExportResult& result, const std::string& folder);
Json export_json(const Graph& graph, const ExportResult& result);

}  // namespace sglmy::detail
