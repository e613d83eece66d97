#include "base/memory.hpp"

#include <sglmy/control.hpp>

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

namespace sglmy {
namespace detail {
namespace {

constexpr std::uint64_t no_memory_limit = std::numeric_limits<std::uint64_t>::max();

/// The files of one version of Linux's control groups.
struct CgroupFiles {
  const char* mount;
  const char* limit;
  const char* throttle;  ///< Past it the group is slowed to a crawl, which is as bad.
  const char* usage;
  const char* active_cache;
  const char* inactive_cache;
};

constexpr CgroupFiles cgroup_v1{"sys/fs/cgroup/memory",  "memory.limit_in_bytes", nullptr,
                                "memory.usage_in_bytes", "total_active_file",     "total_inactive_file"};
constexpr CgroupFiles cgroup_v2{"sys/fs/cgroup",  "memory.max",  "memory.high",
                                "memory.current", "active_file", "inactive_file"};

std::uint64_t left_under(std::uint64_t limit, std::uint64_t used) { return limit - std::min(limit, used); }

std::optional<std::uint64_t> number_in_file(const std::filesystem::path& file) {
  std::uint64_t number = 0;
  if (std::ifstream(file) >> number) return number;
  return std::nullopt;
}

/// The number after `key`, in a file that has a key at the start of each line.
std::optional<std::uint64_t> number_in_file(const std::filesystem::path& file, const std::string& key) {
  std::ifstream lines(file);
  std::uint64_t number = 0;
  for (std::string word; lines >> word; lines.ignore(std::numeric_limits<std::streamsize>::max(), '\n'))
    if (word == key && lines >> number) return number;
  return std::nullopt;
}

/// The least of `room` and of what a control group and each of its ancestors has left.
std::uint64_t room_in_cgroup(std::uint64_t room, const std::filesystem::path& root, const CgroupFiles& files,
                             std::filesystem::path group) {
  for (;; group = group.parent_path()) {
    const std::filesystem::path folder = root / files.mount / group;
    std::uint64_t limit = number_in_file(folder / files.limit).value_or(no_memory_limit);
    if (files.throttle != nullptr)
      limit = std::min(limit, number_in_file(folder / files.throttle).value_or(no_memory_limit));
    const std::uint64_t usage = number_in_file(folder / files.usage).value_or(0);
    // The kernel is slow to add up memory.stat, so it is read only where it can matter.
    if (left_under(limit, usage) < room) {
      const std::uint64_t cache = number_in_file(folder / "memory.stat", files.active_cache).value_or(0) +
                                  number_in_file(folder / "memory.stat", files.inactive_cache).value_or(0);
      room = std::min(room, left_under(limit, left_under(usage, cache)));
    }
    if (group.empty()) return room;
  }
}

std::uint64_t room_under_rlimit(int resource, std::uint64_t used) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return no_memory_limit;
  return left_under(limit.rlim_cur, used);
}

}  // namespace

std::uint64_t available_memory(const std::filesystem::path& root, std::uint64_t physical) {
  const std::optional<std::uint64_t> kibibytes = number_in_file(root / "proc/meminfo", "MemAvailable:");
  std::uint64_t room = kibibytes ? *kibibytes * 1024 : physical;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::size_t colon = line.find(":/");
    if (colon == std::string::npos) continue;
    const std::string group = line.substr(colon + 2);
    if (line.starts_with("0:")) room = room_in_cgroup(room, root, cgroup_v2, group);
    if (line.find("memory") < colon) room = room_in_cgroup(room, root, cgroup_v1, group);
  }
  return room;
}

std::string size_in_words(double bytes) {
  if (bytes < 0x1p20) return fmt::format("{:.0f} KiB", bytes / 0x1p10);
  if (bytes < 0x1p30) return fmt::format("{:.0f} MiB", bytes / 0x1p20);
  return fmt::format("{:.3g} GiB", bytes / 0x1p30);
}

}  // namespace detail

std::uint64_t default_memory_budget() {
  const auto page = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  const std::uint64_t physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page;
  std::uint64_t mapped = 0;
  std::uint64_t data = 0;
  std::uint64_t other = 0;
  std::ifstream("/proc/self/statm") >> mapped >> other >> other >> other >> other >> data;
  // What is available is an estimate that changes by the moment, and must not refuse a small graph.
  constexpr std::uint64_t always_available = 32U << 20U;
  const std::uint64_t room = std::min({std::max(detail::available_memory("/", physical), always_available),
                                       detail::room_under_rlimit(RLIMIT_AS, mapped * page),
                                       detail::room_under_rlimit(RLIMIT_DATA, data * page)});
  return std::max<std::uint64_t>(room / 4 * 3, 1);
}

}  // namespace sglmy
