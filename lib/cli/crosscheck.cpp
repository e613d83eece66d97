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

}  // namespace

ExitStatus run_crosscheck(Command& command) {
  Job job(command);
  std::string betti;
  std::string ranks;
  std::string omega;
  std::string cycles;
  std::string spectrum;
  std::optional<int> degree;
  double tolerance = default_tolerance;
  const auto set_degree = [&](const std::string& text) { degree = parse_degree(text); };
  const auto set_tolerance = [&](const std::string& text) {
    tolerance = parse_float(text);
    if (tolerance < 0) throw InputError("it must be 0 or more");
  };
  job.add_file();
  command.option("--betti", "LIST", betti, "Your Betti numbers, from degree 0");
  command.option("--ranks", "LIST", ranks, "Your ranks of ∂, from that of ∂0, which is 0");
  command.option("--omega", "LIST", omega, "Your dimensions of Ω, from degree 0");
  command.option("--degree", "P", set_degree, "The degree of your cycles or eigenvalues");
  command.option("--cycles", "VECTORS", cycles, "A file of chains that should span homology");
  command.option("--eigenvalues", "LIST", spectrum, "The smallest eigenvalues of Δ, or all");
  command.option(
      "--tolerance", "T", set_tolerance,
      fmt::format("Relative for cycles, absolute for eigenvalues (default {})", default_tolerance));
  job.add_ring_options();
  job.parse(
      "A LIST is numbers and commas, or a file with one row or one column of numbers. VECTORS is a\n"
      "table with a path and its coefficients in each row, or a matrix (Matrix Market or text) with\n"
      "a column for each chain, in the order of 'sglmy export'. Exit status 1: the claim is wrong.",
      {"crosscheck network.csv --betti 1,1,1", "crosscheck network.csv --degree 1 --cycles null.mtx",
       "crosscheck network.csv --degree 1 --eigenvalues spectrum.txt --tolerance 1e-6"});
  require_one_stdin({job.file, betti, ranks, omega, cycles, spectrum});
  const Numbers numbers{count_list("--betti", betti, job.options.control),
                        count_list("--omega", omega, job.options.control),
                        count_list("--ranks", ranks, job.options.control)};
  const bool floats = !cycles.empty() || !spectrum.empty();
  if (!floats && numbers == Numbers{}) {
    throw InputError("nothing is claimed: give --betti, --ranks, --omega, --cycles or --eigenvalues");
  }
  if (floats != degree.has_value()) {
    throw InputError(floats
                         ? "--cycles and --eigenvalues need --degree"
                         : "--degree is for --cycles and --eigenvalues; a list of counts starts in degree 0");
  }
  if (floats && job.options.ring.characteristic() != 0)
    throw InputError("--cycles and --eigenvalues need --ring Q");
  const std::vector<double> eigenvalues = float_list("--eigenvalues", spectrum, job.options.control);

  const Graph graph = job.load().graph;
  std::vector<ClaimReport> reports;
  if (numbers != Numbers{})
    reports.push_back(numbers_report(numbers, crosscheck_numbers(graph, numbers, job.options), job.options));
  if (!cycles.empty()) {
    const auto chains = read_float_chains(cycles, graph, *degree, job.options.control);
    try {
      const CyclesCheck check = crosscheck_cycles(graph, *degree, chains, tolerance, job.options);
      reports.push_back(cycles_report(chains, check, *degree, tolerance));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", cycles, error.what()));
    }
  }
  if (!spectrum.empty()) {
    const EigenvaluesCheck check =
        crosscheck_eigenvalues(graph, *degree, eigenvalues, tolerance, job.options);
    reports.push_back(eigenvalues_report(check, *degree, tolerance));
  }
  const ClaimReport all = crosscheck_report(graph, reports, degree, tolerance);
  print(job.json ? all.json.line() : summary_line(job.file, graph) + all.text);
  if (!all.holds && job.json) complain("the claim is wrong");
  return all.holds ? success : answer_is_no;
}

}  // namespace sglmy::cli
