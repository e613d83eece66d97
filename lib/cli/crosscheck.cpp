// sglmy crosscheck
#include <sglmy/crosscheck.hpp>
#include <sglmy/error.hpp>

#include "base/decimal.hpp"
#include "base/escape.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/report.hpp"
#include "cli/subcommands.hpp"
#include "cli/text.hpp"
#include "io/results/float_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace sglmy::cli {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

/// What was found about one kind of claim.
struct ClaimReport {
  const char* key;
  bool holds;
  std::string text;
  Json json;
};

/// Numbers on the command line, such as `0,1.5,3` or `[0. 1.5 3.]`, or else the name of a file of them.
std::vector<double> float_list(const std::string& option, const std::string& list, const Control& control) {
  constexpr std::string_view separators = ",; \t\n[]()";
  std::vector<double> values;
  std::string word;
  try {
    for (std::size_t at = list.find_first_not_of(separators); at != std::string::npos;
         at = list.find_first_not_of(separators, at + word.size())) {
      word = list.substr(at, list.find_first_of(separators, at) - at);
      values.push_back(detail::parse_float(word));
    }
    if (list.find(",,") != std::string::npos) throw InputError("a number is missing between two commas");
  } catch (const InputError& error) {
    std::error_code missing;
    if (std::filesystem::exists(list, missing) || (values.empty() && !detail::resembles_float(word))) {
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

/// Such as "signs ignored together with arithmetic modulo 2".
std::string cause_words(std::string causes) {
  for (const auto& [name, words] : {std::pair<std::string_view, std::string_view>{"+", " together with "},
                                    {"non-regular", "the non-regular convention"},
                                    {"-ignored", " ignored"},
                                    {"modulo-2", "arithmetic modulo 2"}}) {
    for (std::size_t at = causes.find(name); at != std::string::npos;
         at = causes.find(name, at + words.size())) {
      causes.replace(at, name.size(), words);
    }
  }
  return causes;
}

/// With no usual cause, the first wrong Betti number points at one rank.
std::string suspect_rank_text(const Numbers& claim, const Numbers& exact) {
  if (!claim.rank.empty() && claim.rank[0] != 0)
    return "The list of ranks starts with rank ∂0, which is 0.\n";
  const auto [claimed, truth] = std::ranges::mismatch(claim.betti, exact.betti);
  if (claimed == claim.betti.end() || !claim.rank.empty() || !claim.omega.empty()) return "";
  const auto p = static_cast<std::size_t>(claimed - claim.betti.begin());
  if (*claimed > exact.rank[p + 1] + *truth) return "";
  return fmt::format("If your dimensions are right, you found rank ∂{} = {}, and it is {}.{}\n", p + 1,
                     exact.rank[p + 1] + *truth - *claimed, exact.rank[p + 1],
                     *claimed > *truth ? " A threshold on singular values can do that." : "");
}

ClaimReport numbers_report(const Graph& graph, const Numbers& claim, const Options& options) {
  const NumbersCheck check = crosscheck_numbers(graph, claim, options);
  TextRows rows{{"", "degree", "claimed", "exact"}};
  const auto compare = [&](const char* name, const auto& claimed, const auto& exact) {
    for (std::size_t p = 0; p < claimed.size(); ++p) {
      rows.push_back(
          {p == 0 ? name : "", std::to_string(p), std::to_string(claimed[p]), std::to_string(exact[p])});
      if (claimed[p] != exact[p]) rows.back().emplace_back("wrong");
    }
  };
  compare("Betti number", claim.betti, check.exact.betti);
  compare("dim Ω", claim.omega, check.exact.omega);
  compare("rank ∂", claim.rank, check.exact.rank);
  std::string text =
      fmt::format("Exact values {}:\n{}", convention_text(options.ring.name(), options.regular),
                  table_text("lrrrl", rows));
  for (const std::string& cause : check.causes)
    text += fmt::format("Your numbers follow from {}.\n", cause_words(cause));
  if (!check.holds && check.causes.empty()) {
    text += "No usual cause gives your numbers (non-regular, signs or directions ignored, modulo 2).\n";
    for (const std::string& cause : check.untried)
      text += fmt::format("Too large to try: {}.\n", cause_words(cause));
    text += suspect_rank_text(claim, check.exact);
  }
  const auto lists = [](const Numbers& numbers) {
    return Json::object({{"betti", numbers.betti}, {"omega", numbers.omega}, {"rank", numbers.rank}});
  };
  return {"numbers", check.holds, text,
          Json::object({{"holds", check.holds},
                        {"claimed", lists(claim)},
                        {"exact", lists(check.exact)},
                        {"causes", check.causes},
                        {"untried", check.untried}})};
}

Json double_json(double value) { return Json::raw(fmt::format("{}", value)); }

std::string signed_decimal(const Rational& value, int digits) {
  return (value < 0 ? "-" : "") + detail::decimal_text(abs(value), digits);
}

std::string cycle_verdict(const CyclesCheck::Vector& vector, double tolerance) {
  if (vector.is_cycle) {
    const auto coordinate = [&](std::size_t i) { return signed_decimal(vector.coordinates[i], 6); };
    return vector.coordinates.empty() ? "0" : "(" + list_text(vector.coordinates.size(), coordinate) + ")";
  }
  if (!vector.allowed) return "wrong: no cycle, and it has paths that are not allowed";
  return vector.residual <= tolerance ? "wrong: its boundary is tiny, but no cycle is near it"
                                      : "wrong: no cycle";
}

ClaimReport cycles_report(const Graph& graph, int degree, const std::string& file, double tolerance,
                          const Options& options) {
  const std::vector<FloatChain> chains = read_float_chains(file, graph, degree, options.control);
  CyclesCheck check;
  try {
    check = crosscheck_cycles(graph, degree, chains, tolerance, options);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file, error.what()));
  }
  TextRows rows{{"vector", "‖∂x‖/‖x‖", "class, in the basis of homology --cycles"}};
  Json vectors = Json::array();
  std::uint64_t cycles = 0;
  for (std::size_t j = 0; j < chains.size(); ++j) {
    const CyclesCheck::Vector& vector = check.vectors[j];
    cycles += vector.is_cycle ? 1 : 0;
    rows.push_back({detail::printable(chains[j].label), fmt::format("{:.2g}", vector.residual),
                    cycle_verdict(vector, tolerance)});
    const auto rounded = [](const Rational& value) { return Json::raw(signed_decimal(value, 17)); };
    const auto exact = [](const Rational& value) { return value.str(); };
    vectors.push(
        Json::object({{"label", chains[j].label},
                      {"is_cycle", vector.is_cycle},
                      {"allowed", vector.allowed},
                      {"residual", double_json(vector.residual)},
                      {"class", vector.is_cycle ? Json::array(vector.coordinates, rounded) : Json()},
                      {"exact_class", vector.is_cycle ? Json::array(vector.coordinates, exact) : Json()}}));
  }
  std::string text = fmt::format(
      "Chains of degree {}, to a relative tolerance of {}:\n{}Cycles: {} of {}. Their classes span {} of the "
      "{} of "
      "H{}.\n",
      degree, tolerance, chains.empty() ? "" : table_text("lrl", rows), cycles, chains.size(), check.rank,
      counted(check.betti, "dimension"), degree);
  if (check.holds && cycles > check.betti) {
    text +=
        fmt::format("They are no basis, for their classes are dependent: the Betti number is {}, not {}.\n",
                    check.betti, cycles);
  }
  return {"cycles", check.holds, text,
          Json::object({{"holds", check.holds},
                        {"betti", check.betti},
                        {"rank", check.rank},
                        {"spans", check.rank == check.betti},
                        {"vectors", vectors}})};
}

ClaimReport eigenvalues_report(const Graph& graph, int degree, const std::vector<double>& claimed,
                               double tolerance, const Options& options) {
  constexpr std::size_t always_shown = 20;
  const EigenvaluesCheck check = crosscheck_eigenvalues(graph, degree, claimed, tolerance, options);
  TextRows rows{{"", "claimed", "exact"}};
  Json values = Json::array();
  std::size_t right = 0;
  for (std::size_t i = 0; i < check.values.size(); ++i) {
    const auto& [value, exact, holds] = check.values[i];
    right += holds ? 1 : 0;
    values.push(Json::object({{"claimed", double_json(value)},
                              {"exact", exact.empty() ? Json() : Json::raw(exact)},
                              {"holds", holds}}));
    if (holds && i >= always_shown && i != check.nullity) continue;
    rows.push_back({std::to_string(i + 1), fmt::format("{}", value), exact.empty() ? "none" : exact});
    if (!holds) rows.back().emplace_back("wrong");
  }
  std::string text = fmt::format("Eigenvalues of the Laplacian of degree {}, to a tolerance of {}:\n{}",
                                 degree, tolerance, table_text("rlll", rows));
  if (const std::size_t hidden = check.values.size() + 1 - rows.size(); hidden != 0) {
    text += fmt::format("  and {} more within the tolerance\n", hidden);
  }
  text += fmt::format("Right: {} of {}. Exactly zero: {} of all {}.", right, check.values.size(),
                      check.nullity, check.dimension);
  text += check.first_nonzero ? fmt::format(" The first nonzero one is {}.\n", *check.first_nonzero) : "\n";
  if (check.tiny != 0) {
    text += fmt::format("A threshold of {} would count {}, and the nullity is {}.\n", tolerance,
                        counted(check.nullity + check.tiny, "zero"), check.nullity);
  }
  return {"eigenvalues", check.holds, text,
          Json::object({{"holds", check.holds},
                        {"dimension", check.dimension},
                        {"nullity", check.nullity},
                        {"tiny", check.tiny},
                        {"first_nonzero", check.first_nonzero ? Json::raw(*check.first_nonzero) : Json()},
                        {"values", values}})};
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
    request.tolerance = detail::parse_float(text);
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
  if (numbers != Numbers{}) reports.push_back(numbers_report(graph, numbers, options));
  if (!request.cycles.empty()) {
    reports.push_back(cycles_report(graph, *request.degree, request.cycles, request.tolerance, options));
  }
  if (!request.eigenvalues.empty()) {
    reports.push_back(eigenvalues_report(graph, *request.degree, eigenvalues, request.tolerance, options));
  }

  const bool holds = std::ranges::all_of(reports, &ClaimReport::holds);
  std::string text = summary_line(request.file, graph);
  Json json =
      Json::object({{"holds", holds}, {"vertices", graph.vertex_count()}, {"arrows", graph.arrows().size()}});
  if (floats) json.add("degree", *request.degree).add("tolerance", double_json(request.tolerance));
  for (const ClaimReport& report : reports) {
    text += '\n' + report.text;
    json.add(report.key, report.json);
  }
  print(request.json ? json.line() : text + (holds ? "\nThe claim holds.\n" : "\nThe claim is wrong.\n"));
  if (!holds && request.json) complain("the claim is wrong");
  return holds ? success : answer_is_no;
}

}  // namespace sglmy::cli
