#include "persistence/cell.hpp"

#include <sglmy/error.hpp>

#include <cassert>

namespace sglmy::detail::persistence {

Index CellTable::add(const Cell& cell) {
  assert(cell.size() == length_);
  const std::uint32_t code = hash(cell);
  Slot& slot = slots_[slot_of(cell, code)];
  if (slot.id != no_index) return slot.id;
  if (!freed_.empty()) {
    slot = {code, freed_.back()};
    freed_.pop_back();
    for (std::size_t i = 0; i < length_; ++i) cells_[slot.id * length_ + i] = cell[i];
    return slot.id;
  }
  if (size_ == Index{1} << 30)
    throw LimitError("a barcode passes the limit of 2^30 stored paths in one degree");
  slot = {code, size_};
  cells_.insert(cells_.end(), cell.begin(), cell.end());
  if (++size_ > slots_.size() / 2) {
    std::vector<Slot> larger(2 * slots_.size());
    for (const Slot& old : slots_) {
      if (old.id == no_index) continue;
      std::size_t at = old.hash & (larger.size() - 1);
      while (larger[at].id != no_index) at = (at + 1) & (larger.size() - 1);
      larger[at] = old;
    }
    slots_ = std::move(larger);
  }
  return size_ - 1;
}

void CellTable::erase(Index id) {
  const Cell gone = cell(id);
  const std::size_t mask = slots_.size() - 1;
  std::size_t hole = slot_of(gone, hash(gone));
  for (std::size_t at = (hole + 1) & mask; slots_[at].id != no_index; at = (at + 1) & mask)
    if (((at - slots_[at].hash) & mask) >= ((at - hole) & mask)) slots_[std::exchange(hole, at)] = slots_[at];
  slots_[hole] = {};
  freed_.push_back(id);
}

}  // namespace sglmy::detail::persistence
