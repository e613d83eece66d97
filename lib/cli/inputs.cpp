#include "cli/inputs.hpp"

#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include "base/decimal.hpp"
#include "base/pace.hpp"
#include "base/strings.hpp"
#include "cli/console.hpp"
#include "graph/filtration.hpp"
#include "report/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>

namespace sglmy::cli {
namespace {

Conflicts conflict_rule(const std::string& word) {
  constexpr std::array<std::pair<std::string_view, Conflicts>, 5> rules{{{"refuse", Conflicts::refuse},
                                                                         {"drop", Conflicts::drop},
                                                                         {"first", Conflicts::first},
                                                                         {"last", Conflicts::last},
                                                                         {"sum", Conflicts::sum}}};
  for (const auto& [name, rule] : rules)
    if (name == word) return rule;
  throw InputError(fmt::format("'{}' is none of drop, first, last, sum and refuse", word));
}

void add_reading_options(Command& command, ReadOptions& reading) {
  const auto set_conflicts = [&reading](const std::string& word) { reading.conflicts = conflict_rule(word); };
  const auto set_skipped = [&reading](const std::string& text) { reading.skip_rows = whole_number(text); };
  const auto set_order = [&reading](const std::string& word) { reading.by = detail::parse_by(word); };
  command.section(reading_heading);
  command.flag("--undirected", reading.undirected, "A signed graph: each edge stands for two arrows");
  command.flag("--directed", reading.directed, "A digraph, even if the file says otherwise");
  command.flag("--unsigned", reading.ignore_signs, "Make every arrow positive: ordinary GLMY homology");
  command.option("--format", "F", reading.format,
                 "edges, matrix, sif, topo, pajek, mtx, graphml, gml, json, flag, xlsx,\nnpy, npz, dot, gexf "
                 "or bnet (default: by content and name)");
  command.option("--conflicts", "RULE", set_conflicts,
                 "For a pair with both signs: drop, first, last or sum");
  command.flag("--strict", reading.strict, "Make each warning about the file an error");
  command.either("--header", "--no-header", reading.header, "A table's first row holds headings",
                 "It holds data");
  command.option("--skip-rows", "N", set_skipped, "Leave out a table's first N lines, whatever they hold");
  command.option("--delimiter", "D", reading.delimiter, "Between cells: one character, tab, or blanks");
  command.option("--sheet", "S", reading.sheet, "The sheet of a workbook, by name or number from 1");
  command.option("--source-column", "C", reading.source_column,
                 "The column of tails, by name or number from 1");
  command.option("--target-column", "C", reading.target_column, "The column of heads");
  command.option("--sign-column", "C", reading.sign_column, "The column or attribute of signs");
  command.option("--sign-map", "MAP", reading.sign_map, "What the file's signs mean, such as '1=+,2=-,3=?'");
  command.option("--weight-column", "C", reading.weight_column, "The column or attribute of weights");
  command.option("--by", "ORDER", set_order,
                 "Which arrows enter first: strength (largest |w|, the default),\ndistance (smallest |w|) or "
                 "value (smallest w, as for dates)");
  command.option("--threshold", "X", reading.threshold, "Keep the arrows that have entered by X, X included");
}

}  // namespace

int parse_degree(const std::string& text) {
  const std::uint64_t degree = whole_number(text);
  if (degree > limits::degree)
    throw LimitError(fmt::format("degree {} passes the limit of {} on the degree", degree, limits::degree));
  return static_cast<int>(degree);
}

Job::Job(Command& on, const std::string& advice) : command(on), options{.control = console_control()} {
  const auto advise = [advice](const std::string& text) {
    warn(advice.empty() ? text : text + "; " + advice);
  };
  detail::warn_by_pace(options.control, advise);
}

void Job::add_file() { command.argument("FILE", file, "The graph, gzipped or not; - is standard input"); }

void Job::add_ring_options(Rings rings) {
  const auto set_ring = [this](const std::string& text) { options.ring = Ring::parse(text); };
  command.option(
      "--ring", "RING", set_ring,
      fmt::format("Q (default), {}or 'GF(p)' for a prime p below 2^63", rings == fields_only ? "" : "Z, "));
  command.flag("--non-regular", options.regular, "Keep the faces that have two equal neighbours");
}

void Job::add_complex_options(Rings rings) {
  const auto set_degree = [this](const std::string& text) { options.max_degree = parse_degree(text); };
  command.option("--max-degree", "N", set_degree,
                 fmt::format("Compute degrees 0 to N (default {})", options.max_degree));
  add_ring_options(rings);
}

void Job::parse(const std::string& details, const std::vector<std::string>& examples) {
  Control& control = options.control;
  const auto set_threads = [&](const std::string& text) {
    control.threads = static_cast<unsigned>(whole_number(text, 0, UINT_MAX));
  };
  const auto set_memory = [&](const std::string& text) { control.memory = detail::size_in_bytes(text); };
  command.section("Options");
  if (offers_json) command.flag("--json", json, "Print the result as one JSON object");
  command.option("--threads", "N", set_threads, "Use at most N threads (default: every core)");
  command.option("--memory", "SIZE", set_memory, "Memory budget, such as 8G (default: most of what is free)");
  add_reading_options(command, reading);
  command.explain(details, examples);
  command.parse();
  reading.control = control;
}

ReadResult Job::load(const std::optional<std::string>& other) const {
  ReadResult read = read_graph(other.value_or(file), reading);
  for (const std::string& warning : read.warnings) warn(warning);
  return read;
}

void add_plot_option(Command& command, std::string& plot) {
  const auto set_plot = [&plot](const std::string& name) {
    if (!detail::lower_case(name).ends_with(".svg")) throw InputError("the name of a plot must end in .svg");
    plot = name;
  };
  command.option("--plot", "OUT.svg", set_plot, "Draw all the bars, and the persistence diagram");
}

Barcode plotted(const std::string& plot, const std::function<Barcode()>& compute) {
  if (plot.empty()) return compute();
  std::optional<Barcode> result;
  save(plot, [&](std::ostream& out) { out << detail::barcode_svg(result.emplace(compute())); });
  return result.value();
}

void add_graph_output(Command& command, std::string& output) {
  command.option("-o,--output", "OUT", output,
                 "Write a .csv, .tsv, .graphml or .json file, or one of those\nwith .gz (default: an edge "
                 "list to stdout)");
}

void save_graph(const std::string& output, bool json, const std::function<Graph()>& make) {
  const std::string format = json ? "json" : written_format(output);
  const Graph graph = make();
  save(output, [&](std::ostream& out) { write_graph(out, graph, format); });
}

void require_one_stdin(std::initializer_list<std::string_view> files) {
  if (std::ranges::count(files, "-") > 1) throw InputError("only one file can be '-', the standard input");
}

void require_distinct(const std::string& input, const std::string& output) {
  std::error_code missing;
  if (input != "-" && output != "-" && std::filesystem::equivalent(input, output, missing))
    throw InputError(fmt::format("{}: the output would replace the input; choose another name", output));
}

}  // namespace sglmy::cli
