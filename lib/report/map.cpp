// The maps that a morphism induces.
#include "chain/encoding.hpp"
#include "report/results.hpp"

#include <fmt/format.h>

namespace sglmy::detail {
namespace {

/// For each degree, each basis chain of the source's Ω with its image.
using ChainImages = std::vector<std::vector<std::array<Chain, 2>>>;

ChainImages chain_images(const Morphism& morphism, const Options& options) {
  const ChainComplex complex(morphism.source(), {.max_degree = std::max(0, options.max_degree - 1),
                                                 .ring = options.ring,
                                                 .regular = options.regular,
                                                 .control = options.control});
  ChainImages images;
  for (int p = 0; p <= options.max_degree; ++p) {
    images.emplace_back();
    for (const Chain& chain : complex.basis(p))
      images.back().push_back({chain, chain_map(morphism, chain, options.ring)});
  }
  return images;
}

/// Row and column labels are those of `homology --cycles`.
std::string matrix_text(const InducedMap& map, std::size_t p) {
  constexpr std::size_t largest = 24;
  if (map.matrix.empty() || map.columns == 0) return "";
  if (map.matrix.size() > largest || map.columns > largest)
    return fmt::format("\nDegree {}: a {} × {} matrix, which --json prints\n", p, map.matrix.size(),
                       map.columns);
  TextRows rows{{""}};
  for (std::size_t j = 1; j <= map.columns; ++j) rows[0].push_back(fmt::format("{}:{}", p, j));
  for (const auto& entries : map.matrix) {
    rows.push_back({fmt::format("{}:{}", p, rows.size())});
    for (const Rational& entry : entries) rows.back().push_back(entry.str());
  }
  return fmt::format(
      "\nDegree {}, a row for each cycle of the target and a column for each of the source:\n{}", p,
      table_text('l' + std::string(map.columns, 'r'), rows));
}

std::vector<std::uint64_t> ranks_of(const std::vector<InducedMap>& maps) {
  std::vector<std::uint64_t> ranks;
  for (const InducedMap& map : maps) ranks.push_back(map.rank);
  return ranks;
}

}  // namespace

std::string map_text(const Morphism& morphism, const std::vector<InducedMap>& maps, const Options& options,
                     bool chains) {
  const Ring& ring = options.ring;
  TextRows rows{{"degree", "Betti of source", "Betti of target", "rank"}};
  for (std::size_t p = 0; p < maps.size(); ++p)
    rows.push_back({std::to_string(p), std::to_string(maps[p].columns), std::to_string(maps[p].matrix.size()),
                    std::to_string(maps[p].rank)});
  std::string text =
      fmt::format("A signed weak morphism, with {}\nInduced maps of rank {} {}\n\n{}",
                  switching_text(morphism.source(), morphism.switching()), tuple_text(ranks_of(maps)),
                  convention_text(ring.is_field() ? ring.name() : "Z modulo torsion", options.regular),
                  table_text("rrrr", rows));
  for (std::size_t p = 0; p < maps.size(); ++p) text += matrix_text(maps[p], p);
  const ChainImages images = chains ? chain_images(morphism, options) : ChainImages();
  for (std::size_t p = 0; p < images.size(); ++p) {
    if (!images[p].empty()) text += fmt::format("\nThe chain map in degree {}:\n", p);
    for (const auto& [chain, image] : images[p])
      text += fmt::format("  {} ↦ {}\n", chain_text(morphism.source().names(), chain),
                          chain_text(morphism.target().names(), image));
  }
  return text;
}

Json map_json(const Morphism& morphism, const std::vector<InducedMap>& maps, const Options& options,
              bool chains) {
  const auto matrix = [](const InducedMap& map) { return Json::array(map.matrix, strings_json); };
  const auto pairs = [](const auto& degree) { return Json::array(degree, chains_json); };
  Json json = Json::object(
      {{"morphism", true},
       {"ring", options.ring.name()},
       {"regular", options.regular},
       {"switching", switching_json(morphism.source(), morphism.switching())},
       {"source_betti", Json::array(maps, [](const InducedMap& map) { return map.columns; })},
       {"target_betti", Json::array(maps, [](const InducedMap& map) { return map.matrix.size(); })},
       {"rank", ranks_of(maps)},
       {"matrices", Json::array(maps, matrix)}});
  if (chains)
    json.add("chains", Json::array(chain_images(morphism, options), pairs))
        .add("source_names", morphism.source().names())
        .add("target_names", morphism.target().names());
  return json;
}

Json no_map_json(const Graph& source, const NotAMorphism& fault) {
  const Json arrow = Json::array({source.names()[fault.arrow().tail], source.names()[fault.arrow().head]});
  return Json::object({{"morphism", false}, {"arrow", arrow}, {"reason", fault.what()}});
}

}  // namespace sglmy::detail
