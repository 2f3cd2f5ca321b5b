#include <doctest/doctest.h>
#include <sys/mman.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

#include "platform/control_groups.hpp"
#include "platform/region.hpp"
#include "platform/stack_switch.hpp"

namespace scm2cpp {
namespace {

// A folder that stands for the root of the file system.
class MockRoot {
 public:
  MockRoot() { REQUIRE(mkdtemp(path_.data()) != nullptr); }
  MockRoot(const MockRoot&) = delete;
  MockRoot& operator=(const MockRoot&) = delete;
  ~MockRoot() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  void put(const std::string& name, const std::string& text) const {
    const std::filesystem::path file = path_ + name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file) << text;
  }
  [[nodiscard]] std::size_t limit() const { return control_group_memory(path_.c_str()); }

 private:
  std::string path_ = std::filesystem::temp_directory_path() / "groups-XXXXXX";
};

}  // namespace

TEST_CASE("a version 2 limit is the least of the group's and its ancestors'") {
  const MockRoot root;
  CHECK(root.limit() == SIZE_MAX);
  root.put("/proc/self/cgroup", "0::/a/b\n");
  root.put("/proc/self/mountinfo",
           "20 1 8:1 / / rw - ext4 /dev/sda rw\n"
           "30 20 0:26 / /my\\040groups rw shared:4 - cgroup2 cgroup2 rw\n");
  root.put("/my groups/a/b/memory.max", "max\n");
  root.put("/my groups/other/memory.max", "5\n");
  CHECK(root.limit() == SIZE_MAX);
  root.put("/my groups/a/memory.max", "7000\n");
  CHECK(root.limit() == 7000);
  root.put("/my groups/a/b/memory.max", "6000\n");
  CHECK(root.limit() == 6000);
}

TEST_CASE("a version 1 limit is found where only part of the hierarchy is mounted") {
  const MockRoot root;
  root.put("/proc/self/cgroup", "5:cpu:/elsewhere\n4:blkio,memory:/box/job\n0::/\n");
  root.put("/proc/self/mountinfo",
           "31 20 0:27 /box /groups/cpu rw - cgroup cgroup rw,cpu\n"
           "32 20 0:28 /box /groups/both rw - cgroup cgroup rw,blkio,memory\n");
  root.put("/groups/cpu/memory.limit_in_bytes", "5\n");
  root.put("/groups/both/memory.limit_in_bytes", "9000\n");
  CHECK(root.limit() == 9000);
  root.put("/groups/both/job/memory.limit_in_bytes", "8000\n");
  CHECK(root.limit() == 8000);
}

TEST_CASE("without /proc, the limit is looked for in the usual place") {
  const MockRoot root;
  root.put("/sys/fs/cgroup/memory.max", "4000\n");
  CHECK(root.limit() == 4000);
}

TEST_CASE("a region that is placed from a stack at a low address has room to grow") {
  constexpr std::size_t size = 256 * kilobyte;
  auto* const low = mmap(reinterpret_cast<char*>(256 * megabyte), size, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  REQUIRE(low != MAP_FAILED);
  struct Placing : StackTask {
    bool has_grown = false;
  };
  Placing placing{{[](StackTask& self) noexcept {
    Region region;
    PlaceSearch search;
    static_cast<Placing&>(self).has_grown = region.place(search) &&
                                            region.span() >= 1024 * megabyte &&
                                            region.grow(128 * megabyte, Need::ordinary);
  }}};
  call_on_stack({reinterpret_cast<Word>(low), size}, placing);
  munmap(low, size);
  CHECK(placing.has_grown);
}

}  // namespace scm2cpp
