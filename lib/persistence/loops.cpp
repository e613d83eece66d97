#include "persistence/loops.hpp"

#include "homology/walks.hpp"

#include <array>
#include <cassert>
#include <optional>
#include <unordered_map>

namespace sglmy::detail::persistence {
namespace {

struct Move {
  Time arrow;
  bool along;
};
using Moves = std::vector<Move>;

/// Breadth-first search from both ends, on the arrows before a time. A state is a lifted vertex together with
/// the sum of `weight(arrow)` on the way there, so the search runs in a cover with that monodromy.
template <class Weight>
class Search {
 public:
  Search(const Timeline& timeline, const Arithmetic& ring, Time end, Weight weight, Work& work)
      : timeline_(timeline),
        one_sheet_(ring.characteristic() == 2),
        hash_(ring),
        end_(end),
        weight_(weight),
        work_(work) {}

  /// A shortest way that takes `sum` to zero, unless it needs more than about `most` steps to find.
  std::optional<Moves> way(Lifted from, std::uint64_t sum, Lifted to, std::size_t most) {
    visit({from, sum, no_index, {}, 0});
    visit({to, 0, no_index, {}, 1});
    for (std::size_t steps = 0; !found_ && !frontiers_[0].empty() && !frontiers_[1].empty();) {
      const std::size_t side = costs_[0] <= costs_[1] ? 0 : 1;
      costs_[side] = 0;
      work_.poll();
      for (const Index id : std::exchange(frontiers_[side], {})) {
        if ((steps += expand(id)) > most || found_) return found_;
      }
    }
    return found_;
  }

 private:
  struct State {
    Lifted vertex;
    std::uint64_t sum;
    Index parent;
    Move move;
    std::size_t side;
  };

  [[nodiscard]] std::array<Timeline::Steps, 2> neighbours(Lifted vertex) const {
    return {Timeline::before(timeline_.out(base_of(vertex)), end_),
            Timeline::before(timeline_.in(base_of(vertex)), end_)};
  }

  std::size_t expand(Index id) {
    const State here = states_[id];
    const auto lists = neighbours(here.vertex);
    for (const bool along : {true, false})
      for (const Timeline::Step& step : lists[along ? 0 : 1]) {
        const Lifted there = step.vertex ^ sheet_bit(here.vertex);
        const std::uint64_t weight = weight_(step.time);
        const bool adds = along ? sheet_bit(here.vertex) == 0 : sheet_bit(there) != 0;
        visit({there,
               hash_.sum(here.sum, adds ? weight : hash_.negative(weight)),
               id,
               {step.time, along},
               here.side});
        if (found_) return 0;
      }
    return lists[0].size() + lists[1].size();
  }

  void visit(const State& state) {
    const Index id = seen_.add({one_sheet_ ? base_of(state.vertex) : state.vertex,
                                static_cast<Lifted>(state.sum), static_cast<Lifted>(state.sum >> 32)});
    if (id == states_.size()) {
      states_.push_back(state);
      frontiers_[state.side].push_back(id);
      costs_[state.side] +=
          timeline_.out(base_of(state.vertex)).size() + timeline_.in(base_of(state.vertex)).size();
    } else if (states_[id].side != state.side) {
      found_.emplace();
      const State *forward = &state, *backward = &states_[id];
      if (state.side == 1) std::swap(forward, backward);
      for (; forward->parent != no_index; forward = &states_[forward->parent])
        found_->push_back(forward->move);
      std::reverse(found_->begin(), found_->end());
      for (; backward->parent != no_index; backward = &states_[backward->parent])
        found_->push_back({backward->move.arrow, !backward->move.along});
    }
  }

  const Timeline& timeline_;
  bool one_sheet_;
  Fingerprints hash_;
  Time end_;
  Weight weight_;
  Work& work_;
  CellTable seen_{3};
  std::vector<State> states_;
  std::array<std::vector<Index>, 2> frontiers_;
  std::array<std::size_t, 2> costs_{};
  std::optional<Moves> found_;
};

/// The arrow, and then the moves.
Chain spell_walk(const Timeline& timeline, Time first, Moves moves) {
  moves.insert(moves.begin(), {first, true});
  Chain walk;
  LiftedVertex here{timeline.arrow(first).tail, 1};
  for (const Move& move : moves) {
    const Timeline::Entering& arrow = timeline.arrow(move.arrow);
    const LiftedVertex there{move.along ? base_of(arrow.head) : arrow.tail,
                             sheet_bit(arrow.head) != 0 ? -here.sheet : here.sheet};
    walk.push_back(step_term(std::exchange(here, there), there, move.along));
  }
  return walk;
}

}  // namespace

Chain shortest_loop(const Timeline& timeline, const Arithmetic& ring, Time born, Work& work) {
  const auto way = [&](Lifted from, Lifted to) {
    const auto none = [](Time) { return std::uint64_t{0}; };
    return Search<decltype(none)>(timeline, ring, born, none, work).way(from, 0, to, SIZE_MAX);
  };
  const Lifted tail = lift(timeline.arrow(born).tail), head = timeline.arrow(born).head;
  if (std::optional<Moves> back = way(head, tail)) return spell_walk(timeline, born, *std::move(back));

  // The arrow joins two unbalanced components: the walk changes sheets in each, and takes the arrow twice.
  Moves moves = way(head, head ^ 1).value();
  moves.push_back({born, false});
  const Moves rest = way(tail ^ 1, tail).value();
  moves.insert(moves.end(), rest.begin(), rest.end());
  return spell_walk(timeline, born, std::move(moves));
}

Chain bounding_loop(const Timeline& timeline, const Arithmetic& ring, Time born, Cocycles& cocycles,
                    Work& work) {
  constexpr std::size_t most_steps = 50'000;
  const Fingerprints hash(ring);
  std::unordered_map<Index, std::uint64_t> known{{no_index, 0}};
  const auto weight = [&](Time time) {
    const auto [place, is_new] = known.try_emplace(cocycles.rows().find(timeline.cell({&time, 1})));
    if (is_new) place->second = cocycles.fingerprint(place->first, hash);
    return place->second;
  };
  const Timeline::Entering& arrow = timeline.arrow(born);
  std::optional<Moves> back = Search<decltype(weight)>(timeline, ring, born, weight, work)
                                  .way(arrow.head, weight(born), lift(arrow.tail), most_steps);

  // The fingerprints only guide the search.
  Chain walk =
      back ? spell_walk(timeline, born, *std::move(back)) : shortest_loop(timeline, ring, born, work);
  cocycles.clear_sum();
  for (const Term& term : walk) {
    const LiftedVertex tail = term.path[0], head = term.path[1];
    const Index row = cocycles.rows().find({lift(tail.vertex), lift(head.vertex, tail.sheet * head.sheet)});
    if (row != no_index) cocycles.add_to_sum(row, term.coefficient.sign() * tail.sheet);
  }
  return cocycles.is_sum_zero() ? walk : Chain{};
}

}  // namespace sglmy::detail::persistence
