// A filtration refined so that arrows enter one at a time, and the order of paths that follows from it.
//
// Paths of all degrees are in one order: by the times of their steps from the latest down, then by those
// times as they stand, then by their vertices. A step that is no arrow has the time `never`. So a path is
// later than the faces at its ends, and may be earlier than an inner one.
#pragma once

#include "base/work.hpp"
#include "persistence/cell.hpp"

#include <sglmy/filtration.hpp>

#include <algorithm>

namespace sglmy::detail::persistence {

/// Names an arrow as well. The first is 1.
using Time = std::uint32_t;
inline constexpr Time never = ~Time{0};

/// The times of a path's steps.
using Times = boost::container::static_vector<Time, limits::degree + 2>;

class Timeline {
 public:
  /// The other end of an arrow, seen from the + sheet.
  struct Step {
    Lifted vertex;
    Time time;
  };
  struct Entering {
    Vertex tail;
    Lifted head;
    std::uint32_t level;
  };
  using Steps = std::span<const Step>;

  Timeline(const Filtration& filtration, Work& work);

  [[nodiscard]] Vertex size() const { return size_; }
  [[nodiscard]] Time last() const { return static_cast<Time>(arrows_.size() - 1); }
  [[nodiscard]] const Entering& arrow(Time time) const { return arrows_[time]; }
  [[nodiscard]] std::uint32_t vertex_level(Vertex vertex) const { return vertex_levels_[vertex]; }

  /// In the order of time.
  [[nodiscard]] Steps out(Vertex vertex) const { return out_.of(vertex); }
  [[nodiscard]] Steps in(Vertex vertex) const { return in_.of(vertex); }
  static Steps before(Steps steps, Time time) {
    if (steps.empty() || steps.back().time < time) return steps;
    return {steps.begin(), std::partition_point(steps.begin(), steps.end(),
                                                [&](const Step& step) { return step.time < time; })};
  }

  [[nodiscard]] Time time(Lifted tail, Lifted head) const {
    const std::uint32_t code = code_of(base_of(tail), base_of(head));
    return code != 0 && sheet_bit(code ^ tail ^ head) == 0 ? code / 2 : never;
  }
  [[nodiscard]] Times times(CellView path) const;
  /// The allowed path with these arrows.
  [[nodiscard]] Cell cell(std::span<const Time> times) const;
  /// Whether one path is earlier than another.
  [[nodiscard]] bool is_earlier(const Cell& a, const Cell& b) const;

  /// Calls `visit(between, first time, second time)` for each bridge from → between → to that is there before
  /// `end`, until that returns true. Returns whether it did.
  template <class Visit>
  bool any_bridge(Lifted from, Lifted to, Time end, Visit visit) const {
    Steps forward = out(base_of(from)), backward = in(base_of(to));
    // Of the longer list, one look tells whether its part before the end may be the shorter.
    Steps &shorter = forward.size() < backward.size() ? forward : backward,
          &longer = &shorter == &forward ? backward : forward;
    shorter = before(shorter, end);
    if (shorter.size() > 4 && longer[shorter.size() / 2].time >= end)
      longer = before(longer.first(shorter.size() / 2), end);
    if (forward.size() < backward.size())
      return std::ranges::any_of(forward, [&](const Step& step) {
        const Lifted between = step.vertex ^ sheet_bit(from);
        const Time second = time(between, to);
        return second < end && visit(between, step.time, second);
      });
    return std::ranges::any_of(backward, [&](const Step& step) {
      const Lifted between = step.vertex ^ sheet_bit(to);
      const Time first = time(from, between);
      return first < end && visit(between, first, step.time);
    });
  }
  [[nodiscard]] bool is_bridged(Lifted from, Lifted to, Time end) const {
    return any_bridge(from, to, end, [](Lifted, Time, Time) { return true; });
  }
  /// Whether a bridge joins the arrow's ends before it does. In a dense network nearly all are.
  [[nodiscard]] bool is_shortcut(Time time) const { return shortcuts_[time] != 0; }

 private:
  struct Lists {
    std::vector<std::uint32_t> first;
    Buffer<Step> steps;
    [[nodiscard]] Steps of(Vertex v) const { return {steps.data() + first[v], steps.data() + first[v + 1]}; }
  };
  struct Slot {
    Vertex head;
    std::uint32_t code;
  };

  void order_arrows(const Filtration& filtration);
  [[nodiscard]] Lists lists(bool outward) const;
  void index_arrows();

  /// Twice the time, plus one if the arrow is negative; 0 if there is none.
  [[nodiscard]] std::uint32_t code_of(Vertex tail, Vertex head) const {
    if (!matrix_.empty()) return matrix_[std::size_t{tail} * size_ + head];
    return filter_[filter_place(tail, head)] ? slots_[slot_of(tail, head)].code : 0;
  }
  [[nodiscard]] std::size_t filter_place(Vertex tail, Vertex head) const {
    return (std::uint64_t{tail} * size_ + head) * 0x9E3779B97F4A7C15 >> filter_shift_;
  }
  /// A tail has three slots for each of its arrows, and one more, in which it probes.
  [[nodiscard]] std::size_t slot_of(Vertex tail, Vertex head) const {
    const std::size_t begin = 3 * std::size_t{out_.first[tail]} + tail;
    const std::size_t count = 3 * out(tail).size() + 1;
    std::size_t at = std::uint64_t{head * 0x9E3779B9U} * count >> 32;
    while (slots_[begin + at].code != 0 && slots_[begin + at].head != head) at = at + 1 == count ? 0 : at + 1;
    return begin + at;
  }

  Charge charge_;
  Vertex size_;
  std::span<const std::uint32_t> vertex_levels_;
  Buffer<Entering> arrows_;
  Lists out_, in_;
  std::vector<std::uint32_t> matrix_;  ///< Of codes, if the graph is dense.
  std::vector<Slot> slots_;            ///< Otherwise.
  std::vector<bool> filter_;  ///< With the slots: a bit that is seldom set for an arrow that is missing.
  int filter_shift_ = 0;
  std::vector<std::uint8_t> shortcuts_;
};

}  // namespace sglmy::detail::persistence
