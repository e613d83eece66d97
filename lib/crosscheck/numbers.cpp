// Betti numbers, dimensions and ranks, and the usual reasons why they differ.
#include <sglmy/crosscheck.hpp>
#include <sglmy/error.hpp>
#include <sglmy/homology.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <climits>

namespace sglmy {
namespace {

// A set of causes is a mask.
enum Cause : unsigned { non_regular = 1, signs_ignored = 2, directions_ignored = 4, modulo_two = 8 };
constexpr std::array cause_names{"non-regular", "signs-ignored", "directions-ignored", "modulo-2"};
constexpr std::array cause_words{"the non-regular convention", "signs ignored", "directions ignored",
                                 "arithmetic modulo 2"};

// An explanation is tried if it has this few allowed paths, or not many more than the graph itself has.
constexpr unsigned paths_always_tried = 50'000'000;
constexpr unsigned growth_always_tried = 4;

std::string causes_text(unsigned causes, bool in_words = false) {
  std::string text;
  for (std::size_t i = 0; i < cause_names.size(); ++i) {
    if ((causes >> i & 1U) == 0) continue;
    text.append(text.empty() ? ""
                : in_words   ? " together with "
                             : "+") += (in_words ? cause_words : cause_names)[i];
  }
  return text;
}

// With no usual cause, the first wrong Betti number points at one rank.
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

Numbers exact_numbers(const Graph& graph, const Options& options) {
  const Homology result = homology(graph, options);
  Numbers numbers;
  for (int p = 0; p <= options.max_degree; ++p) {
    numbers.betti.push_back(result.betti(p));
    numbers.omega.push_back(result.omega(p));
    numbers.rank.push_back(result.rank(p));
  }
  numbers.rank.push_back(result.rank(options.max_degree + 1));
  return numbers;
}

// As far as both go.
bool numbers_agree(const Numbers& one, const Numbers& other) {
  const auto agree = [](const auto& a, const auto& b) {
    const auto ends = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
    return ends.first == a.end() || ends.second == b.end();
  };
  return agree(one.betti, other.betti) && agree(one.omega, other.omega) && agree(one.rank, other.rank);
}

// Those that would change anything.
unsigned possible_causes(const Graph& graph, const Options& options) {
  unsigned causes = 0;
  if (options.regular) causes |= non_regular;
  if (options.ring.characteristic() != 2) causes |= modulo_two;
  for (const Arrow& arrow : graph.arrows()) {
    if (arrow.sign < 0) causes |= signs_ignored;
    if (graph.sign(arrow.head, arrow.tail) == 0) causes |= directions_ignored;
  }
  return causes;
}

Graph misread_graph(const Graph& graph, unsigned causes) {
  if ((causes & (signs_ignored | directions_ignored)) == 0) return graph;
  std::vector<Arrow> arrows;
  for (Arrow arrow : graph.arrows()) {
    if ((causes & signs_ignored) != 0) arrow.sign = 1;
    arrows.push_back(arrow);
    if ((causes & directions_ignored) != 0 && graph.sign(arrow.head, arrow.tail) == 0) {
      arrows.push_back({arrow.head, arrow.tail, arrow.sign});
    }
  }
  return {graph.names(), std::move(arrows)};
}

// None if it is too large to say. Low degrees come first, since they are cheap and rule most causes out.
std::optional<bool> causes_explain(unsigned causes, const Graph& graph, const Numbers& claim,
                                   Options options) {
  const int top = options.max_degree;
  const Integer own_paths = count_allowed_paths(graph, top + 1).back();
  if ((causes & non_regular) != 0) options.regular = false;
  if ((causes & modulo_two) != 0) options.ring = Ring::prime_field(2);
  try {
    const Graph misread = misread_graph(graph, causes);
    for (options.max_degree = 0; options.max_degree <= top; ++options.max_degree) {
      const Integer paths = count_allowed_paths(misread, options.max_degree + 1).back();
      if (paths > paths_always_tried && paths > growth_always_tried * own_paths) return std::nullopt;
      if (!numbers_agree(claim, exact_numbers(misread, options))) return false;
    }
  } catch (const LimitError&) {
    return std::nullopt;
  }
  return true;
}

}  // namespace

NumbersCheck crosscheck_numbers(const Graph& graph, const Numbers& claim, const Options& options) {
  if (claim == Numbers{}) throw InputError("nothing is claimed: give Betti numbers, dimensions or ranks");
  const auto degrees =
      std::max({std::ssize(claim.betti), std::ssize(claim.omega), std::ssize(claim.rank) - 1});
  Options asked = options;
  asked.max_degree = static_cast<int>(std::clamp<std::ptrdiff_t>(degrees - 1, 0, INT_MAX));
  asked.cycles = false;

  NumbersCheck check;
  check.exact = exact_numbers(graph, asked);
  check.holds = numbers_agree(claim, check.exact);
  if (check.holds) return check;
  const unsigned possible = possible_causes(graph, asked);
  std::string untried;
  for (int size = 1; size <= std::popcount(possible) && check.causes.empty(); ++size) {
    for (unsigned causes = 1; causes <= possible; ++causes) {
      if ((causes & ~possible) != 0 || std::popcount(causes) != size) continue;
      const std::optional<bool> explains = causes_explain(causes, graph, claim, asked);
      if (!explains) {
        check.untried.push_back(causes_text(causes));
        untried += fmt::format("Too large to try: {}.\n", causes_text(causes, true));
      } else if (*explains) {
        check.causes.push_back(causes_text(causes));
        check.diagnosis += fmt::format("Your numbers follow from {}.\n", causes_text(causes, true));
      }
    }
  }
  if (check.causes.empty())
    check.diagnosis =
        "No usual cause gives your numbers (non-regular, signs or directions ignored, modulo 2).\n" +
        untried + suspect_rank_text(claim, check.exact);
  return check;
}

}  // namespace sglmy
