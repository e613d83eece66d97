// How much memory the process may use.
#include <sglmy/control.hpp>

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

namespace sglmy {
namespace {

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

/// The tightest limit on a control group and its ancestors.
std::uint64_t group_limit(const std::filesystem::path& root, std::filesystem::path group, const char* file) {
  std::uint64_t least = unlimited;
  for (;; group = group.parent_path()) {
    std::uint64_t bytes = 0;
    if (std::ifstream(root / group / file) >> bytes) least = std::min(least, bytes);
    if (group.empty()) return least;
  }
}

std::uint64_t cgroup_limit() {
  std::uint64_t least = unlimited;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::size_t colon = line.find(":/");
    if (colon == std::string::npos) continue;
    const std::string group = line.substr(colon + 2);
    if (line.starts_with("0:")) least = std::min(least, group_limit("/sys/fs/cgroup", group, "memory.max"));
    if (line.find("memory") < colon)
      least = std::min(least, group_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
  }
  return least;
}

std::uint64_t resource_limit(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : unlimited;
}

}  // namespace

std::uint64_t default_memory_budget() {
  const auto page = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::uint64_t data = 0;
  std::uint64_t other = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident >> other >> other >> other >> data;
  const auto left = [page](std::uint64_t limit, std::uint64_t pages) {
    return limit - std::min(limit, pages * page);
  };
  const std::uint64_t physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page;
  const std::uint64_t room =
      std::min({left(std::min(physical, cgroup_limit()), resident), left(resource_limit(RLIMIT_AS), mapped),
                left(resource_limit(RLIMIT_DATA), data)});
  return std::max<std::uint64_t>(room / 4 * 3, 1);
}

}  // namespace sglmy
