// See task_group.h.
#pragma once

namespace tbb {

class task_arena {
 public:
  explicit task_arena(int /*threads*/) {}

  template <class Action>
  void execute(const Action& action) {
    action();
  }
};

}  // namespace tbb
