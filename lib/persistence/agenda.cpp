#include "persistence/agenda.hpp"

#include <sglmy/error.hpp>

#include <cassert>

namespace sglmy::detail::persistence {

void Agenda::add(Index row, std::span<const Time> times) {
  const Time time = *std::max_element(times.begin(), times.end());
  assert(time >= now_ && time < later_.size());
  if (time == now_)
    add_now(row, times);
  else
    add_later(time, row, times);
}

void Agenda::remind(Index row, Time time) {
  assert(time > now_);
  add_later(time, row, {});
}

void Agenda::add_later(Time time, Index row, std::span<const Time> times) {
  std::vector<std::uint32_t>& due = later_[time];
  if (due.size() == due.capacity()) {
    const std::size_t more = std::max(due.size(), 4 * (width_ + 1));
    bytes_ += more * sizeof(Time);
    account();
    due.reserve(due.size() + more);
  }
  due.push_back(row);
  for (std::size_t i = 0; i < width_; ++i) due.push_back(i < times.size() ? times[i] : 0);
}

void Agenda::add_now(Index row, std::span<const Time> times) {
  const std::size_t at = items_.size();
  if (at + 2 * width_ > items_.capacity()) {
    if (at >= no_index / 2)
      throw LimitError("a barcode passes the limit of 2^31 steps of paths on one arrow");
    items_.reserve(2 * (at + width_));
    account();
  }
  items_.resize(at + 2 * width_);
  Time* const sorted = &items_[at];
  for (std::size_t i = 0; i < width_; ++i) {
    const Time time = sorted[width_ + i] = i < times.size() ? times[i] : 0;
    std::size_t place = i;
    for (; place > 0 && sorted[place - 1] < time; --place) sorted[place] = sorted[place - 1];
    sorted[place] = time;
  }
  heap_.push_back(
      {std::uint64_t{sorted[1]} << 32 | (width_ > 2 ? sorted[2] : 0), static_cast<std::uint32_t>(at), row});
  std::push_heap(heap_.begin(), heap_.end(), Later{this});
}

}  // namespace sglmy::detail::persistence
