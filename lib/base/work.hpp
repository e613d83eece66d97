// One running call: its threads, its memory budget, and its caller's stop and progress callbacks.
#pragma once

#include <sglmy/control.hpp>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <thread>
#include <vector>

namespace sglmy::detail {

class Work {
 public:
  /// `control` must outlive it. The constructing thread is the only one that calls back.
  explicit Work(const Control& control);

  [[nodiscard]] unsigned threads() const { return threads_; }
  [[nodiscard]] std::uint64_t budget() const { return budget_; }

  /// Names what is being done, for progress and for a refusal. Not for use inside `parallel`.
  void stage(const char* name, int degree = -1, std::uint64_t total = 0);
  void advance(std::uint64_t steps = 1) { done_.fetch_add(steps, std::memory_order_relaxed); }

  /// Throws `Interrupted` once a stop was asked for. Any thread may call it; it costs about a clock read.
  void poll();

  /// Calls `body(worker, index)` for each index below `count`, handed out in ascending order, with
  /// `worker < threads()`. The first exception stops the rest and is thrown on. It does not nest.
  void parallel(std::size_t count, const std::function<void(unsigned, std::size_t)>& body);

  /// The same, and `consume(index)` follows each body: in ascending order, one at a time, on any thread.
  void pipeline(std::size_t count, const std::function<void(unsigned, std::size_t)>& body,
                const std::function<void(std::size_t)>& consume);

  /// Throws `LimitError` if `bytes` more would pass the budget.
  void require(double bytes) const;

 private:
  friend class Charge;

  const Control& control_;
  unsigned threads_;
  std::uint64_t budget_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point next_callback_;
  const char* stage_ = "starting";
  int degree_ = -1;
  std::uint64_t total_ = 0;
  std::atomic<bool> stopped_ = false;
  alignas(64) std::atomic<std::uint64_t> done_ = 0;
  std::atomic<std::uint64_t> used_ = 0;
};

/// Memory that counts against the budget for as long as this object lives. Charge before allocating.
class Charge {
 public:
  explicit Charge(Work& work, std::uint64_t bytes = 0) : work_(&work) { set(bytes); }
  Charge(Charge&& other) noexcept : work_(other.work_), bytes_(other.bytes_) { other.bytes_ = 0; }
  Charge& operator=(Charge&& other) noexcept {
    std::swap(work_, other.work_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  Charge(const Charge&) = delete;
  Charge& operator=(const Charge&) = delete;
  ~Charge() {
    if (bytes_ != 0) work_->used_ -= bytes_;
  }

  void set(std::uint64_t bytes) {
    if (bytes == bytes_) return;
    if (bytes > bytes_) work_->require(static_cast<double>(bytes - bytes_));
    work_->used_ += bytes - bytes_;
    bytes_ = bytes;
  }
  void add(std::uint64_t bytes) { set(bytes_ + bytes); }

 private:
  Work* work_;
  std::uint64_t bytes_ = 0;
};

inline std::vector<Charge> charge_for_each_thread(Work& work) {
  std::vector<Charge> charges;
  while (charges.size() < work.threads()) charges.emplace_back(work);
  return charges;
}

}  // namespace sglmy::detail
