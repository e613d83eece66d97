#include "homology/walks.hpp"

#include "chain/paths.hpp"

#include <array>
#include <map>

namespace sglmy::detail {
namespace {

using Walk = std::vector<Lifted>;
constexpr Lifted unseen = ~Lifted{0};

/// The cover of the dead arrows, without directions. They include a spanning forest, and a negative
/// cycle in each component that has one, so lifted vertices that the whole cover joins are joined here too.
class DeadCover {
 public:
  explicit DeadCover(const Reduction& reduction)
      : graph_(reduction.tower.graph),
        peeled_(reduction.cokernel(1).peeled),
        sheets_(reduction.tower.ring.characteristic() == 2 ? 0 : 1),
        parent_(2 * std::size_t{graph_.size()}, unseen),
        depth_(parent_.size()) {
    for (Vertex tail = 0; tail < graph_.size(); ++tail)
      for (Index arrow = graph_.first[tail]; arrow < graph_.first[tail + 1]; ++arrow) {
        if (SignedForest::is_live(peeled_.flat_root(arrow))) continue;
        steps_.add(tail, node(graph_.steps[arrow]));
        steps_.add(base_of(graph_.steps[arrow]), node(lift(tail) ^ sheet_bit(graph_.steps[arrow])));
      }
    steps_.sort(graph_.size());
    for (Lifted root = 0; root < parent_.size(); ++root)
      if (parent_[root] == unseen) grow_tree(root);
  }

  /// In GF(2) the two sheets are one.
  [[nodiscard]] Lifted node(Lifted lifted) const { return lifted & (~Lifted{1} | sheets_); }
  [[nodiscard]] std::span<const Lifted> steps(Lifted from) const { return steps_[base_of(from)]; }
  [[nodiscard]] Lifted after(Lifted from, Lifted step) const { return step ^ (from & sheets_); }

  [[nodiscard]] Walk through_the_tree(Lifted from, Lifted to) const {
    Walk up{from};
    Walk down{to};
    while (up.back() != down.back()) {
      Walk& deeper = depth_[up.back()] >= depth_[down.back()] ? up : down;
      deeper.push_back(parent_[deeper.back()]);
    }
    up.insert(up.end(), down.rbegin() + 1, down.rend());
    return up;
  }

  /// The sign of a dead arrow that leads from one node to the other, or 0.
  [[nodiscard]] int dead_sign(Lifted from, Lifted to) const {
    const auto out = graph_.out(base_of(from));
    const auto step = std::ranges::lower_bound(out, lift(base_of(to)));
    if (step == out.end() || after(from, node(*step)) != to) return 0;
    if (SignedForest::is_live(peeled_.flat_root(static_cast<Index>(&*step - graph_.steps.data())))) return 0;
    return sheet_bit(*step) != 0 ? -1 : 1;
  }

 private:
  void grow_tree(Lifted root) {
    Walk queue{parent_[root] = root};
    for (std::size_t i = 0; i < queue.size(); ++i)
      for (const Lifted step : steps(queue[i])) {
        const Lifted next = after(queue[i], step);
        if (parent_[next] != unseen) continue;
        parent_[next] = queue[i];
        depth_[next] = depth_[queue[i]] + 1;
        queue.push_back(next);
      }
  }

  const Adjacency& graph_;
  const SignedForest& peeled_;
  Lifted sheets_;
  Buckets<Lifted> steps_;
  std::vector<Lifted> parent_;
  std::vector<Index> depth_;
};

/// Breadth first from both ends.
class WalkSearch {
 public:
  WalkSearch(const DeadCover& cover, Vertex vertices) : cover_(cover) {
    for (Side& side : sides_) side.parent.assign(2 * std::size_t{vertices}, unseen);
  }

  /// A shortest walk, unless finding it would look at more than `budget` arrows.
  Walk between(Lifted from, Lifted to, std::uint64_t budget) {
    start(sides_[0], from);
    start(sides_[1], to);
    for (;;) {
      const std::size_t turn = sides_[0].cost <= sides_[1].cost ? 0 : 1;
      if (sides_[turn].cost > budget) return cover_.through_the_tree(from, to);
      budget -= sides_[turn].cost;
      const Lifted middle = advance(sides_[turn], sides_[1 - turn]);
      if (middle == unseen) continue;
      Walk walk{middle};
      while (walk.back() != from) walk.push_back(sides_[0].parent[walk.back()]);
      std::ranges::reverse(walk);
      while (walk.back() != to) walk.push_back(sides_[1].parent[walk.back()]);
      return walk;
    }
  }

 private:
  struct Side {
    std::vector<Lifted> parent;
    std::vector<Lifted> seen;
    std::size_t frontier = 0;
    std::uint64_t cost = 0;  // of advancing the frontier
  };

  void start(Side& side, Lifted root) const {
    for (const Lifted node : side.seen) side.parent[node] = unseen;
    side.seen.assign(1, side.parent[root] = root);
    side.frontier = 0;
    side.cost = cover_.steps(root).size();
  }

  Lifted advance(Side& side, const Side& other) const {
    side.cost = 0;
    for (const std::size_t last = side.seen.size(); side.frontier < last; ++side.frontier) {
      const Lifted node = side.seen[side.frontier];
      for (const Lifted step : cover_.steps(node)) {
        const Lifted next = cover_.after(node, step);
        if (side.parent[next] != unseen) continue;
        side.parent[next] = node;
        side.seen.push_back(next);
        if (other.parent[next] != unseen) return next;
        side.cost += cover_.steps(next).size();
      }
    }
    return unseen;
  }

  const DeadCover& cover_;
  std::array<Side, 2> sides_;
};

/// `walk` leads from the free arrow's head back to its tail. The chain starts at the graph's earliest vertex.
Chain walk_chain(const Walk& walk, int free_sign, const DeadCover& cover, const Adjacency& graph) {
  const std::size_t length = walk.size();
  const auto vertex = [&](std::size_t i) { return graph.original[base_of(walk[i % length])]; };
  std::size_t first = 0;
  for (std::size_t i = 1; i < length; ++i)
    if (vertex(i) < vertex(first)) first = i;
  Chain chain;
  chain.reserve(length);
  LiftedVertex here{vertex(first), 1};
  for (std::size_t k = 0; k < length; ++k) {
    const std::size_t i = (first + k) % length;
    const int along = i + 1 == length ? free_sign : cover.dead_sign(walk[i], walk[i + 1]);
    const LiftedVertex next{vertex(i + 1),
                            here.sheet * (along != 0 ? along : cover.dead_sign(walk[i + 1], walk[i]))};
    chain.push_back(step_term(here, next, along != 0));
    here = next;
  }
  return chain;
}

}  // namespace

std::vector<Chain> closed_walks(const Reduction& reduction, Work& work, Charge& charge) {
  const Adjacency& graph = reduction.tower.graph;
  const std::vector<Index>& free = reduction.cokernel(1).free_rows;
  work.stage("finding cycles", 1, free.size());
  const Charge scratch(work,
                       (32 + 32 * std::uint64_t{work.threads()}) * graph.size() + 24 * graph.steps.size());
  const DeadCover cover(reduction);
  // All the searches together stay within a fixed multiple of the graph's size.
  const std::uint64_t budget = ((std::uint64_t{1} << 28) + 256 * graph.steps.size()) / free.size();
  std::vector<WalkSearch> searches(work.threads(), {cover, graph.size()});
  const auto close = [&](unsigned worker, std::size_t i) {
    const Lifted tail = lift(reduction.tower[1].last_face(free[i])[0].index);
    const Lifted head = graph.steps[free[i]];
    const Walk walk = searches[worker].between(cover.node(head), tail, budget);
    return walk_chain(walk, sheet_bit(head) != 0 ? -1 : 1, cover, graph);
  };
  return make_chains(free.size(), close, work, charge);
}

Chain as_closed_walks(const Chain& cycle, const Arithmetic& ring) {
  Integer length = 0;
  for (const Term& term : cycle) length += abs(term.coefficient);
  const bool one_sheet = ring.characteristic() == 2;
  if (length > 2 * cycle.size() || (!one_sheet && !boundary(cycle).empty())) return cycle;

  // Hierholzer's algorithm. A term is walked along in one sheet, or against in the other.
  struct Exit {
    std::size_t term;
    bool along;
  };
  const auto key = [&](LiftedVertex v) { return LiftedVertex{v.vertex, one_sheet ? 1 : v.sheet}; };
  std::map<LiftedVertex, std::vector<Exit>> exits;
  std::vector<std::size_t> left;
  for (const Term& term : cycle) {
    const int sign = term.coefficient.sign();
    exits[key({term.path[0].vertex, sign})].push_back({left.size(), true});
    exits[key({term.path[1].vertex, -sign * term.path[1].sheet})].push_back({left.size(), false});
    left.push_back(Integer(abs(term.coefficient)).convert_to<std::size_t>());
  }
  const auto after = [&](LiftedVertex here, const Exit& exit) {
    const Path& arrow = cycle[exit.term].path;
    return LiftedVertex{arrow[exit.along ? 1 : 0].vertex, here.sheet * arrow[1].sheet};
  };
  Chain walks;
  for (const Term& term : cycle) {
    LiftedVertex here = term.path[0];
    std::vector<std::pair<LiftedVertex, Exit>> trail;
    std::vector<Exit> backwards;
    for (;;) {
      std::vector<Exit>& open = exits[key(here)];
      while (!open.empty() && left[open.back().term] == 0) open.pop_back();
      if (!open.empty()) {
        --left[open.back().term];
        trail.emplace_back(here, open.back());
        here = after(here, open.back());
      } else if (!trail.empty()) {
        here = trail.back().first;
        backwards.push_back(trail.back().second);
        trail.pop_back();
      } else {
        break;
      }
    }
    for (auto exit = backwards.rbegin(); exit != backwards.rend(); ++exit) {
      const LiftedVertex there = after(here, *exit);
      walks.push_back(step_term(std::exchange(here, there), there, exit->along));
    }
  }
  assert(walks.size() == length);
  return walks;
}

}  // namespace sglmy::detail
