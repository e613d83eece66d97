// sglmy map
#include "cli/subcommands.hpp"
#include "io/formats/vertex_map.hpp"

namespace sglmy::cli {

ExitStatus run_map(Command& command) {
  Job job(command);
  std::string source_file;
  std::string target_file;
  std::string map_file;
  bool find_switching = false;
  bool chains = false;
  command.argument("SOURCE", source_file, "The graph that is mapped");
  command.argument("TARGET", target_file, "The graph that it is mapped to");
  command.argument("MAPFILE", map_file, "A row 'vertex image [η]' for each vertex; η is +1 if left out");
  command.flag("--find-switching", find_switching, "Solve for η, whatever MAPFILE says of it");
  command.flag("--chains", chains, "Also print the image of each basis chain of Ω");
  job.add_complex_options();
  job.parse(
      "After switching by η, each arrow must (i) go to an arrow of its own sign, or (ii) be\n"
      "positive and go to a vertex; if not, the exit status is 1. The matrices are in the bases\n"
      "that 'homology --cycles' prints. The reading options apply to both graphs.",
      {"map suspension-left-2.txt suspension-right-2.txt suspension.map"});
  require_one_stdin({source_file, target_file, map_file});

  const Graph source = job.load(source_file).graph;
  const Graph target = job.load(target_file).graph;
  const VertexMap map = read_vertex_map(map_file, source, target, job.options.control);
  try {
    const Morphism morphism = find_switching ? Morphism::find_switching(source, target, map.images)
                                             : Morphism(source, target, map.images, map.eta);
    // This refuses a contraction in the non-regular convention before any long work. Without one, the two
    // conventions map allowed chains alike.
    chain_map(morphism, {}, job.options.ring, job.options.regular);
    job.options.cycles = true;
    const Homology from = homology(source, job.options);
    const Homology to = target == source ? from : homology(target, job.options);
    std::vector<InducedMap> maps;
    for (int p = 0; p <= job.options.max_degree; ++p)
      maps.push_back(induced_map(morphism, from, to, p, job.options.control));
    print(job.json ? map_json(morphism, maps, job.options, chains).line()
                   : summary_line(source_file, source) + summary_line(target_file, target) +
                         map_text(morphism, maps, job.options, chains));
    return success;
  } catch (const NotAMorphism& fault) {
    if (job.json) print(no_map_json(source, fault).line());
    complain(fault.what());
    return answer_is_no;
  }
}

}  // namespace sglmy::cli
