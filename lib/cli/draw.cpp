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
    throw InputError(fmt::format("they are numbered from 1: the first is {}:1", label.degree));
  return label;
}

std::vector<Path> labelled_cycle(const Graph& graph, const Options& options, CycleLabel label) {
  const Homology result = homology(graph, options);
  const auto& cycles = result.cycles(label.degree);
  if (label.index > cycles.size())
    throw InputError(
        fmt::format("--cycle: there is no cycle {0}:{1}, for the Betti number of degree {0} is {2}",
                    label.degree, label.index, cycles.size()));
  return paths_of_cycle(cycles[label.index - 1]);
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
  command.flag("--neighbourhood", drawing.neighbourhood,
               "With --cycle: of a large graph, draw only what is near it");
  command.option("--bar", "DEGREE:INDEX", set_label, "Show the cycle of a bar, as 'barcode' labels it");
  job.add_ring_options();
  job.offers_json = false;
  job.parse(
      "Positive arrows are blue and solid, negative ones red and dashed. SVG, PDF and PNG need\n"
      "Graphviz. Cycles and bars are numbered from 1 in each degree. A bar's cycle is drawn in the\n"
      "graph at its birth, and with only its neighbourhood if that graph is large.",
      {"draw bowtie.txt --undirected --cover --cycle 1:1 -o bowtie.svg",
       "draw correlations.csv --undirected --bar 1:1 -o longest.svg"});
  const bool bar = job.reading.weights = command.given("--bar");
  if (bar && command.given("--cycle")) throw InputError("--bar and --cycle cannot both be given");
  if (drawing.neighbourhood && !label) throw InputError("--neighbourhood needs --cycle DEGREE:INDEX");
  job.options.cycles = true;
  if (label) job.options.max_degree = label->degree;
  const std::string format = picture_format(output);
  require_distinct(job.file, output);

  const ReadResult read = job.load();
  std::ostringstream dot;
  if (bar) {
    dot << bar_dot(barcode(read.filtration.value(), job.options), label->degree, label->index - 1,
                   drawing.cover);
  } else {
    if (label) drawing.highlight = labelled_cycle(read.graph, job.options, *label);
    write_dot(dot, read.graph, drawing);
  }
  const std::size_t arrows = read.graph.arrows().size();
  if (format != "dot" && !bar && !drawing.neighbourhood && arrows > slow_to_lay_out)
    warn(fmt::format("Graphviz may take long over {} arrows; a .dot file is written at once", arrows));
  save(output, [&](std::ostream& out) {
    const Picture picture = render_dot(dot.str(), format, job.options.control);
    if (!picture.warning.empty()) warn(picture.warning);
    out << picture.bytes;
  });
  return success;
}

}  // namespace sglmy::cli
