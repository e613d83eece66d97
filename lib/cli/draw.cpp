// sglmy draw
#include <sglmy/draw.hpp>

#include "cli/subcommands.hpp"
#include "report/graphviz.hpp"

#include <fmt/format.h>

#include <sstream>

namespace sglmy::cli {
namespace {

struct CycleLabel {
  int degree = 0;
  std::uint64_t index = 0;  // from 1
};

CycleLabel cycle_label(const std::string& text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos)
    throw InputError(fmt::format("'{}' is not of the form DEGREE:INDEX, such as 1:1", text));
  const CycleLabel label{parse_degree(text.substr(0, colon)), whole_number(text.substr(colon + 1))};
  if (label.index == 0)
    throw InputError(fmt::format("cycles are numbered from 1: the first is {}:1", label.degree));
  return label;
}

/// A walk closes up in the cover as it stands. Any other cycle needs both lifts of each path to do so.
std::vector<Path> paths_of_cycle(const Graph& graph, Options options, CycleLabel label) {
  options.max_degree = label.degree;
  options.cycles = true;
  const Homology result = homology(graph, options);
  const auto& cycles = result.cycles(label.degree);
  if (label.index > cycles.size())
    throw InputError(
        fmt::format("--cycle: there is no cycle {0}:{1}, for the Betti number of degree {0} is {2}",
                    label.degree, label.index, cycles.size()));
  std::vector<Path> paths;
  for (const Term& term : cycles[label.index - 1]) {
    paths.push_back(term.path);
    if (label.degree == 1) continue;
    paths.push_back(term.path);
    for (LiftedVertex& lifted : paths.back()) lifted.sheet = -lifted.sheet;
  }
  return paths;
}

}  // namespace

ExitStatus run_draw(Command& command) {
  Job job(command);
  constexpr std::size_t slow_to_lay_out = 10'000;  // arrows
  std::string output = "-";
  DrawOptions drawing;
  std::optional<CycleLabel> label;
  const auto set_label = [&label](const std::string& text) { label = cycle_label(text); };
  job.add_file();
  command.option("-o,--output", "OUT", output,
                 "A .dot, .gv, .svg, .pdf or .png file (default: DOT on stdout)");
  command.flag("--cover", drawing.cover, "Draw the double cover");
  command.option("--cycle", "DEGREE:INDEX", set_label, "Highlight a cycle, as 'homology --cycles' labels it");
  job.add_ring_options();
  job.offers_json = false;
  job.parse(
      "Positive arrows are blue and solid, negative ones red and dashed. SVG, PDF and PNG need\n"
      "Graphviz. Cycles are numbered from 1 in each degree.",
      {"draw bowtie.txt --undirected --cover --cycle 1:1 -o bowtie.svg"});
  const std::string format = picture_format(output);
  require_distinct(job.file, output);

  const Graph graph = job.load().graph;
  if (label) drawing.highlight = paths_of_cycle(graph, job.options, *label);
  if (format != "dot" && graph.arrows().size() > slow_to_lay_out)
    warn(fmt::format("Graphviz may take long over {} arrows; a .dot file is written at once",
                     graph.arrows().size()));
  std::ostringstream dot;
  write_dot(dot, graph, drawing);
  save(output, [&](std::ostream& out) {
    const Picture picture = render_dot(dot.str(), format, job.options.control);
    if (!picture.warning.empty()) warn(picture.warning);
    out << picture.bytes;
  });
  return success;
}

}  // namespace sglmy::cli
