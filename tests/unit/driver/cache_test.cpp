#include "driver/cache.hpp"

#include <doctest/doctest.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <ctime>

#include "driver/files.hpp"

namespace scm2cpp::driver {
namespace {

struct CacheFixture {
  TemporaryFolder scratch;
  Cache cache = Cache::open(scratch.file("home/cache")).value();

  std::string save(const std::string& name, const std::string& content, int hours_ago = 0) const {
    std::string path = scratch.file(name);
    PendingFile(path, content).commit();
    set_age(path, hours_ago);
    return path;
  }

  static void set_age(const std::string& path, int hours) {
    const timespec time{std::time(nullptr) - hours * 3600L, 0};
    const timespec times[] = {time, time};
    REQUIRE(utimensat(AT_FDCWD, path.c_str(), times, 0) == 0);
  }

  [[nodiscard]] bool holds(const std::string& name) const {
    return access((cache.folder() + "/" + name).c_str(), F_OK) == 0;
  }
};

TEST_CASE("a digest tells apart lists that have the same text") {
  CHECK(digest({"ab", "c"}) == digest({"ab", "c"}));
  CHECK(digest({"ab", "c"}) != digest({"a", "bc"}));
  CHECK(digest({""}) != digest({}));
}

TEST_CASE_FIXTURE(CacheFixture, "a manifest holds only while its inputs are as they were") {
  const std::string library = save("library.sld", "one");
  cache.record("script", "program", fingerprint({library, scratch.file("missing.sld")}));
  CHECK(cache.look_up("script") == "program");
  CHECK_FALSE(cache.look_up("another"));

  SUBCASE("a file changes") { save("library.sld", "two"); }
  SUBCASE("a file goes") { unlink(library.c_str()); }
  SUBCASE("a file appears") { save("missing.sld", ""); }
  SUBCASE("the manifest is cut short") { save("home/cache/script.manifest", "progr"); }
  CHECK_FALSE(cache.look_up("script"));
}

TEST_CASE_FIXTURE(CacheFixture, "trimming drops the programs that were used longest ago") {
  const std::string content(10'000, 'x');
  cache.store_program("used", save("a", content, 3));
  cache.store_program("old", save("b", content, 2));
  cache.store_program("new", save("c", content, 1));
  close(cache.open_program("used").value());
  cache.trim(25'000);
  CHECK(holds("used.program"));
  CHECK(holds("new.program"));
  CHECK_FALSE(holds("old.program"));
}

TEST_CASE_FIXTURE(CacheFixture, "trimming drops an abandoned build, and spares a running one") {
  const TemporaryFolder running(cache.folder());
  const TemporaryFolder abandoned(cache.folder());
  set_age(abandoned.file("."), 24);
  cache.trim();
  CHECK(access(running.file(".").c_str(), F_OK) == 0);
  CHECK(access(abandoned.file(".").c_str(), F_OK) != 0);
}

TEST_CASE_FIXTURE(CacheFixture, "an empty program is a miss") {
  cache.store_program("empty", save("a", ""));
  CHECK_FALSE(cache.open_program("empty"));
}

TEST_CASE_FIXTURE(CacheFixture, "the folder is private, and is not used if others can write it") {
  struct stat status {};
  REQUIRE(stat(cache.folder().c_str(), &status) == 0);
  CHECK((status.st_mode & 0777) == 0700);
  chmod(cache.folder().c_str(), 0777);
  CHECK_FALSE(Cache::open(cache.folder()));
}

}  // namespace
}  // namespace scm2cpp::driver
