// sglmy crosscheck
#include "cli/subcommands.hpp"
#include "io/results/float_table.hpp"

#include <fmt/format.h>

#include <cmath>

namespace sglmy::cli {
namespace {

/// Numbers on the command line, such as `0,1.5,3` or `[0. 1.5 3.]`, or else the name of a file of them.
std::vector<double> float_list(const std::string& option, const std::string& list, const Control& control) {
  constexpr std::string_view separators = ",; \t\n[]()";
  std::vector<double> values;
  std::string word;
  try {
    for (std::size_t at = list.find_first_not_of(separators); at != std::string::npos;
         at = list.find_first_not_of(separators, at + word.size())) {
      word = list.substr(at, list.find_first_of(separators, at) - at);
      values.push_back(parse_float(word));
    }
    if (list.find(",,") != std::string::npos) throw InputError("a number is missing between two commas");
  } catch (const InputError& error) {
    std::error_code missing;
    if (std::filesystem::exists(list, missing) || (values.empty() && !resembles_float(word))) {
      return read_floats(list, control);
    }
    throw InputError(fmt::format("{}: {}", option, error.what()));
  }
  return values;
}

std::vector<std::uint64_t> count_list(const std::string& option, const std::string& list,
                                      const Control& control) {
  std::vector<std::uint64_t> counts;
  for (const double value : float_list(option, list, control)) {
    if (value < 0 || value >= 0x1p53 || value != std::trunc(value)) {
      throw InputError(fmt::format("{}: {} is not a whole number of 0 or more", option, value));
    }
    counts.push_back(static_cast<std::uint64_t>(value));
  }
  if (counts.empty() && !list.empty()) throw InputError(option + ": the list is empty");
  return counts;
}

struct CrosscheckRequest {
  std::string file;
  std::string betti;
  std::string ranks;
  std::string omega;
  std::string cycles;
  std::string eigenvalues;
  std::optional<int> degree;
  double tolerance = default_tolerance;
  bool json = false;
  Options options;
  ReadOptions reading;
};

void declare_crosscheck(Command& command, CrosscheckRequest& request) {
  const auto set_degree = [&request](const std::string& text) { request.degree = parse_degree(text); };
  const auto set_tolerance = [&request](const std::string& text) {
    request.tolerance = parse_float(text);
    if (request.tolerance < 0) throw InputError("it must be 0 or more");
  };
  add_graph_file(command, request.file);
  command.option("--betti", "LIST", request.betti, "Your Betti numbers, from degree 0");
  command.option("--ranks", "LIST", request.ranks, "Your ranks of ∂, from that of ∂0, which is 0");
  command.option("--omega", "LIST", request.omega, "Your dimensions of Ω, from degree 0");
  command.option("--degree", "P", set_degree, "The degree of your cycles or eigenvalues");
  command.option("--cycles", "VECTORS", request.cycles, "A file of chains that should span homology");
  command.option("--eigenvalues", "LIST", request.eigenvalues, "The smallest eigenvalues of Δ, or all");
  command.option(
      "--tolerance", "T", set_tolerance,
      fmt::format("Relative for cycles, absolute for eigenvalues (default {})", default_tolerance));
  add_ring_options(command, request.options);
  add_json_flag(command, request.json);
  add_control_options(command, request.options.control);
  add_reading_options(command, request.reading);
  command.explain(
      "A LIST is numbers and commas, or a file with one row or one column of numbers. VECTORS is a\n"
      "table with a path and its coefficients in each row, or a matrix (Matrix Market or text) with\n"
      "a column for each chain, in the order of 'sglmy export'. Exit status 1: the claim is wrong.",
      {"crosscheck network.csv --betti 1,1,1", "crosscheck network.csv --degree 1 --cycles null.mtx",
       "crosscheck network.csv --degree 1 --eigenvalues spectrum.txt --tolerance 1e-6"});
}

}  // namespace

ExitStatus run_crosscheck(Command& command) {
  CrosscheckRequest request;
  declare_crosscheck(command, request);
  command.parse();
  const Options& options = request.options;
  require_one_stdin(
      {request.file, request.betti, request.ranks, request.omega, request.cycles, request.eigenvalues});
  const Numbers numbers{count_list("--betti", request.betti, options.control),
                        count_list("--omega", request.omega, options.control),
                        count_list("--ranks", request.ranks, options.control)};
  const bool floats = !request.cycles.empty() || !request.eigenvalues.empty();
  if (!floats && numbers == Numbers{}) {
    throw InputError("nothing is claimed: give --betti, --ranks, --omega, --cycles or --eigenvalues");
  }
  if (floats != request.degree.has_value()) {
    throw InputError(floats
                         ? "--cycles and --eigenvalues need --degree"
                         : "--degree is for --cycles and --eigenvalues; a list of counts starts in degree 0");
  }
  if (floats && options.ring.characteristic() != 0)
    throw InputError("--cycles and --eigenvalues need --ring Q");
  const std::vector<double> eigenvalues = float_list("--eigenvalues", request.eigenvalues, options.control);

  const Graph graph = load_graph(request.file, request.reading, options.control).graph;
  std::vector<ClaimReport> reports;
  const int degree = request.degree.value_or(0);
  const double tolerance = request.tolerance;
  if (numbers != Numbers{})
    reports.push_back(numbers_report(numbers, crosscheck_numbers(graph, numbers, options), options));
  if (!request.cycles.empty()) {
    const auto chains = read_float_chains(request.cycles, graph, degree, options.control);
    try {
      const CyclesCheck check = crosscheck_cycles(graph, degree, chains, tolerance, options);
      reports.push_back(cycles_report(chains, check, degree, tolerance));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", request.cycles, error.what()));
    }
  }
  if (!request.eigenvalues.empty()) {
    const EigenvaluesCheck check = crosscheck_eigenvalues(graph, degree, eigenvalues, tolerance, options);
    reports.push_back(eigenvalues_report(check, degree, tolerance));
  }
  const ClaimReport all = crosscheck_report(graph, reports, request.degree, tolerance);
  print(request.json ? all.json.line() : summary_line(request.file, graph) + all.text);
  if (!all.holds && request.json) complain("the claim is wrong");
  return all.holds ? success : answer_is_no;
}

}  // namespace sglmy::cli
