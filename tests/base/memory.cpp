// The default memory budget, on machines that are described by their files.
#include "base/memory.hpp"

#include <sglmy/control.hpp>

#include "support/temporary_folder.hpp"

#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <string>

namespace sglmy::test {
namespace {

/// It has 64 GiB, of which 8 are available. Sizes are in MiB.
class Machine {
 public:
  Machine() {
    write("proc/meminfo",
          "MemTotal: 67108864 kB\nMemFree: 1024 kB\nMemAvailable:    8388608 kB\nBuffers: 5 kB");
  }

  static std::string bytes(std::uint64_t mebibytes) { return std::to_string(mebibytes << 20U); }

  void write(const std::string& name, const std::string& text) const {
    create_directories((root_.path() / name).parent_path());
    std::ofstream(root_.path() / name) << text << '\n';
  }

  void group(const std::string& name, const std::string& limit, std::uint64_t used) const {
    write("sys/fs/cgroup/" + name + "/memory.max", limit);
    write("sys/fs/cgroup/" + name + "/memory.current", bytes(used));
  }

  [[nodiscard]] std::uint64_t available() const {
    return detail::available_memory(root_.path(), std::uint64_t{64} << 30U) >> 20U;
  }

 private:
  TemporaryFolder root_;
};

BOOST_FIXTURE_TEST_SUITE(memory_budget, Machine)

BOOST_AUTO_TEST_CASE(a_busy_machine_has_what_is_available) { BOOST_TEST(available() == 8192U); }

BOOST_AUTO_TEST_CASE(a_system_that_does_not_tell_has_its_physical_memory) {
  write("proc/meminfo", "MemTotal: 67108864 kB");
  BOOST_TEST(available() == 65536U);
}

BOOST_AUTO_TEST_CASE(a_container_has_its_limit_less_its_use) {
  write("proc/self/cgroup", "0::/");
  group(".", bytes(2048), 1500);
  BOOST_TEST(available() == 548U);
  group(".", bytes(2048), 2049);
  BOOST_TEST(available() == 0U);
  group(".", "max", 1500);
  BOOST_TEST(available() == 8192U);
  write("sys/fs/cgroup/memory.high", bytes(1600));
  BOOST_TEST(available() == 100U);
}

BOOST_AUTO_TEST_CASE(cached_files_are_free_but_shared_memory_is_not) {
  write("proc/self/cgroup", "0::/");
  group(".", bytes(2048), 2048);
  write("sys/fs/cgroup/memory.stat", "anon " + bytes(448) + "\nfile " + bytes(1600) + "\nshmem " +
                                         bytes(600) + "\ninactive_file " + bytes(700) + "\nactive_file " +
                                         bytes(300));
  BOOST_TEST(available() == 1000U);
}

BOOST_AUTO_TEST_CASE(the_tightest_of_the_groups_and_the_machine_counts) {
  write("proc/self/cgroup", "0::/queue/job");
  group("queue/job", bytes(16384), 100);
  BOOST_TEST(available() == 8192U);
  group("queue", bytes(32768), 32000);
  BOOST_TEST(available() == 768U);
  group("queue/job", bytes(500), 100);
  BOOST_TEST(available() == 400U);
}

BOOST_AUTO_TEST_CASE(the_first_version_of_control_groups) {
  // A container sees its own group at the top of the mount, under whatever name /proc gives it.
  write("proc/self/cgroup", "5:cpu,cpuacct:/memory\n4:memory:/docker/abc\n0::/");
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712");
  write("sys/fs/cgroup/memory/memory.usage_in_bytes", bytes(900));
  BOOST_TEST(available() == 8192U);
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", bytes(1024));
  write("sys/fs/cgroup/memory/memory.stat",
        "inactive_file 0\ntotal_inactive_file " + bytes(200) + "\ntotal_active_file " + bytes(50));
  BOOST_TEST(available() == 374U);
}

BOOST_AUTO_TEST_CASE(this_machine_has_a_budget_within_its_memory) {
  const auto physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  BOOST_TEST(default_memory_budget() >= 24U << 20U);
  BOOST_TEST(default_memory_budget() <= physical / 4 * 3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace sglmy::test
