#include "persistence/seeds.hpp"

#include <array>
#include <numeric>

namespace sglmy::detail::persistence {
namespace {

/// What a seed costs in the sweep, roughly.
double seed_bytes(int degree) { return 32 + 8.0 * degree; }

}  // namespace

/// Lists the seeds whose first arrow is given, each as the inner vertex to delete (or 0) and then the times.
class Seeds::Search {
 public:
  Search(const Seeds& seeds, const Pivots& pivots, std::vector<Time>& found)
      : seeds_(seeds), timeline_(seeds.timeline_), pivots_(pivots), found_(found) {}

  void from(Time first) {
    times_ = {first};
    if (!timeline_.is_shortcut(first)) extend_row();
    if (pivots_.degree() >= 2) extend_column(pivots_.degree() - 2);
  }

 private:
  enum class Inner : std::uint8_t { other, bridge, lone_bridge };

  [[nodiscard]] Timeline::Steps next_steps() const {
    return timeline_.out(base_of(timeline_.arrow(times_.back()).head));
  }

  void note(std::size_t inner) {
    found_.push_back(static_cast<Time>(inner));
    found_.insert(found_.end(), times_.begin(), times_.end());
  }

  void extend_row() {
    if (++visits_ % 4096 == 0) seeds_.work_.poll();
    if (times_.size() == pivots_.degree()) {
      if (!pivots_.is_cleared(timeline_.cell(view(times_)))) note(0);
      return;
    }
    for (const Timeline::Step& step : next_steps()) {
      if (timeline_.is_shortcut(step.time)) continue;
      times_.push_back(step.time);
      extend_row();
      times_.pop_back();
    }
  }

  /// Two inner vertices must be earliest bridges, so that `others` more need not be.
  void extend_column(std::size_t others) {
    if (++visits_ % 4096 == 0) seeds_.work_.poll();
    if (times_.size() > pivots_.degree()) return judge_column();
    const auto take = [&](Time time, Inner inner) {
      inners_[times_.size()] = inner;
      times_.push_back(time);
      extend_column(inner == Inner::other ? others - 1 : others);
      times_.pop_back();
    };
    const std::vector<Bridge>& bridges = seeds_.bridges_[times_.back()];
    for (const Bridge bridge : bridges)
      take(bridge.second, bridge.alone != 0 ? Inner::lone_bridge : Inner::bridge);
    if (others == 0) return;
    auto bridge = bridges.begin();
    for (const Timeline::Step& step : next_steps()) {
      if (bridge != bridges.end() && bridge->second == step.time)
        ++bridge;
      else
        take(step.time, Inner::other);
    }
  }

  void judge_column() {
    const Cell column = timeline_.cell(view(times_));
    std::size_t first = 0;
    for (std::size_t inner = 1; inner < times_.size(); ++inner) {
      if (inners_[inner] == Inner::other || !pivots_.is_fresh(column, view(times_), inner)) continue;
      // A cocycle on two rows that never enter, and that occur in no other column, would never be heard of
      // again.
      if (first == 0)
        first = inner;
      else if (inners_[first] != Inner::lone_bridge || inners_[inner] != Inner::lone_bridge)
        note(inner);
    }
  }

  const Seeds& seeds_;
  const Timeline& timeline_;
  const Pivots& pivots_;
  std::vector<Time>& found_;
  Times times_;
  std::array<Inner, limits::degree + 2> inners_{};
  unsigned visits_ = 0;
};

Seeds::Seeds(const Timeline& timeline, bool regular, int max_degree, Work& work)
    : timeline_(timeline), work_(work), charges_(charge_for_each_thread(work)) {
  if (max_degree < 2) return;
  charges_[0].add(sizeof(decltype(bridges_)::value_type) * timeline.last());
  bridges_.resize(std::size_t{timeline.last()} + 1);
  require_room(max_degree);  // Without bridges, this counts the rows that have no shortcut.
  find_bridges(regular);
  require_room(max_degree);
}

void Seeds::find_bridges(bool regular) {
  work_.stage("finding bridges", 2, timeline_.size());
  double least = 0;
  for (Vertex from = 0; from < timeline_.size(); ++from) {
    std::size_t most = 0;
    for (const Timeline::Step& step : timeline_.out(from))
      most = std::max(most, timeline_.out(base_of(step.vertex)).size());
    least += static_cast<double>(most - std::min(most, timeline_.out(from).size() + 1));
  }
  work_.require(least * sizeof(Bridge));

  struct Best {
    Time first = never, second = never;
    bool alone = true;
  };
  std::vector<std::vector<Best>> tables(work_.threads());
  const Charge table_charge(work_, tables.size() * 2 * sizeof(Best) * timeline_.size());
  work_.parallel(timeline_.size(), [&](unsigned worker, std::size_t vertex) {
    const auto from = static_cast<Vertex>(vertex);
    std::vector<Best>& table = tables[worker];
    table.resize(2 * std::size_t{timeline_.size()});
    std::vector<Lifted> reached;
    for (const Timeline::Step& first : timeline_.out(from))
      for (const Timeline::Step& second : timeline_.out(base_of(first.vertex))) {
        const Lifted to = second.vertex ^ sheet_bit(first.vertex);
        Best& best = table[to];
        if (best.first == never)
          reached.push_back(to);
        else
          best.alone = false;
        if (std::max(first.time, second.time) < std::max(best.first, best.second))
          best = {first.time, second.time, best.alone};
      }
    charges_[worker].add(reached.size() * sizeof(Bridge) * 3 / 2);
    for (const Lifted to : reached) {
      const Best best = std::exchange(table[to], {});
      const Time direct = timeline_.time(lift(from), to);
      if ((regular && to == lift(from)) || direct < std::max(best.first, best.second)) continue;
      bridges_[best.first].push_back({best.second, best.alone && direct == never ? 1U : 0U});
    }
    for (const Timeline::Step& first : timeline_.out(from))
      std::ranges::sort(bridges_[first.time], {}, [](Bridge bridge) -> Time { return bridge.second; });
    work_.advance();
  });
}

void Seeds::require_room(int max_degree) const {
  // Of the paths of one length that start with each arrow: those with no shortcut, and those in which at
  // least 0, 1 and 2 inner vertices are earliest bridges.
  using Counts = std::array<double, 4>;
  const Charge charge(work_, 2 * sizeof(Counts) * timeline_.last());
  std::vector<Counts> counts(bridges_.size()), longer(counts.size());
  double rows = 0;
  for (Time time = 1; time < counts.size(); ++time) {
    counts[time] = {timeline_.is_shortcut(time) ? 0.0 : 1.0, 1, 0, 0};
    rows += counts[time][0];
  }
  for (int p = 1; p <= max_degree; ++p) {
    work_.stage("counting paths", p);
    Counts total{};
    for (Vertex v = 0; v < timeline_.size(); ++v) {
      Counts onward{};
      for (const Timeline::Step& step : timeline_.out(v))
        for (std::size_t i = 0; i < onward.size(); ++i) onward[i] += counts[step.time][i];
      for (const Timeline::Step& step : timeline_.in(v)) {
        Counts& next = longer[step.time] = onward;
        if (timeline_.is_shortcut(step.time)) next[0] = 0;
        for (const Bridge bridge : bridges_[step.time]) {
          next[2] += counts[bridge.second][1] - counts[bridge.second][2];
          next[3] += counts[bridge.second][2] - counts[bridge.second][3];
        }
        for (std::size_t i = 0; i < total.size(); ++i) total[i] += next[i];
      }
    }
    work_.require((rows + total[3]) * seed_bytes(p));
    rows = total[0];
    counts.swap(longer);
  }
}

void Seeds::each(const Pivots& pivots, const Visit& visit) const {
  const std::size_t p = pivots.degree();
  work_.stage("listing the paths that matter", static_cast<int>(p), timeline_.size());
  // Enough parts to share the work, and few enough that a sparse graph does not pay for them.
  const std::size_t parts = std::min<std::size_t>(timeline_.size(), 4096);
  std::vector<std::vector<Time>> found(parts);
  const auto search = [&](unsigned, std::size_t part) {
    Search seeds(*this, pivots, found[part]);
    for (std::size_t v = part; v < timeline_.size(); v += parts) {
      for (const Timeline::Step& step : timeline_.out(static_cast<Vertex>(v))) seeds.from(step.time);
      work_.advance();
    }
  };
  work_.pipeline(parts, search, [&](std::size_t part) {
    const std::vector<Time> list = std::move(found[part]);
    for (std::size_t at = 0; at < list.size();) {
      const std::span<const Time> times(&list[at + 1], list[at] == 0 ? p : p + 1);
      visit(list[at], times);
      at += 1 + times.size();
    }
  });
}

}  // namespace sglmy::detail::persistence
