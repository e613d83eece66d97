#include "base/pace.hpp"

#include <fmt/format.h>

#include <chrono>
#include <utility>

namespace sglmy::detail {

std::optional<std::string> Pace::note(const Progress& progress, double seconds) {
  constexpr double stretch = 4;
  constexpr double long_wait = 120;
  constexpr double long_silence = 30;
  const bool moved_on = progress.stage != stage_ || progress.done < done_;
  if (warned_ || (!moved_on && seconds < since_ + stretch)) return std::nullopt;
  // Hubs come first and cost the most, so only the latest stretch tells the pace.
  const double taken = seconds - std::exchange(since_, seconds);
  const auto steps = static_cast<double>(progress.done - std::exchange(done_, progress.done));
  stage_ = progress.stage;
  const bool timed = !moved_on && steps > 0 && progress.done < progress.total;
  const double left = timed ? taken / steps * static_cast<double>(progress.total - progress.done) : 0;
  // For the same reason an estimate may be far too high, and is believed only once it has stopped falling
  // fast.
  const double before = std::exchange(left_, left);
  const bool steady = (before != 0 && left >= 0.8 * before) || seconds >= long_wait / 2;
  warned_ = (left >= long_wait && steady) || (!timed && seconds >= (moved_on ? long_wait : long_silence));
  if (!warned_) return std::nullopt;
  if (!timed)
    return fmt::format("this is a long run: {:.0f} s so far, and no end is in sight ({})", seconds, stage_);
  const bool hours = left >= 7200;
  return fmt::format("at this pace it takes about {:.0f} {} more ({})", left / (hours ? 3600 : 60),
                     hours ? "hours" : "minutes", stage_);
}

void warn_by_pace(Control& control, std::function<void(const std::string&)> warn) {
  using Clock = std::chrono::steady_clock;
  control.progress = [next = std::move(control.progress), warn = std::move(warn), start = Clock::now(),
                      pace = Pace()](const Progress& progress) mutable {
    if (const auto warning = pace.note(progress, std::chrono::duration<double>(Clock::now() - start).count()))
      warn(*warning);
    if (next) next(progress);
  };
}

}  // namespace sglmy::detail
