// The blocks of Ωₚ₊₁ that start at one vertex: finding them, and finding the chains in each.
//
// A block holds the candidates w·c with one first vertex and one lifted last vertex c. A combination of them
// lies in Ωₚ₊₁ when its last faces cancel on every v from which no arrow leads to c: those v are its
// constraints.
#pragma once

#include "chain/level.hpp"
#include "exact/echelon.hpp"
#include "exact/forest.hpp"

#include <functional>
#include <span>
#include <vector>

namespace sglmy::detail {

/// The chains of a level, from `first` up to `last`, that share both ends.
struct Run {
  Index first;
  Index last;
};

struct Block {
  Lifted end;
  Index slot;                       ///< Its place among the blocks of this start.
  std::span<const Run> candidates;  ///< In Ωₚ.
  std::span<const Run> allowed;     ///< In Ωₚ₋₁: no constraint comes from these.
};

inline constexpr Lifted any_end = ~Lifted{0};

/// Of items that ascend by `step_of`. The limit is even, so the sheet does not matter.
template <class T>
std::span<const T> steps_below(std::span<const T> items, auto step_of, Lifted limit) {
  if (limit == any_end) return items;
  return {items.begin(), std::ranges::find_if(
                             items, [&](Lifted step) { return step >= limit; }, step_of)};
}

/// For each start: `begin`, then select the ends that matter, then `gather`, then `block`.
class BlockScanner {
 public:
  /// It knows only the blocks whose ends are below `limit`.
  BlockScanner(const Adjacency& graph, const Level& below, const Level& level, bool regular,
               Lifted limit = any_end)
      : graph_(graph),
        below_(below),
        level_(level),
        regular_(regular),
        limit_(limit),
        slot_(2 * graph.size(), no_index) {}

  void begin(Vertex start);
  /// If the start has very many blocks for its runs: leaves only a few of them possible, and returns true.
  bool narrow_to_a_probe();
  /// Of the blocks that only wide vertices lead to, it may leave just these possible. Returns whether it did.
  bool narrow_to(std::span<const Lifted> stand_ins);
  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

  void select(Lifted end) {
    if (slot_[end] != no_index) return;
    slot_[end] = 0;
    ends_.push_back(end);
  }
  /// Selects every block in which the run has a candidate.
  void select_all_after(const Run& run);
  /// Calls `visit(item, end)` for the items whose step, taken from the sheet of `from`, may end a block that
  /// is not empty. The items ascend by `step_of`.
  template <class T>
  void each_possible(std::span<const T> items, auto step_of, Lifted from, auto visit) const {
    const Lifted sheet = sheet_bit(from);
    if ((probing_ || limited_) && far_longer(items.size(), possible_.size()))
      return search(items, step_of, sheet, possible_, visit);
    for (const T& item : items) {
      const Lifted end = std::invoke(step_of, item) ^ sheet;
      if (!probing_ || std::ranges::binary_search(possible_, end)) visit(item, end);
    }
  }

  /// Sorts the candidates into the selected blocks, and returns their number. Hubs come first.
  Index gather();
  [[nodiscard]] Index slot_of(Lifted end) const { return slot_[end]; }
  [[nodiscard]] Block block(Index slot) const {
    return {ends_[slot], slot, candidates_[slot], allowed_[slot]};
  }
  [[nodiscard]] std::size_t bytes() const {
    return capacity_bytes(slot_) + candidates_.bytes() + allowed_.bytes();
  }

 private:
  static bool far_longer(std::size_t list, std::size_t set) { return list > 16 * set; }
  template <class T>
  static void search(std::span<const T> items, auto step_of, Lifted sheet, const std::vector<Lifted>& ends,
                     auto visit) {
    for (const Lifted end : ends)
      for (auto item = std::ranges::lower_bound(items, end ^ sheet, {}, step_of);
           item != items.end() && std::invoke(step_of, *item) == (end ^ sheet); ++item)
        visit(*item, end);
  }
  [[nodiscard]] std::span<const Lifted> steps_from(Lifted from) const {
    return steps_below(graph_.out(base_of(from)), std::identity(), limit_);
  }
  void limit_a_hub();
  bool list_ends_without(auto is_hub);
  void order_possible();
  void sort_ends();
  void distribute(const Run& run, Lifted from, Buckets<Run>& buckets);

  const Adjacency& graph_;
  const Level& below_;
  const Level& level_;
  bool regular_;
  Lifted limit_;
  std::vector<Run> runs_;
  std::vector<Run> lower_runs_;
  bool limited_ = false;  // no block outside `possible_` has a chain
  bool probing_ = false;  // no block outside `possible_` may be visited
  std::vector<Lifted> possible_;
  std::vector<Index> slot_;
  std::vector<Lifted> ends_;
  std::vector<std::uint64_t> end_bits_;
  Buckets<Run> candidates_;
  Buckets<Run> allowed_;
};

/// Finds the combinations of a block's candidates that lie in Ωₚ₊₁.
class BlockSolver {
 public:
  /// `own` is a candidate that occurs in no other combination found, or `no_index` after a mixed relation.
  using Found = std::function<void(SparseVector& prefix, Index own)>;

  BlockSolver(const Level& below, const Level& level, const Arithmetic& ring)
      : level_(level), ring_(ring), constraints_(below.size()), echelon_(ring) {}

  /// Finds a basis modulo the combinations of `spare` candidates alone. Unless `whole`, the spare candidates
  /// are left out of each prefix, which makes them far cheaper.
  void solve(const Block& block, std::span<const Index> wanted, std::span<const Index> spare, bool whole,
             const Found& found);

 private:
  void lift_allowed(const Block& block);
  void read_constraints(Index w);
  bool peel_constraints(Index w);

  const Level& level_;
  Arithmetic ring_;
  SignedForest constraints_;
  Echelon echelon_;
  Echelon::Column column_;
  std::vector<Index> near_;
  std::vector<Index> far_;
  std::vector<Index> kept_;
};

/// Consecutive first vertices that make one task, with a rough count of their candidates.
struct StartRange {
  Vertex first;
  Vertex last;
  std::uint64_t cost;
};

/// The split does not depend on the number of threads, so neither does any result.
std::vector<StartRange> split_starts(const Adjacency& graph, const Level& level, Lifted limit = any_end);

}  // namespace sglmy::detail
