// The double cover: an arrow a → b of sign s lifts to a → sb and -a → -sb.
#pragma once

#include "chain.hpp"

namespace sglmy::checker {

/// Counts of paths stop here, which no claim and no file can match.
inline Count capped_sum(Count a, Count b) { return std::min(a + b, Count{1} << 62); }

class Cover {
 public:
  struct Step {
    Level level;
    Lift to;
  };
  using Steps = std::span<const Step>;

  Cover(const Problem& problem, Meter& meter)
      : problem_(problem),
        meter_(meter),
        shift_(std::ssize(problem.names)),
        heads_(2 * shift_ + 1),
        tails_(2 * shift_ + 1) {
    for (const auto& [a, b, s, level] : problem.arrows) {
      for (const Lift side : {1, -1}) {
        heads_[shift_ + Lift{side * a}].push_back({level, side * s * b});
        tails_[shift_ + Lift{side * s * b}].push_back({level, side * a});
      }
      meter.tick();
    }
    for (auto* lists : {&heads_, &tails_}) {
      for (auto& steps : *lists) std::ranges::sort(steps, {}, &Step::to), meter.tick(steps.size());
    }
  }

  /// The arrows out of a vertex, and into it, in the order of their other ends.
  [[nodiscard]] Steps after(Lift v) const { return heads_[shift_ + v]; }
  [[nodiscard]] Steps before(Lift v) const { return tails_[shift_ + v]; }

  /// Of the step to v, or `never`. This binary search has no branch to mispredict.
  static Level level_of(Lift v, Steps steps) {
    if (steps.empty()) return never;
    const Step* at = steps.data();
    for (std::size_t n = steps.size(); n > 1; n -= n / 2) at += at[n / 2].to <= v ? n / 2 : 0;
    return at->to == v ? at->level : never;
  }

  /// `never` if the path is not allowed.
  [[nodiscard]] Level level(Path path) const {
    if (path.size() == 1) return problem_.vertex_levels[std::abs(path[0]) - 1];
    Level latest = 0;
    for (std::size_t i = 1; i < path.size(); ++i)
      latest = std::max(latest, level_of(path[i], after(path[i - 1])));
    return latest;
  }

  /// The number of allowed paths in each degree, without listing them.
  [[nodiscard]] std::vector<Count> count_allowed(std::size_t degrees) const {
    std::vector<Count> totals(degrees);
    std::vector<Count> ending(problem_.names.size(), 1);  // The paths that end at each vertex.
    for (Count& total : totals) {
      for (const Count paths : ending) total = capped_sum(total, paths);
      std::vector<Count> longer(ending.size());
      for (const auto& arrow : problem_.arrows) {
        longer[arrow.head - 1] = capped_sum(longer[arrow.head - 1], ending[arrow.tail - 1]);
      }
      ending = std::move(longer);
      meter_.tick(problem_.arrows.size());
    }
    return totals;
  }

 private:
  const Problem& problem_;
  Meter& meter_;
  std::ptrdiff_t shift_;
  std::vector<std::vector<Step>> heads_, tails_;
};

}  // namespace sglmy::checker
