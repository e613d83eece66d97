// Chains for the pivots that the sweep has found, by the standard reduction of the independent columns alone
// (Čufar and Virk 2023). A column is reduced only when something needs it.
#pragma once

#include "persistence/degree.hpp"

#include <deque>

namespace sglmy::detail::persistence {

class Reducer {
 public:
  /// An allowed chain, and its boundary, whose latest row is `pivot`.
  struct Reduced {
    SparseVector chain;
    SparseVector boundary;
    Index pivot = no_index;
  };

  /// Without `chains`, only boundaries are kept.
  Reducer(const Degree& degree, const Arithmetic& ring, bool chains, Work& work);

  /// Reduces the columns that kill classes, among the first `count` killers.
  void reduce_killers(std::size_t count);
  /// The reduced column whose pivot this row is, if any; it must not be a killer that is yet to be reduced.
  /// The result may be `spare`.
  const Reduced* owner(Index row, Reduced& spare);
  /// The cycle that a dependent column ends, once all killers are reduced.
  PathChain cycle(const Cell& column) { return spell_chain(reduce(column)); }

  Index row_id(const Cell& row);
  [[nodiscard]] const CellTable& rows() const { return rows_; }
  [[nodiscard]] bool is_earlier(Index a, Index b) const;

  [[nodiscard]] PathChain spell_chain(const Reduced& reduced) const;
  [[nodiscard]] PathChain spell_boundary(const Reduced& reduced) const;

 private:
  /// What is known of a row, unless it is the place of its owner in `stored_`.
  static constexpr Index unexplored = no_index, unowned = no_index - 1;

  void plain(const Cell& column, Reduced& out);
  bool is_apparent(Index row, Reduced& out);
  void explore(Index row);
  Reduced reduce(const Cell& column);
  void store(Reduced reduced);

  const Degree& degree_;
  const Pivots& pivots_;
  const Timeline& timeline_;
  const Arithmetic& ring_;
  bool chains_;
  Work& work_;
  Charge charge_;

  CellTable rows_, columns_;
  std::size_t key_length_;
  std::vector<std::uint32_t> keys_;  ///< Of each row, what orders it before its vertices do.
  std::vector<Index> owners_;
  std::deque<Reduced> stored_;
  std::size_t killers_done_ = 0;
};

}  // namespace sglmy::detail::persistence
