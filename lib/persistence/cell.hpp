// Paths of one degree as the rows and columns of a boundary matrix: their faces, and a table that numbers
// them.
#pragma once

#include "chain/adjacency.hpp"
#include "exact/sparse.hpp"

#include <sglmy/limits.hpp>

#include <boost/container/static_vector.hpp>
#include <span>
#include <vector>

namespace sglmy::detail::persistence {

/// A path that starts in the + sheet.
using Cell = boost::container::static_vector<Lifted, limits::degree + 2>;
using CellView = std::span<const Lifted>;

inline CellView view(const Cell& cell) { return {cell.data(), cell.size()}; }

/// Deletes one vertex. Returns the face's coefficient in the boundary, which is 0 only if it is not regular.
inline int face_of(const Cell& cell, std::size_t gone, bool regular, Cell& face) {
  if (regular && gone > 0 && gone + 1 < cell.size() && cell[gone - 1] == cell[gone + 1]) return 0;
  const Lifted deck = gone == 0 ? sheet_bit(cell[1]) : 0;
  face.resize(cell.size() - 1, boost::container::default_init);
  for (std::size_t i = 0; i < face.size(); ++i) face[i] = cell[i < gone ? i : i + 1] ^ deck;
  return ((gone ^ deck) & 1) != 0 ? -1 : 1;
}

/// Numbers lists of one length 0, 1, … as they come.
class CellTable {
 public:
  explicit CellTable(std::size_t length) : length_(length) {}

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] CellView operator[](Index id) const { return {&cells_[id * length_], length_}; }
  [[nodiscard]] Cell cell(Index id) const { return {(*this)[id].begin(), (*this)[id].end()}; }
  [[nodiscard]] std::size_t bytes() const { return capacity_bytes(cells_) + capacity_bytes(slots_); }

  /// `no_index` if it is not there.
  [[nodiscard]] Index find(const Cell& cell) const { return slots_[slot_of(cell, hash(cell))].id; }
  /// Its number. A new list gets one that `erase` has freed, or else the old `size()`.
  Index add(const Cell& cell);
  void erase(Index id);

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Index id = no_index;
  };

  static std::uint32_t hash(const Cell& cell) {
    std::uint64_t sum = 0;
    for (const Lifted vertex : cell) sum = (sum + (sum >> 29) + vertex + 1) * 0x9E3779B97F4A7C15;
    return static_cast<std::uint32_t>(sum >> 32);
  }

  [[nodiscard]] std::size_t slot_of(const Cell& cell, std::uint32_t hash) const {
    const auto holds = [&](const Slot& slot) {
      if (slot.hash != hash) return false;
      for (std::size_t i = 0; i < length_; ++i)
        if (cells_[slot.id * length_ + i] != cell[i]) return false;
      return true;
    };
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].id != no_index && !holds(slots_[at])) at = (at + 1) & mask;
    return at;
  }

  std::size_t length_;
  Index size_ = 0;
  std::vector<Lifted> cells_;
  std::vector<Slot> slots_{16};
  std::vector<Index> freed_;
};

}  // namespace sglmy::detail::persistence
