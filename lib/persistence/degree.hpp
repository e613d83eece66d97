// What the engine finds in one degree p.
#pragma once

#include "chain/paths.hpp"
#include "persistence/pivots.hpp"

#include <sglmy/barcode.hpp>

#include <map>

namespace sglmy::detail::persistence {

struct Wanted {
  bool cycles = false;
  bool cocycles = false;
  bool higher_degrees = false;  ///< Than 1.
};

struct Degree {
  Degree(const Pivots& empty, Work& work) : pivots(empty), births(empty.degree() + 1), charge(work) {}

  Pivots pivots;

  /// The row at which each class is born, in their order. Many die within the level of their birth.
  CellTable births;
  std::vector<Bar> lives;
  /// For each killer of `pivots`, the class that it kills, or `no_index` if its pivot is later than itself.
  std::vector<Index> victims;

  /// Of those classes that are bars.
  std::map<Index, Chain> cycles;
  std::map<Index, PathChain> cocycles;

  Charge charge;

  [[nodiscard]] bool is_bar(Index id) const { return lives[id].death != lives[id].birth; }

  void add_class(const Cell& row, std::uint32_t level) {
    charge.add(48 + 8 * row.size());
    births.add(row);
    lives.push_back({level});
  }
  void add_killer(const Cell& column, Index victim, std::uint32_t level) {
    charge.add(32 + 8 * column.size());
    pivots.add_killer(column);
    victims.push_back(victim);
    if (victim != no_index) lives[victim].death = level;
  }
  void add_cycle(Index id, Chain cycle) {
    charge.add(chain_bytes(cycle));
    cycles.emplace(id, std::move(cycle));
  }
  void add_cocycle(Index id, PathChain cocycle) {
    std::size_t bytes = 128 + capacity_bytes(cocycle.vertices) + capacity_bytes(cocycle.coefficients);
    for (const Scalar& value : cocycle.coefficients) bytes += value.extra_bytes();
    charge.add(bytes);
    cocycles.emplace(id, std::move(cocycle));
  }
};

}  // namespace sglmy::detail::persistence
