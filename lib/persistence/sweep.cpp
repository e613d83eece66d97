#include "persistence/sweep.hpp"

#include "persistence/agenda.hpp"
#include "persistence/cocycles.hpp"
#include "persistence/loops.hpp"

namespace sglmy::detail::persistence {
namespace {

class Sweep {
 public:
  Sweep(Degree& degree, const Arithmetic& ring, Wanted wanted, Work& work)
      : degree_(degree),
        pivots_(degree.pivots),
        timeline_(pivots_.timeline()),
        ring_(ring),
        wanted_(wanted),
        work_(work),
        cocycles_(pivots_.degree(), ring, wanted.cocycles, work),
        agenda_(pivots_.degree(), timeline_.last(), work) {}

  void run(const Seeds& seeds) {
    seeds.each(pivots_,
               [&](std::size_t inner, std::span<const Time> times) { agenda_.add_seed(inner, times); });
    work_.stage("following the classes", static_cast<int>(pivots_.degree()), timeline_.last());
    const auto used = [&](Index row) { return cocycles_.may_be_used(row); };
    const auto sow = [&](std::size_t inner, std::span<const Time> times) {
      Cell row = timeline_.cell(times);
      if (inner != 0) row.erase(row.begin() + static_cast<std::ptrdiff_t>(inner));
      return cocycles_.add_seed(row);
    };
    Times times;
    unsigned items = 0;
    for (now_ = 1; now_ <= timeline_.last(); ++now_) {
      agenda_.begin(
          now_, used, [&](Index due) { renew(due); }, sow);
      while (agenda_.next(used, times)) {
        if (times.size() == pivots_.degree())
          enter(timeline_.cell(view(times)));
        else
          take_column(times);
        if (++items % 1024 == 0) work_.poll();
      }
      work_.advance();
    }
    for (Index id = 0; wanted_.cocycles && id < degree_.lives.size(); ++id) {
      if (degree_.lives[id].death) continue;
      work_.poll();
      degree_.add_cocycle(id, cocycles_.spell(id));
    }
  }

 private:
  void enter(const Cell& cell) {
    const Index row = cocycles_.rows().find(cell);
    if (row == no_index) return;
    const bool is_seed = cocycles_.is_unopened(row);
    if (is_seed) {
      cocycles_.open_class(row);
    } else {
      cocycles_.clear_sum();
      cocycles_.add_to_sum(row, 1);
      if (!cocycles_.is_sum_hidden()) return;
      cocycles_.reveal_sum();
    }
    degree_.add_class(cell, timeline_.arrow(now_).level);
    if (!is_seed) return;
    if (pivots_.degree() == 1 && !wanted_.higher_degrees) take_closed_column();
    // Most of these die with the arrow that bore them, so later columns are listed only if it survives.
    if (cocycles_.may_be_used(row))
      watch(row, now_ + 1);
    else
      cocycles_.forget(row);
  }

  /// Takes first a column on the newest arrow whose other faces have all entered, if there is one. It kills
  /// the newest class before that can spread through a hub. But this is out of the order that the next degree
  /// counts on.
  void take_closed_column() {
    const Lifted tail = lift(timeline_.arrow(now_).tail), head = timeline_.arrow(now_).head;
    if (const Time back = timeline_.time(head, tail); pivots_.regular() && back < now_)
      return take_column({now_, back});
    for (const bool onward : {true, false}) {
      const auto earlier = [&](Lifted end) {
        return Timeline::before(onward ? timeline_.out(base_of(end)) : timeline_.in(base_of(end)), now_);
      };
      const Lifted smaller = earlier(tail).size() < earlier(head).size() ? tail : head;
      for (const Timeline::Step& step : earlier(smaller)) {
        const Lifted third = step.vertex ^ sheet_bit(smaller);
        const Time at_tail = onward ? timeline_.time(tail, third) : timeline_.time(third, tail);
        const Time at_head = onward ? timeline_.time(head, third) : timeline_.time(third, head);
        if (std::max(at_tail, at_head) < now_)
          return take_column(onward ? Times{now_, at_head} : Times{at_tail, now_});
      }
    }
  }

  void take_column(const Times& times) {
    const Cell column = timeline_.cell(view(times));
    Cell face;
    cocycles_.clear_sum();
    for (std::size_t i = 0; i < column.size(); ++i) {
      const int sign = face_of(column, i, pivots_.regular(), face);
      const Index row = sign == 0 ? no_index : cocycles_.rows().find(face);
      if (row == no_index) continue;
      if (cocycles_.is_unopened(row)) {
        cocycles_.open_hidden(row);
        start_watching(row, true);
      }
      cocycles_.add_to_sum(row, sign);
    }
    if (cocycles_.is_sum_zero()) return;
    if (const std::size_t inner = pivots_.fresh_face(column, view(times)); inner != 0) {
      const int sign = face_of(column, inner, pivots_.regular(), face);
      const bool hidden = cocycles_.is_sum_hidden();
      if (is_dead_end(column[inner - 1], column[inner], column[inner + 1])) return;
      return start_watching(cocycles_.add_row(face, -sign), hidden);
    }

    const Index victim = cocycles_.youngest_class();
    degree_.add_killer(column, victim, timeline_.arrow(now_).level);
    const bool ends_bar = victim != no_index && degree_.is_bar(victim);
    if (ends_bar && wanted_.cocycles) degree_.add_cocycle(victim, cocycles_.spell(victim));
    cocycles_.annihilate_sum();
    if (ends_bar && wanted_.cycles && pivots_.degree() == 1) {
      const Time born = timeline_.times(degree_.births[victim])[0];
      if (Chain loop = bounding_loop(timeline_, ring_, born, cocycles_, work_); !loop.empty())
        degree_.add_cycle(victim, std::move(loop));
    }
  }

  [[nodiscard]] bool has_few_bridges(Lifted from, Lifted to) const {
    return std::min(timeline_.out(base_of(from)).size(), timeline_.in(base_of(to)).size()) <= 32;
  }

  /// Whether it is plain that nothing else ever joins the ends of this bridge. A column with it then says
  /// nothing of other rows, and matters only if cocycles are to be written.
  [[nodiscard]] bool is_dead_end(Lifted from, Lifted between, Lifted to) const {
    return !wanted_.cocycles && has_few_bridges(from, to) && !(from == to && pivots_.regular()) &&
           timeline_.time(from, to) == never &&
           !timeline_.any_bridge(from, to, never, [&](Lifted other, Time, Time) { return other != between; });
  }

  /// A row that has not entered yet. If a hidden cocycle is nonzero on it, a class may be born when it does.
  void start_watching(Index row, bool hidden) {
    if (hidden) {
      const Times times = timeline_.times(cocycles_.rows()[row]);
      if (std::ranges::find(times, never) == times.end()) agenda_.add(row, view(times));
    }
    watch(row, horizon());
  }

  void renew(Index row) {
    cocycles_.clear_sum();
    cocycles_.add_to_sum(row, 1);
    if (cocycles_.is_sum_zero())
      cocycles_.forget(row);
    else
      watch(row, horizon());
  }

  /// Cocycles are short-lived, so their columns are listed only a little way ahead.
  [[nodiscard]] Time horizon() const { return now_ + now_ / 8 + 16; }

  /// Lists the columns with this face from now until `end`, and asks to be reminded then.
  void watch(Index row, Time end) {
    const CellView path = cocycles_.rows()[row];
    const Times times = timeline_.times(path);
    const std::size_t steps = times.size();
    const auto latest =
        static_cast<std::size_t>(std::max_element(times.begin(), times.end()) - times.begin());
    // A gap with few bridges is done with at once.
    const bool whole = times[latest] == never && has_few_bridges(path[latest], path[latest + 1]);
    if (whole) end = never;
    Time last = 0;

    Times column(steps + 1, boost::container::default_init);
    for (std::size_t step = 0; step < steps; ++step) {
      Time rest = 0;
      for (std::size_t i = 0; i < steps; ++i)
        if (i != step) rest = std::max(rest, column[i < step ? i : i + 1] = times[i]);
      if (rest >= end) continue;
      timeline_.any_bridge(path[step], path[step + 1], end, [&](Lifted, Time first, Time second) {
        column[step] = first;
        column[step + 1] = second;
        if (const Time time = std::max({rest, first, second}); time >= now_) {
          agenda_.add(row, view(column));
          last = std::max(last, time);
        }
        return false;
      });
    }
    if (whole && last == 0) return cocycles_.forget(row);
    if (const Time due = whole ? last + 1 : end; due <= timeline_.last()) agenda_.remind(row, due);
    if (times[latest] >= end) return;
    const auto extend = [&](Timeline::Steps arrows, std::size_t place) {
      std::copy(times.begin(), times.end(), column.begin() + (place == 0 ? 1 : 0));
      if (times[latest] < now_) arrows = arrows.subspan(Timeline::before(arrows, now_).size());
      for (const Timeline::Step& arrow : arrows) {
        if (arrow.time >= end) break;
        if (place == 0 ? is_dead_end(arrow.vertex, path[0], path[1])
                       : is_dead_end(path[steps - 1], path[steps], arrow.vertex ^ sheet_bit(path[steps])))
          continue;
        column[place] = arrow.time;
        agenda_.add(row, view(column));
      }
    };
    extend(timeline_.in(base_of(path.front())), 0);
    extend(timeline_.out(base_of(path.back())), steps);
  }

  Degree& degree_;
  const Pivots& pivots_;
  const Timeline& timeline_;
  const Arithmetic& ring_;
  Wanted wanted_;
  Work& work_;
  Cocycles cocycles_;
  Agenda agenda_;
  Time now_ = 0;
};

}  // namespace

void sweep(Degree& degree, const Seeds& seeds, const Arithmetic& ring, Wanted wanted, Work& work) {
  Sweep(degree, ring, wanted, work).run(seeds);
}

}  // namespace sglmy::detail::persistence
