// See task_group.h.
#pragma once

namespace tbb::info {

/// Whatever the machine has, so that two helpers can race with each other as well as with the caller.
inline int default_concurrency() { return 3; }

}  // namespace tbb::info
