// Which allowed (p+1)-paths are independent columns of the boundary matrix. Nearly all are seen to be so at a
// glance, and are never stored: these play the part of Ripser's apparent pairs (Bauer 2021).
//
// A row with a gap, or with a shortcut among its arrows, first occurs in the column that puts the earliest
// bridge in place of the latest such step. The row is *fresh* in that column, unless it is itself an
// independent column one degree down: those rows are dropped (the clearing of Chen and Kerber 2011).
#pragma once

#include "persistence/timeline.hpp"

#include <optional>

namespace sglmy::detail::persistence {

class Pivots {
 public:
  /// `lower` is null in degree 0. It must outlive this, as must the timeline.
  Pivots(const Timeline& timeline, bool regular, const Pivots* lower)
      : timeline_(&timeline),
        lower_(lower),
        regular_(regular),
        degree_(lower != nullptr ? lower->degree_ + 1 : 0),
        killers_(degree_ + 2) {}

  [[nodiscard]] const Timeline& timeline() const { return *timeline_; }
  [[nodiscard]] bool regular() const { return regular_; }
  /// Of the rows.
  [[nodiscard]] std::size_t degree() const { return degree_; }

  [[nodiscard]] bool is_cleared(const Cell& allowed_row) const {
    return lower_ != nullptr && lower_->is_pivot(allowed_row);
  }
  /// Whether deleting this inner vertex gives a fresh row, given that it is the earliest bridge of a gap or
  /// of a shortcut.
  [[nodiscard]] bool is_fresh(const Cell& column, std::span<const Time> times, std::size_t inner) const;
  /// The first inner vertex that gives a fresh row, or 0.
  [[nodiscard]] std::size_t fresh_face(const Cell& column, std::span<const Time> times) const;
  [[nodiscard]] bool is_pivot(const Cell& column) const;
  /// The column in which a row first occurs, if that is earlier than the row.
  [[nodiscard]] std::optional<Cell> first_coface(const Cell& row) const;

  /// The independent columns with no fresh row, in their order.
  [[nodiscard]] const CellTable& killers() const { return killers_; }
  Index add_killer(const Cell& column) { return killers_.add(column); }

 private:
  const Timeline* timeline_;
  const Pivots* lower_;
  bool regular_;
  std::size_t degree_;
  CellTable killers_;
};

}  // namespace sglmy::detail::persistence
