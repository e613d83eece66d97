// The rows that need a cocycle of their own. Any other is cleared, or is the first fresh row of a column, and
// then follows from that column's other faces.
#pragma once

#include "persistence/pivots.hpp"

#include <functional>

namespace sglmy::detail::persistence {

class Seeds {
 public:
  /// Throws `LimitError` at once if those of some degree cannot fit the budget.
  Seeds(const Timeline& timeline, bool regular, int max_degree, Work& work);

  /// Calls `visit(inner, times)` in a fixed order. A seed with no shortcut has `inner` 0, and its own times.
  /// Any other is the second or a later fresh row of the column with these times, and lacks that inner
  /// vertex.
  using Visit = std::function<void(std::size_t inner, std::span<const Time> times)>;
  void each(const Pivots& pivots, const Visit& visit) const;

 private:
  /// The second arrow of an earliest bridge.
  struct Bridge {
    Time second : 31;
    Time alone : 1;  ///< No other bridge, and no arrow, ever joins its ends.
  };
  class Search;

  void find_bridges(bool regular);
  void require_room(int max_degree) const;

  const Timeline& timeline_;
  Work& work_;
  std::vector<Charge> charges_;
  std::vector<std::vector<Bridge>>
      bridges_;  ///< By first arrow, in the order of time. Not needed in degree 1.
};

}  // namespace sglmy::detail::persistence
