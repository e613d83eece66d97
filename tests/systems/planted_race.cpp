// Two workers write to one variable. If ThreadSanitizer does not report it, its silence elsewhere means
// nothing.
#include "base/work.hpp"

#include <atomic>
#include <thread>

int main() {
  const sglmy::Control control{.threads = 2};
  sglmy::detail::Work work(control);
  std::atomic<int> arrived = 0;
  std::size_t last = 0;
  // Relaxed operations make the workers take turns without ordering their writes.
  work.parallel(2, [&](unsigned, std::size_t index) {
    while (arrived.load(std::memory_order_relaxed) < static_cast<int>(index)) std::this_thread::yield();
    last = index;
    arrived.fetch_add(1, std::memory_order_relaxed);
    while (arrived.load(std::memory_order_relaxed) < 2) std::this_thread::yield();
  });
  return last == 1 ? 0 : 1;
}
