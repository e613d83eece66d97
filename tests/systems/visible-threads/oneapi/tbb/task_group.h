// ThreadSanitizer cannot see how the system's TBB hands over work, and would take each handover for a race.
// Under it, the headers in this folder stand in for the little that `Work` uses, with threads that it can
// see.
#pragma once

#include <thread>
#include <utility>
#include <vector>

namespace tbb {

class task_group {
 public:
  template <class Task>
  void run(Task task) {
    threads_.emplace_back(std::move(task));
  }

  void wait() {
    for (std::thread& thread : threads_) thread.join();
    threads_.clear();
  }

 private:
  std::vector<std::thread> threads_;
};

}  // namespace tbb
