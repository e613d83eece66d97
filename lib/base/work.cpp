#include "base/work.hpp"

#include "base/memory.hpp"

#include <sglmy/error.hpp>

#include <fmt/format.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>

namespace sglmy::detail {
namespace {

constexpr std::chrono::milliseconds callback_interval{25};

unsigned thread_count(unsigned asked) {
  if (asked == 1) return 1;
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  return asked == 0 ? cores : std::min(asked, cores);
}

}  // namespace

Work::Work(const Control& control)
    : control_(control),
      threads_(thread_count(control.threads)),
      budget_(control.memory != 0 ? control.memory : default_memory_budget()) {}

void Work::stage(const char* name, int degree, std::uint64_t total) {
  stage_ = name;
  degree_ = degree;
  total_ = total;
  done_.store(0, std::memory_order_relaxed);
  poll();
}

void Work::poll() {
  if (stopped_.load(std::memory_order_relaxed)) throw Interrupted();
  if ((!control_.stop && !control_.progress) || std::this_thread::get_id() != caller_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_callback_) return;
  next_callback_ = now + callback_interval;
  if (control_.stop && control_.stop()) {
    stopped_ = true;
    throw Interrupted();
  }
  if (control_.progress) {
    const std::string stage = degree_ < 0 ? stage_ : fmt::format("degree {}: {}", degree_, stage_);
    const std::uint64_t done = done_.load(std::memory_order_relaxed);
    control_.progress({stage, total_ == 0 ? done : std::min(done, total_), total_});
  }
}

void Work::require(double bytes) const {
  const double needed = bytes + static_cast<double>(used_.load(std::memory_order_relaxed));
  if (needed <= static_cast<double>(budget_)) return;
  const std::string figures = fmt::format("{} needs {} or more, and the memory budget is {}", stage_,
                                          size_in_words(needed), size_in_words(static_cast<double>(budget_)));
  if (degree_ < 1) throw LimitError(figures + "; try a larger --memory, or a smaller graph");
  throw LimitError(
      fmt::format("degree {} is too large: {}; try --max-degree {} or less, or a larger --memory", degree_,
                  figures, degree_ - 1));
}

void Work::parallel(std::size_t count, const std::function<void(unsigned, std::size_t)>& body) {
  const auto workers = static_cast<unsigned>(std::min<std::size_t>(threads_, count));
  if (workers <= 1) {
    for (std::size_t index = 0; index < count; ++index) {
      poll();
      body(0, index);
    }
    return;
  }

  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::condition_variable idle;
  unsigned running = 0;
  std::exception_ptr failure;
  const auto guarded = [&](const auto& action) {
    try {
      action();
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
      stopped_ = true;
    }
  };
  const auto drain = [&](unsigned worker) {
    guarded([&] {
      for (std::size_t index = next++; index < count; index = next++) {
        poll();
        body(worker, index);
      }
    });
  };
  const auto help = [&](unsigned worker) {
    std::unique_lock lock(mutex);
    ++running;
    lock.unlock();
    drain(worker);
    lock.lock();
    --running;
    idle.notify_one();
  };

  tbb::task_arena arena(static_cast<int>(workers));
  tbb::task_group group;
  arena.execute([&] {
    for (unsigned worker = 1; worker < workers; ++worker) group.run([&help, worker] { help(worker); });
  });
  drain(0);
  // The caller keeps answering its callbacks while the last long task ends.
  for (std::unique_lock lock(mutex); !idle.wait_for(lock, callback_interval, [&] { return running == 0; });) {
    lock.unlock();
    guarded([&] { poll(); });
    lock.lock();
  }
  arena.execute([&] { group.wait(); });
  if (failure) {
    stopped_ = false;  // The caller may recover, for example by moving to larger integers.
    std::rethrow_exception(failure);
  }
}

void Work::pipeline(std::size_t count, const std::function<void(unsigned, std::size_t)>& body,
                    const std::function<void(std::size_t)>& consume) {
  std::mutex mutex;
  std::vector<bool> ready(count + 1);
  std::size_t next = 0;
  parallel(count, [&](unsigned worker, std::size_t index) {
    body(worker, index);
    std::unique_lock lock(mutex);
    ready[index] = true;
    // Whoever finishes the next in line consumes it, and all that are ready behind it.
    if (index != next) return;
    for (; ready[next]; ++next) {
      const std::size_t turn = next;
      lock.unlock();
      consume(turn);
      lock.lock();
    }
  });
}

}  // namespace sglmy::detail
