// sglmy map
#include <sglmy/complex.hpp>
#include <sglmy/induced.hpp>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/output.hpp"
#include "cli/report.hpp"
#include "cli/subcommands.hpp"
#include "cli/text.hpp"
#include "io/formats/vertex_map.hpp"

#include <fmt/format.h>

namespace sglmy::cli {
namespace {

struct MapRequest {
  std::string source;
  std::string target;
  std::string map;
  Options options = {.cycles = true};
  ReadOptions reading;
  bool find_switching = false;
  bool chains = false;
  bool json = false;
};

/// For each degree, each basis chain of the source's Ω with its image.
using ChainImages = std::vector<std::vector<std::pair<Chain, Chain>>>;

ChainImages chain_images(const Morphism& morphism, const Options& options) {
  const ChainComplex complex(morphism.source(), {.max_degree = std::max(0, options.max_degree - 1),
                                                 .ring = options.ring,
                                                 .regular = options.regular,
                                                 .control = options.control});
  ChainImages images;
  for (int p = 0; p <= options.max_degree; ++p) {
    images.emplace_back();
    for (const Chain& chain : complex.basis(p))
      images.back().emplace_back(chain, chain_map(morphism, chain, options.ring));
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
  std::vector<std::vector<std::string>> rows{{""}};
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

std::string map_text(const MapRequest& request, const Morphism& morphism, const std::vector<InducedMap>& maps,
                     const ChainImages& images) {
  const Ring& ring = request.options.ring;
  std::vector<std::vector<std::string>> rows{{"degree", "Betti of source", "Betti of target", "rank"}};
  for (std::size_t p = 0; p < maps.size(); ++p)
    rows.push_back({std::to_string(p), std::to_string(maps[p].columns), std::to_string(maps[p].matrix.size()),
                    std::to_string(maps[p].rank)});
  std::string text = fmt::format(
      "{}{}A signed weak morphism, with {}\nInduced maps of rank {} {}\n\n{}",
      summary_line(request.source, morphism.source()), summary_line(request.target, morphism.target()),
      switching_text(morphism.source(), morphism.switching()), tuple_text(ranks_of(maps)),
      convention_text(ring.is_field() ? ring.name() : "Z modulo torsion", request.options.regular),
      table_text("rrrr", rows));
  for (std::size_t p = 0; p < maps.size(); ++p) text += matrix_text(maps[p], p);
  for (std::size_t p = 0; p < images.size(); ++p) {
    if (!images[p].empty()) text += fmt::format("\nThe chain map in degree {}:\n", p);
    for (const auto& [chain, image] : images[p])
      text += fmt::format("  {} ↦ {}\n", chain_text(morphism.source(), chain),
                          chain_text(morphism.target(), image));
  }
  return text;
}

Json map_json(const MapRequest& request, const Morphism& morphism, const std::vector<InducedMap>& maps,
              const ChainImages& images) {
  const auto row = [](const auto& entries) {
    return Json::array(entries, [](const Rational& x) { return x.str(); });
  };
  const auto matrix = [&row](const InducedMap& map) { return Json::array(map.matrix, row); };
  const auto pair = [](const auto& both) {
    return Json::array({chain_json(both.first), chain_json(both.second)});
  };
  Json json = Json::object(
      {{"morphism", true},
       {"ring", request.options.ring.name()},
       {"regular", request.options.regular},
       {"switching", switching_json(morphism.source(), morphism.switching())},
       {"source_betti", Json::array(maps, [](const InducedMap& map) { return map.columns; })},
       {"target_betti", Json::array(maps, [](const InducedMap& map) { return map.matrix.size(); })},
       {"rank", ranks_of(maps)},
       {"matrices", Json::array(maps, matrix)}});
  if (request.chains)
    json.add("chains", Json::array(images, [&pair](const auto& degree) { return Json::array(degree, pair); }))
        .add("source_names", morphism.source().names())
        .add("target_names", morphism.target().names());
  return json;
}

void report_morphism(const MapRequest& request, const Morphism& morphism) {
  const Options& options = request.options;
  // This refuses a contraction in the non-regular convention before any long work. Without one, the two
  // conventions map allowed chains alike.
  chain_map(morphism, {}, options.ring, options.regular);
  const auto homology_of = [&options](const Graph& graph) {
    warn_if_long(graph, options.max_degree);
    return homology(graph, options);
  };
  const Homology source = homology_of(morphism.source());
  const Homology target = morphism.target() == morphism.source() ? source : homology_of(morphism.target());
  std::vector<InducedMap> maps;
  for (int p = 0; p <= options.max_degree; ++p)
    maps.push_back(induced_map(morphism, source, target, p, options.control));
  const ChainImages images = request.chains ? chain_images(morphism, options) : ChainImages();
  print(request.json ? map_json(request, morphism, maps, images).line()
                     : map_text(request, morphism, maps, images));
}

}  // namespace

ExitStatus run_map(Command& command) {
  MapRequest request;
  command.argument("SOURCE", request.source, "The graph that is mapped");
  command.argument("TARGET", request.target, "The graph that it is mapped to");
  command.argument("MAPFILE", request.map, "A row 'vertex image [η]' for each vertex; η is +1 if left out");
  command.flag("--find-switching", request.find_switching, "Solve for η, whatever MAPFILE says of it");
  command.flag("--chains", request.chains, "Also print the image of each basis chain of Ω");
  add_complex_options(command, request.options);
  add_json_flag(command, request.json);
  add_control_options(command, request.options.control);
  add_reading_options(command, request.reading);
  command.explain(
      "After switching by η, each arrow must (i) go to an arrow of its own sign, or (ii) be\n"
      "positive and go to a vertex; if not, the exit status is 1. The matrices are in the bases\n"
      "that 'homology --cycles' prints. The reading options apply to both graphs.",
      {"map suspension-left-2.txt suspension-right-2.txt suspension.map"});
  command.parse();
  require_one_stdin({request.source, request.target, request.map});

  const Graph source = load_graph(request.source, request.reading, request.options.control).graph;
  const Graph target = load_graph(request.target, request.reading, request.options.control).graph;
  const detail::VertexMap map = detail::read_vertex_map(request.map, source, target, request.options.control);
  try {
    report_morphism(request, request.find_switching ? Morphism::find_switching(source, target, map.images)
                                                    : Morphism(source, target, map.images, map.eta));
    return success;
  } catch (const NotAMorphism& fault) {
    const Json arrow = Json::array({source.names()[fault.arrow().tail], source.names()[fault.arrow().head]});
    if (request.json)
      print(Json::object({{"morphism", false}, {"arrow", arrow}, {"reason", fault.what()}}).line());
    complain(fault.what());
    return answer_is_no;
  }
}

}  // namespace sglmy::cli
