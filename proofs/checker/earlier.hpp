// What is kept of earlier records, to show that each new one is independent of them.
#pragma once

#include "chain.hpp"

#include <deque>
#include <map>
#include <set>

namespace sglmy::checker {

/// Boundaries, each with a pivot that occurs in no earlier one.
class Pivots {
 public:
  Pivots(Meter& meter, std::size_t length) : seen_(meter, length) {}

  /// Calls `first_seen(path)` for each path that no earlier boundary has.
  void add(const Chain& boundary, Path pivot, const auto& first_seen) {
    boundary.each([&](const Integer&, Path path) { seen_.expect(path); });
    const std::size_t earlier = seen_.size();
    boundary.each([&](const Integer&, Path path) {
      if (seen_.insert(path) >= earlier) first_seen(path);
    });
    require(boundary.contains(pivot), "the pivot does not occur in the boundary");
    require(seen_.find(pivot) >= earlier, "the pivot occurs in an earlier boundary");
  }

 private:
  Generators seen_;
};

/// Cycles, each with a cochain that is zero on all the earlier ones.
class Cycles {
 public:
  Cycles(Meter& meter, std::size_t length) : meter_(&meter), paths_(meter, length) {}

  void add(const Chain& cycle) {
    ++count_;
    cycle.each([&](const Integer& c, Path path) {
      limit(terms_.size() + 1, std::uint32_t{1} << 31, "terms in the cycles of one degree");
      const std::size_t i = paths_.insert(path);
      const auto [coefficient, is_new] = coefficients_.insert(c);
      meter_->take(sizeof(Term) + (i == latest_.size() ? 12 : 0) + (is_new ? 80 + bytes(c) : 0));
      latest_.resize(paths_.size(), 0);
      terms_.push_back({&*coefficient, count_, latest_[i]});
      latest_[i] = static_cast<std::uint32_t>(terms_.size());
    });
  }

  /// The value of a cochain on the last cycle. On each earlier one, its value must satisfy `vanishes`.
  Integer value_on_last(const Chain& cochain, const auto& vanishes, const char* otherwise) const {
    Integer on_last;
    std::map<std::uint32_t, Integer> on_earlier;
    cochain.each([&](const Integer& c, Path path) {
      const std::size_t i = paths_.find(path);
      for (std::uint32_t k = i == Generators::absent ? 0 : latest_[i]; k != 0; k = terms_[k - 1].previous) {
        const Term& term = terms_[k - 1];
        (term.cycle == count_ ? on_last : on_earlier[term.cycle]) += c * *term.coefficient;
        meter_->tick(bytes(c));
      }
    });
    for (const auto& value : on_earlier) require(vanishes(value.second), otherwise);
    return on_last;
  }

 private:
  // The terms on one path form a list, from `latest_` through `previous`. Both count from 1, and 0 ends it.
  struct Term {
    const Integer* coefficient;
    std::uint32_t cycle;
    std::uint32_t previous;
  };

  Meter* meter_;
  std::uint32_t count_ = 0;
  Generators paths_;
  std::vector<std::uint32_t> latest_;
  std::deque<Term> terms_;
  std::set<Integer> coefficients_;
};

}  // namespace sglmy::checker
