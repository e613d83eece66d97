// Foresees a long run from the pace of its progress.
#pragma once

#include <sglmy/control.hpp>

#include <functional>
#include <optional>
#include <string>

namespace sglmy::detail {

class Pace {
 public:
  /// Takes a report made `seconds` into the run. Returns a warning, once in all, when the stage needs
  /// minutes more at a steady pace, or when the run has lasted long and no end can be named.
  std::optional<std::string> note(const Progress& progress, double seconds);

 private:
  std::string stage_;
  double since_ = 0;        // when the stretch that is being timed began
  std::uint64_t done_ = 0;  // and how far the stage was then
  double left_ = 0;         // the seconds that the stretch before foresaw, if any
  bool warned_ = false;
};

/// Makes `control` call `warn` with that warning, on the caller's thread. Its own callback goes on.
void warn_by_pace(Control& control, std::function<void(const std::string&)> warn);

}  // namespace sglmy::detail
