// The cocycles of one degree, and the coordinates that they give to a cycle.
#pragma once

#include "homology/reduction.hpp"

#include <vector>

namespace sglmy::detail {

class Pairing {
 public:
  /// The reduction is over a field. There is a cocycle for each of its free rows.
  Pairing(const Reduction& reduction, int p, Work& work);

  [[nodiscard]] const std::vector<Chain>& cocycles() const { return cocycles_; }
  /// The values of the cocycles on a chain in normal form.
  [[nodiscard]] SparseVector values(const Chain& chain) const;

 private:
  struct Use {
    const Term* term;
    Index cocycle;
    [[nodiscard]] const Path& path() const { return term->path; }
  };
  Arithmetic ring_;
  std::vector<Chain> cocycles_;
  std::vector<Use> uses_;  // by path
};

}  // namespace sglmy::detail
