// sglmy map
#include "cli/subcommands.hpp"
#include "io/formats/vertex_map.hpp"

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

void report_morphism(const MapRequest& request, const Morphism& morphism) {
  const Options& options = request.options;
  // This refuses a contraction in the non-regular convention before any long work. Without one, the two
  // conventions map allowed chains alike.
  chain_map(morphism, {}, options.ring, options.regular);
  const Homology source = homology(morphism.source(), options);
  const Homology target =
      morphism.target() == morphism.source() ? source : homology(morphism.target(), options);
  std::vector<InducedMap> maps;
  for (int p = 0; p <= options.max_degree; ++p)
    maps.push_back(induced_map(morphism, source, target, p, options.control));
  print(request.json ? map_json(morphism, maps, options, request.chains).line()
                     : summary_line(request.source, morphism.source()) +
                           summary_line(request.target, morphism.target()) +
                           map_text(morphism, maps, options, request.chains));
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
  const VertexMap map = read_vertex_map(request.map, source, target, request.options.control);
  try {
    report_morphism(request, request.find_switching ? Morphism::find_switching(source, target, map.images)
                                                    : Morphism(source, target, map.images, map.eta));
    return success;
  } catch (const NotAMorphism& fault) {
    if (request.json) print(no_map_json(source, fault).line());
    complain(fault.what());
    return answer_is_no;
  }
}

}  // namespace sglmy::cli
