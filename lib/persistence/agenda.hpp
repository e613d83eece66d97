// What the sweep has still to look at, given out in the order of paths and once each.
#pragma once

#include "persistence/timeline.hpp"

namespace sglmy::detail::persistence {

class Agenda {
 public:
  Agenda(std::size_t degree, Time last, Work& work)
      : width_(degree + 1), charge_(work), later_(std::size_t{last} + 1) {}

  /// A column that has this row as a face; or, with one time fewer, the row itself. It is dropped if it is
  /// not later than the last one given out.
  void add(Index row, std::span<const Time> times);
  /// The same for a seed, as `Seeds` gives it. It gets a row when its time comes.
  void add_seed(std::size_t inner, std::span<const Time> times) {
    add(first_seed + static_cast<Index>(inner), times);
  }
  /// Asks for `renew(row)` at the start of a later time, whether it is used then or not.
  void remind(Index row, Time time);

  /// Moves on to this time. Items whose row is no longer `used` are dropped, here and in `next`.
  template <class Used, class Renew, class Sow>
  void begin(Time time, Used used, Renew renew, Sow sow) {
    now_ = time;
    items_.resize(0);
    given_ = none;
    if (later_[time].empty()) return;
    const std::vector<std::uint32_t> due = std::move(later_[time]);
    for (std::size_t at = 0; at < due.size(); at += width_ + 1) {
      const std::span<const Time> times = steps_at(&due[at + 1]);
      if (times[0] == 0)
        renew(due[at]);
      else if (due[at] >= first_seed)
        add_now(sow(due[at] - first_seed, times), times);
      else if (used(due[at]))
        add_now(due[at], times);
    }
    bytes_ -= capacity_bytes(due);
    account();
  }

  /// The next item of this time, if there is one.
  template <class Used>
  bool next(Used used, Times& times) {
    while (!heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end(), Later{this});
      const Item item = heap_.back();
      heap_.pop_back();
      if ((given_.at != none.at && !Later{this}(item, given_)) || !used(item.row)) continue;
      given_ = item;
      const std::span<const Time> steps = steps_at(&items_[item.at + width_]);
      times.assign(steps.begin(), steps.end());
      return true;
    }
    return false;
  }

 private:
  struct Item {
    std::uint64_t key;  ///< The second and third latest times.
    std::uint32_t at;  ///< In `items_`: the times from the latest down, then as they stand. A row's end in 0.
    Index row;
  };
  struct Later {
    const Agenda* agenda;
    bool operator()(const Item& a, const Item& b) const {
      if (a.key != b.key) return a.key > b.key;
      const Time *mine = &agenda->items_[a.at], *theirs = &agenda->items_[b.at];
      for (std::size_t i = 0; i < 2 * agenda->width_; ++i)
        if (mine[i] != theirs[i]) return mine[i] > theirs[i];
      return false;
    }
  };
  static constexpr Item none{0, no_index, no_index};
  static constexpr Index first_seed = Index{1} << 31;

  [[nodiscard]] std::span<const Time> steps_at(const Time* times) const {
    return {times, times[width_ - 1] == 0 ? width_ - 1 : width_};
  }
  void add_now(Index row, std::span<const Time> times);
  void add_later(Time time, Index row, std::span<const Time> times);
  void account() {
    charge_.set(bytes_ + capacity_bytes(later_) + capacity_bytes(items_) + capacity_bytes(heap_));
  }

  std::size_t width_;
  Charge charge_;
  std::size_t bytes_ = 0;
  std::vector<std::vector<std::uint32_t>> later_;  ///< By time: a row and `width_` times, again and again.
  Time now_ = 0;
  Buffer<Time> items_;
  std::vector<Item> heap_;
  Item given_ = none;
};

}  // namespace sglmy::detail::persistence
