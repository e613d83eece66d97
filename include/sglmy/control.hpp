// How a long call runs: its threads, its memory, and its two callbacks. None of it changes a result.
#pragma once

#include <sglmy/export.h>

#include <cstdint>
#include <functional>
#include <string_view>

namespace sglmy {

struct Progress {
  std::string_view stage;  ///< Words for a person, valid during the callback. The wording may change.
  std::uint64_t done = 0;
  std::uint64_t total = 0;  ///< 0 when it is not known.
};

/// Both callbacks are called on the caller's own thread only, some tens of times a second.
struct Control {
  unsigned threads = 0;             ///< 0: every core that the process may use.
  std::uint64_t memory = 0;         ///< In bytes. 0: `default_memory_budget()`.
  std::function<bool()> stop = {};  ///< Returning true makes the call throw `Interrupted`.
  std::function<void(const Progress&)> progress = {};
  std::uint64_t max_size = 0;  ///< The most bytes of a certificate, before any compression. 0: the default.
};

/// Three quarters of what the process may still use, under its cgroup and its resource limits.
SGLMY_API std::uint64_t default_memory_budget();

/// The library's version, such as "0.1.0".
SGLMY_API const char* version();

}  // namespace sglmy
