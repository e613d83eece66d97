#include "persistence/timeline.hpp"

#include <bit>
#include <numeric>
#include <tuple>

namespace sglmy::detail::persistence {

Timeline::Timeline(const Filtration& filtration, Work& work)
    : charge_(work),
      size_(static_cast<Vertex>(filtration.graph().vertex_count())),
      vertex_levels_(filtration.vertex_levels()) {
  const std::size_t count = filtration.arrow_levels().size();
  work.stage("ordering the arrows", -1, count);
  charge_.set(60 * count + 24 * std::size_t{size_});
  order_arrows(filtration);
  work.parallel(2, [&](unsigned, std::size_t side) { (side == 0 ? out_ : in_) = lists(side == 0); });
  index_arrows();

  shortcuts_.resize(count + 1);
  work.parallel(size_, [&](unsigned, std::size_t vertex) {
    const auto tail = static_cast<Vertex>(vertex);
    for (const Step& step : out(tail))
      shortcuts_[step.time] = is_bridged(lift(tail), step.vertex, step.time) ? 1 : 0;
    work.advance(out(tail).size());
  });
}

void Timeline::order_arrows(const Filtration& filtration) {
  const std::vector<Arrow>& arrows = filtration.graph().arrows();
  const std::vector<std::uint32_t>& levels = filtration.arrow_levels();
  std::vector<std::uint32_t> ends(std::size_t{filtration.last_level()} + 2);
  std::vector<std::uint32_t> degree(size_);
  ends[0] = 1;
  for (const std::uint32_t level : levels) ++ends[level + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  arrows_.resize(arrows.size() + 1);
  for (std::size_t i = 0; i < arrows.size(); ++i) {
    arrows_[ends[levels[i]]++] = {arrows[i].tail, lift(arrows[i].head, arrows[i].sign), levels[i]};
    ++degree[arrows[i].tail];
    ++degree[arrows[i].head];
  }

  // Within a level the vertices are joined one by one, hubs first, so that few classes are born only to die.
  const auto key = [&](const Entering& arrow) {
    const auto rank = [&](Vertex v) { return std::uint64_t{~degree[v]} << 32 | v; };
    const std::uint64_t tail = rank(arrow.tail), head = rank(base_of(arrow.head));
    return std::tuple(std::max(tail, head), std::min(tail, head), tail);
  };
  for (std::size_t level = 1; level + 1 < ends.size(); ++level)
    std::sort(arrows_.begin() + ends[level - 1], arrows_.begin() + ends[level],
              [&](const Entering& a, const Entering& b) { return key(a) < key(b); });
}

Timeline::Lists Timeline::lists(bool outward) const {
  const auto owner = [&](Time time) { return outward ? arrows_[time].tail : base_of(arrows_[time].head); };
  Lists result;
  result.first.resize(std::size_t{size_} + 2);
  result.steps.resize(last());
  for (Time time = 1; time <= last(); ++time) ++result.first[owner(time) + 2];
  std::partial_sum(result.first.begin(), result.first.end(), result.first.begin());
  for (Time time = 1; time <= last(); ++time) {
    const Entering& arrow = arrows_[time];
    result.steps[result.first[owner(time) + 1]++] = {
        outward ? arrow.head : lift(arrow.tail) ^ sheet_bit(arrow.head), time};
  }
  return result;
}

void Timeline::index_arrows() {
  const bool dense = std::uint64_t{size_} * size_ <= 6 * std::uint64_t{last()};
  if (dense) {
    matrix_.resize(std::size_t{size_} * size_);
  } else {
    slots_.resize(3 * std::size_t{last()} + size_);
    filter_.resize(std::bit_ceil(16 * (std::size_t{last()} + 1)));
    filter_shift_ = 64 - std::countr_zero(filter_.size());
  }
  for (Vertex tail = 0; tail < size_; ++tail)
    for (const Step& step : out(tail)) {
      const Slot slot{base_of(step.vertex), 2 * step.time + sheet_bit(step.vertex)};
      if (dense) {
        matrix_[std::size_t{tail} * size_ + slot.head] = slot.code;
      } else {
        slots_[slot_of(tail, slot.head)] = slot;
        filter_[filter_place(tail, slot.head)] = true;
      }
    }
}

Times Timeline::times(CellView path) const {
  Times result;
  for (std::size_t i = 1; i < path.size(); ++i) result.push_back(time(path[i - 1], path[i]));
  return result;
}

Cell Timeline::cell(std::span<const Time> times) const {
  Cell path(times.size() + 1, boost::container::default_init);
  path[0] = lift(arrows_[times[0]].tail);
  for (std::size_t i = 0; i < times.size(); ++i) path[i + 1] = arrows_[times[i]].head ^ sheet_bit(path[i]);
  return path;
}

bool Timeline::is_earlier(const Cell& a, const Cell& b) const {
  const auto key = [&](const Cell& path) {
    const Times steps = times(view(path));
    Times latest_first = steps;
    std::sort(latest_first.begin(), latest_first.end(), std::greater<>());
    return std::tuple(latest_first, steps, path);
  };
  return key(a) < key(b);
}

}  // namespace sglmy::detail::persistence
