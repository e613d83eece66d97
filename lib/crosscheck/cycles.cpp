// Floating-point chains: whether each is near a cycle, its class, and whether they span homology.
#include <sglmy/crosscheck.hpp>
#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>

#include "crosscheck/floats.hpp"
#include "crosscheck/nearness.hpp"
#include "crosscheck/span.hpp"
#include "spectral/hodge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace sglmy::detail::spectral {
namespace {

double root_of_ratio(const Integer& top, const Integer& bottom) {
  if (top == 0) return 0;
  Ball root = to_ball(Rational(top, bottom), 64);
  arb_sqrt(root, root, 64);
  return arf_get_d(arb_midref(root), ARF_RND_NEAR);
}

// Pairs a chain with every cocycle at once.
class Cocycles {
 public:
  Cocycles(const std::vector<Chain>& cocycles, const Control& control, Work& work) {
    const PathMatrix columns = path_matrix(cocycles, control);
    numbers_ = path_numbers(columns.paths);
    by_path_ = transposed(columns.matrix, work);
    starts_ = column_starts(by_path_);
  }

  // The chain must be in normal form.
  [[nodiscard]] std::vector<Integer> pair(const Chain& chain) const {
    std::vector<Integer> pairings(by_path_.rows);
    for (const Term& term : chain) {
      const auto found = numbers_.find(term.path);
      if (found == numbers_.end()) continue;
      for (std::size_t e = starts_[found->second]; e < starts_[found->second + 1]; ++e) {
        pairings[by_path_.entries[e].row] += by_path_.entries[e].value * term.coefficient;
      }
    }
    return pairings;
  }

 private:
  std::map<Path, std::size_t> numbers_;
  SparseMatrix by_path_;
  std::vector<std::size_t> starts_;
};

// One call of `crosscheck_cycles`.
class CyclesChecker {
 public:
  CyclesChecker(const Graph& graph, const std::vector<FloatChain>& chains, Rational tolerance,
                Options options)
      : chains_(chains),
        tolerance_(std::move(tolerance)),
        options_(std::move(options)),
        degree_(options_.max_degree),
        homology_(homology(graph, options_)),
        work_(options_.control),
        norms_(graph, degree_),
        findings_(chains.size()) {}

  CyclesCheck run() {
    const auto has_coordinates = [](const FloatChain& chain) { return !chain.coordinates.empty(); };
    if (std::any_of(chains_.begin(), chains_.end(), has_coordinates)) find_basis();
    const Cocycles cocycles(homology_.cocycles(degree_), options_.control, work_);
    work_.stage("checking chains", -1, chains_.size());
    work_.require(3 * bytes_per_entry * static_cast<double>(chains_.size()) *
                  static_cast<double>(homology_.betti(degree_) + 1));
    work_.parallel(chains_.size(), [&](unsigned, std::size_t j) {
      examine(j, cocycles);
      work_.advance();
    });
    settle_open_cases();
    return conclusion(cocycles);
  }

 private:
  struct Finding {
    CyclesCheck::Vector vector;
    PairedChain paired;
    long exponent = 0;
    bool unrounded = false;  // An exact cycle with integer coefficients.
    bool open = false;
  };

  void find_basis() {
    if (!basis_.paths.empty()) return;
    const ChainComplex complex(homology_.graph(), rational_options(options_, std::max(degree_ - 1, 0)));
    basis_ = path_matrix(complex.basis(degree_), options_.control);
  }

  static std::string name(std::size_t j) { return fmt::format("vector {}", j + 1); }

  [[nodiscard]] DyadicChain exact(std::size_t j) const {
    return exact_chain(chains_[j], name(j), homology_.graph(), degree_, basis_);
  }

  // No cycle has a path that is not allowed, so those use up some of the allowance.
  [[nodiscard]] Question question(const Chain& chain) const {
    Question result{{}, tolerance_ * tolerance_ * squared_norm(chain)};
    for (const Term& term : chain) {
      if (is_allowed(homology_.graph(), term.path)) {
        result.chain.push_back(term);
      } else {
        result.allowance -= Integer(term.coefficient * term.coefficient);
      }
    }
    return result;
  }

  [[nodiscard]] Integer squared_boundary(const Chain& chain) const {
    return squared_norm(boundary(chain, {}, options_.regular));
  }

  void examine(std::size_t j, const Cocycles& cocycles) {
    const DyadicChain x = exact(j);
    const Question asked = question(x.chain);
    const bool allowed = asked.chain.size() == x.chain.size();
    const Integer residue = squared_boundary(x.chain);
    const auto near = norms_.near(allowed ? residue : squared_boundary(asked.chain), asked.allowance);
    Finding& finding = findings_[j];
    finding.paired = {cocycles.pair(x.chain), squared_norm(x.chain)};
    finding.exponent = x.exponent;
    finding.open = !near;
    finding.unrounded = x.whole && allowed && residue == 0;
    finding.vector.is_cycle = near.value_or(false);
    finding.vector.allowed = allowed;
    finding.vector.residual = root_of_ratio(residue, finding.paired.squared_norm);
  }

  void settle_open_cases() {
    std::vector<std::size_t> open;
    std::vector<Question> questions;
    Charge charge(work_);
    for (std::size_t j = 0; j < findings_.size(); ++j) {
      if (!findings_[j].open) continue;
      work_.poll();
      open.push_back(j);
      questions.push_back(question(exact(j).chain));
      charge.add(2 * static_cast<std::size_t>(bytes_per_entry) * questions.back().chain.size());
    }
    if (open.empty()) return;
    find_basis();
    const CycleSpace space(basis_.paths, options_, work_);
    const std::vector<bool> repaired = space.near_by_repair(questions);
    std::vector<std::size_t> hard;
    std::vector<Question> hard_questions;
    for (std::size_t k = 0; k < open.size(); ++k) {
      findings_[open[k]].vector.is_cycle = repaired[k];
      if (repaired[k]) continue;
      hard.push_back(open[k]);
      hard_questions.push_back(std::move(questions[k]));
    }
    if (hard.empty()) return;
    if (space.system_size() > limits::laplacian) {
      throw LimitError(fmt::format(
          "{} has the relative residual {:.2g}, and only its exact distance to a cycle can tell whether it "
          "is "
          "within the tolerance; that needs a system of {} equations, and the limit is {}; try another "
          "tolerance",
          name(hard.front()), findings_[hard.front()].vector.residual, space.system_size(),
          limits::laplacian));
    }
    const std::vector<bool> near = space.near_by_distance(hard_questions);
    for (std::size_t k = 0; k < hard.size(); ++k) findings_[hard[k]].vector.is_cycle = near[k];
  }

  CyclesCheck conclusion(const Cocycles& cocycles) {
    CyclesCheck check;
    check.betti = homology_.betti(degree_);
    std::vector<Integer> diagonal;
    for (const Chain& cycle : homology_.cycles(degree_)) {
      work_.poll();
      diagonal.push_back(cocycles.pair(normalized(cycle))[diagonal.size()]);
    }
    std::vector<PairedChain> cycles;
    bool unrounded = true;
    for (Finding& finding : findings_) {
      work_.poll();
      CyclesCheck::Vector& vector = check.vectors.emplace_back(finding.vector);
      if (!vector.is_cycle) continue;
      for (std::size_t i = 0; i < check.betti; ++i) {
        vector.coordinates.push_back(
            times_power_of_two(Rational(finding.paired.pairings[i]) / diagonal[i], finding.exponent));
      }
      cycles.push_back(std::move(finding.paired));
      unrounded = unrounded && finding.unrounded;
    }
    if (unrounded || tolerance_ == 0) {
      check.rank = exact_span(cycles, work_);
    } else {
      const SparseMatrix gram = gram_matrix(homology_.cocycles(degree_), options_.control);
      check.rank = span_with_margin(cycles, gram, tolerance_, work_);
    }
    check.holds = cycles.size() == findings_.size() && check.rank == check.betti;
    return check;
  }

  const std::vector<FloatChain>& chains_;
  Rational tolerance_;
  Options options_;
  int degree_;
  Homology homology_;
  Work work_;
  NormTest norms_;
  PathMatrix basis_;  // Of Ωₚ, once it is needed.
  std::vector<Finding> findings_;
};

}  // namespace
}  // namespace sglmy::detail::spectral

namespace sglmy {

CyclesCheck crosscheck_cycles(const Graph& graph, int degree, const std::vector<FloatChain>& chains,
                              double tolerance, const Options& options) {
  using namespace detail::spectral;
  Options with_cycles = rational_options(options, degree);
  with_cycles.cycles = true;
  return CyclesChecker(graph, chains, exact_tolerance(tolerance), with_cycles).run();
}

}  // namespace sglmy
