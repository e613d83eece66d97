#include "chain/blocks.hpp"

#include "chain/hubs.hpp"

#include <bit>

namespace sglmy::detail {
namespace {

void find_runs(const Level& level, Vertex start, std::vector<Run>& runs) {
  runs.clear();
  for (Index w = level.first[start]; w < level.first[start + 1]; ++w) {
    if (runs.empty() || level.end[w] != level.end[w - 1]) runs.push_back({w, w});
    ++runs.back().last;
  }
}

}  // namespace

void BlockScanner::begin(Vertex start) {
  for (const Lifted end : ends_) slot_[end] = no_index;
  ends_.clear();
  find_runs(level_, start, runs_);
  find_runs(below_, start, lower_runs_);
  probing_ = false;
  if (limit_ == any_end) limit_a_hub();
}

bool BlockScanner::narrow_to_a_probe() {
  constexpr std::size_t probe = 4;
  if (limited_ || limit_ != any_end) return false;
  std::uint64_t onward = 0;
  for (const Run& run : runs_) onward += graph_.degree(base_of(level_.end[run.first]));
  const std::uint64_t chains = runs_.empty() ? 0 : runs_.back().last - runs_.front().first;
  if (onward <= 32 * probe * (chains + runs_.size() * runs_.size())) return false;
  possible_.clear();
  for (const Run& run : runs_) {
    const Lifted from = level_.end[run.first];
    const auto steps = graph_.out(base_of(from));
    for (const Lifted step : steps.first(std::min(probe, steps.size())))
      possible_.push_back(step ^ sheet_bit(from));
  }
  order_possible();
  return probing_ = true;
}

void BlockScanner::order_possible() {
  std::ranges::sort(possible_);
  possible_.erase(std::unique(possible_.begin(), possible_.end()), possible_.end());
}

// Makes `possible_` the ends that are reached otherwise than through a hub, if those are few by comparison.
bool BlockScanner::list_ends_without(auto is_hub) {
  std::uint64_t most = 0;
  const auto each_other = [&](auto visit) {
    for (const Run& run : runs_) {
      const Lifted from = level_.end[run.first];
      if (is_hub(from))
        most = std::max<std::uint64_t>(most, graph_.degree(base_of(from)));
      else
        visit(from);
    }
    for (const Run& run : lower_runs_) visit(below_.end[run.first]);
  };
  std::uint64_t others = 0;
  each_other([&](Lifted from) { others += graph_.degree(base_of(from)) + 1; });
  if (!far_longer(most, others)) return false;
  possible_.clear();
  each_other([&](Lifted from) {
    possible_.push_back(from);
    for (const Lifted step : graph_.out(base_of(from))) possible_.push_back(step ^ sheet_bit(from));
  });
  return true;
}

// The last faces of one run are independent, so a block with one run and no allowed face is empty. When one
// hub has most of the arrows onward, the other lists therefore name every block that matters.
void BlockScanner::limit_a_hub() {
  Vertex hub = 0;
  std::uint64_t most = 0;
  for (const Run& run : runs_) {
    const Vertex vertex = base_of(level_.end[run.first]);
    if (graph_.degree(vertex) <= most) continue;
    most = graph_.degree(vertex);
    hub = vertex;
  }
  limited_ = list_ends_without([&](Lifted from) { return base_of(from) == hub; });
  if (limited_) order_possible();
}

bool BlockScanner::narrow_to(std::span<const Lifted> stand_ins) {
  if (limited_ || !list_ends_without([&](Lifted from) { return is_wide(graph_, from); })) return false;
  possible_.insert(possible_.end(), stand_ins.begin(), stand_ins.end());
  order_possible();
  return probing_ = true;
}

void BlockScanner::select_all_after(const Run& run) {
  const Lifted from = level_.end[run.first];
  each_possible(steps_from(from), std::identity(), from, [&](Lifted, Lifted end) { select(end); });
}

void BlockScanner::sort_ends() {
  const std::size_t words = slot_.size() / 64 + 1;
  if (16 * ends_.size() < words) {
    std::ranges::sort(ends_);
    return;
  }
  end_bits_.assign(words, 0);
  for (const Lifted end : ends_) end_bits_[end / 64] |= std::uint64_t{1} << (end % 64);
  auto next = ends_.begin();
  for (std::size_t word = 0; word < words; ++word)
    for (std::uint64_t bits = end_bits_[word]; bits != 0; bits &= bits - 1)
      *next++ = static_cast<Lifted>(64 * word) + static_cast<Lifted>(std::countr_zero(bits));
}

void BlockScanner::distribute(const Run& run, Lifted from, Buckets<Run>& buckets) {
  const auto steps = steps_from(from);
  if (far_longer(steps.size(), ends_.size())) {
    search(steps, std::identity(), sheet_bit(from), ends_,
           [&](Lifted, Lifted end) { buckets.add(slot_[end], run); });
    return;
  }
  for (const Lifted step : steps)
    if (const Index slot = slot_[step ^ sheet_bit(from)]; slot != no_index) buckets.add(slot, run);
}

Index BlockScanner::gather() {
  if (ends_.empty()) return 0;
  sort_ends();
  for (Index slot = 0; slot < ends_.size(); ++slot) slot_[ends_[slot]] = slot;
  for (const Run& run : runs_) distribute(run, level_.end[run.first], candidates_);
  for (const Run& run : lower_runs_) {
    const Lifted from = below_.end[run.first];
    distribute(run, from, allowed_);
    // The face that repeats a lifted vertex is zero.
    if (regular_ && slot_[from] != no_index) allowed_.add(slot_[from], run);
  }
  candidates_.sort(ends_.size());
  allowed_.sort(ends_.size());
  return static_cast<Index>(ends_.size());
}

void BlockSolver::lift_allowed(const Block& block) {
  constraints_.reset();
  for (const Run& run : block.allowed)
    for (Index v = run.first; v < run.last; ++v) constraints_.join(SignedForest::link_to(v), 0);
}

void BlockSolver::read_constraints(Index w) {
  column_.entries.clear();
  for (const auto& cell : level_.last_face(w))
    constraints_.append(column_.entries, SignedForest::link_to(cell.index), level_.boundary.value(cell));
  if (column_.entries.size() > 1) collect(column_.entries, ring_);
}

/// Imposes the candidate's constraint if it peels. Returns whether it was independent; if it did not peel it
/// is left in `column_`.
bool BlockSolver::peel_constraints(Index w) {
  const auto face = level_.last_face(w);
  // Up to Ω₃ a block is a graph, and this is all that happens.
  if (face.size() == 1 ? std::abs(face[0].code) == 1
                       : face.size() == 2 && std::abs(face[0].code) == 1 && face[1].code == -face[0].code) {
    const auto a = constraints_.find(SignedForest::link_to(face[0].index));
    const auto b = face.size() == 1 ? 0 : constraints_.find(SignedForest::link_to(face[1].index));
    column_.entries.clear();
    if (a == b) return false;
    if (a / 2 != b / 2) {
      constraints_.join(a, b);
      return true;
    }
  }
  read_constraints(w);
  if (column_.entries.empty()) return false;
  if (constraints_.peel(column_.entries, ring_)) column_.entries.clear();
  return true;
}

void BlockSolver::solve(const Block& block, std::span<const Index> wanted, std::span<const Index> spare,
                        bool whole, const Found& found) {
  lift_allowed(block);
  // Candidates with fewer constraints go first, which keeps the chains short.
  near_.clear();
  far_.clear();
  for (const Index w : wanted) {
    Index count = 0;
    for (const auto& cell : level_.last_face(w)) count += constraints_.is_live_row(cell.index) ? 1 : 0;
    if (count > 0) {
      (count == 1 ? near_ : far_).push_back(w);
      continue;
    }
    column_.history.clear();
    column_.history.push_back({w, 1});
    found(column_.history, w);
  }
  near_.insert(near_.end(), far_.begin(), far_.end());
  if (near_.empty() || near_.size() + spare.size() == 1) return;

  kept_.clear();
  const auto is_constrained = [&](Index w) {
    return std::ranges::any_of(level_.last_face(w),
                               [&](const auto& cell) { return constraints_.is_live_row(cell.index); });
  };
  // The spare candidates are needed only until no wanted one has a constraint left.
  auto constrained = near_.begin();
  for (const Index w : spare) {
    if (!peel_constraints(w)) continue;
    if (whole || !column_.entries.empty()) kept_.push_back(w);
    constrained = std::find_if(constrained, near_.end(), is_constrained);
    if (constrained == near_.end()) break;
  }
  if (whole && !spare.empty()) lift_allowed(block);
  echelon_.clear();
  const auto insert = [&](Index w, bool tracked) {
    read_constraints(w);
    column_.history.clear();
    if (tracked) column_.history.push_back({w, 1});
    return echelon_.insert(column_);
  };
  for (const Index w : kept_) insert(w, whole);
  for (const Index w : near_)
    if (const auto outcome = insert(w, true); outcome != Echelon::Outcome::pivot)
      found(column_.history, outcome == Echelon::Outcome::relation ? w : no_index);
}

std::vector<StartRange> split_starts(const Adjacency& graph, const Level& level, Lifted limit) {
  constexpr std::uint64_t task_cost = 1 << 15;
  std::vector<std::uint32_t> onward(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v)
    onward[v] = static_cast<std::uint32_t>(steps_below(graph.out(v), std::identity(), limit).size());
  std::vector<StartRange> ranges;
  for (Vertex start = 0; start < graph.size(); ++start) {
    if (ranges.empty() || ranges.back().cost >= task_cost) ranges.push_back({start, start, 0});
    std::uint64_t candidates = 0;
    std::uint32_t most = 0;
    for (Index w = level.first[start]; w < level.first[start + 1]; ++w) {
      const std::uint32_t degree = onward[base_of(level.end[w])];
      candidates += degree + 1;
      most = std::max(most, degree);
    }
    ranges.back().cost += candidates - most + 1;
    ++ranges.back().last;
  }
  return ranges;
}

}  // namespace sglmy::detail
