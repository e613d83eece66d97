#include "persistence/pivots.hpp"

#include <cassert>

namespace sglmy::detail::persistence {

bool Pivots::is_fresh(const Cell& column, std::span<const Time> times, std::size_t inner) const {
  // A shortcut is in the span of its bridge, so none is cleared in degree 1.
  if (degree_ == 1) return true;
  const Time skip = timeline_->time(column[inner - 1], column[inner + 1]);
  if (skip == never) return true;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const bool goes_first = times[i] > skip || (times[i] == skip && i < inner);
    if (goes_first && timeline_->is_shortcut(times[i])) return false;
  }
  Cell face;
  face_of(column, inner, regular_, face);
  return !is_cleared(face);
}

std::size_t Pivots::fresh_face(const Cell& column, std::span<const Time> times) const {
  for (std::size_t inner = 1; inner < times.size(); ++inner) {
    const Lifted from = column[inner - 1], to = column[inner + 1];
    const Time bridge = std::max(times[inner - 1], times[inner]);
    if ((regular_ && from == to) || timeline_->time(from, to) < bridge) continue;
    if (!timeline_->is_bridged(from, to, bridge) && is_fresh(column, times, inner)) return inner;
  }
  return 0;
}

bool Pivots::is_pivot(const Cell& column) const {
  return killers_.find(column) != no_index || fresh_face(column, view(timeline_->times(view(column)))) != 0;
}

std::optional<Cell> Pivots::first_coface(const Cell& row) const {
  const Times times = timeline_->times(view(row));
  std::size_t step = 0;
  Time latest = 0;
  for (std::size_t i = 0; i < times.size(); ++i)
    if (times[i] > latest && (times[i] == never || timeline_->is_shortcut(times[i])))
      latest = times[step = i];
  if (latest == 0) return std::nullopt;

  Lifted best = 0;
  Time end = latest;
  const auto improve = [&](Lifted between, Time first, Time second) {
    best = between;
    end = std::max(first, second);
    return true;
  };
  while (timeline_->any_bridge(row[step], row[step + 1], end, improve)) {
  }
  assert(end != latest);
  Cell column = row;
  column.insert(column.begin() + static_cast<std::ptrdiff_t>(step) + 1, best);
  return column;
}

}  // namespace sglmy::detail::persistence
