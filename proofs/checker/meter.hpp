// How a check ends early: a broken rule, a limit, or the caller's request. No mathematics is here.
#pragma once

#include "checker.hpp"

namespace sglmy::checker {

using std::to_string;

struct Failure {
  Status status;
  std::string reason;
};

[[noreturn]] inline void reject(const std::string& reason) { throw Failure{Status::rejected, reason}; }

inline void require(bool holds, const char* otherwise) {
  if (!holds) reject(otherwise);
}

inline void limit(Count value, Count most, const char* unit) {
  if (value > most) throw Failure{Status::limit, "past the limit of " + to_string(most) + " " + unit};
}

class Meter {
 public:
  explicit Meter(const Settings& settings) : settings_(settings) {}

  /// Counts memory that is about to be taken. None is given back, so reused buffers call `reach`.
  void take(Count bytes) {
    limit(memory_ += bytes, settings_.memory, "bytes of memory; try a larger --memory");
  }
  void reach(Count& high_water, Count bytes) {
    if (bytes <= high_water) return;
    take(bytes - high_water);
    high_water = bytes;
  }
  void tick(Count work = 1) {
    if ((work_ += work) < 20'000) return;
    work_ = 0;
    if (settings_.poll) settings_.poll(records_checked, records_due);
  }

  Count records_checked = 0;
  Count records_due = 0;

 private:
  const Settings& settings_;
  Count memory_ = 0;
  Count work_ = 0;
};

}  // namespace sglmy::checker
