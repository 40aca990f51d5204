#include "support/scratch.hpp"

#include <cliquary/checkpoint/detail/whole_file.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <filesystem>
#include <iterator>
#include <string>

namespace cliquary::test {

namespace {

std::ptrdiff_t files_in(const std::string& folder) {
  return std::distance(std::filesystem::directory_iterator(folder), {});
}

void save_as(const std::string& path, const std::string& bytes) {
  REQUIRE(detail::write_atomically(path, bytes) == "");
}

} // namespace

TEST_CASE("a file is as it was until the new one is whole, and no other file is touched") {
  const scratch_folder folder;
  const std::string path = folder.path + "/f";
  save_as(path + ".partial", "someone else's");
  save_as(path, "old");
  {
    atomic_file dropped(path);
    atomic_file kept(path);
    dropped.write("never");
    kept.write("n");
    kept.write("ew");
    CHECK(detail::read_if_there(path) == "old");
    kept.commit();
    CHECK(kept.failure() == "");
  }
  CHECK(detail::read_if_there(path) == "new");
  CHECK(detail::read_if_there(path + ".partial") == "someone else's");
  CHECK(files_in(folder.path) == 2);
}

TEST_CASE("a file that is replaced keeps its mode") {
  namespace fs = std::filesystem;
  const scratch_file file;
  save_as(file.path, "old");
  for (const unsigned mode : {0600U, 0666U, 0444U, 0750U}) {
    fs::permissions(file.path, fs::perms{mode});
    save_as(file.path, "new");
    CHECK(fs::status(file.path).permissions() == fs::perms{mode});
  }
}

TEST_CASE("a save follows symbolic links, also to a file that is not there yet") {
  namespace fs = std::filesystem;
  const scratch_folder folder;
  fs::create_directory(folder.path + "/inner");
  fs::create_symlink(folder.path + "/inner/second", folder.path + "/first");
  fs::create_symlink("../real", folder.path + "/inner/second");
  for (const char* bytes : {"made", "replaced"}) {
    save_as(folder.path + "/first", bytes);
    CHECK(detail::read_if_there(folder.path + "/real") == bytes);
    CHECK(fs::is_symlink(folder.path + "/first"));
    CHECK(fs::is_symlink(folder.path + "/inner/second"));
  }
  fs::create_symlink("loop", folder.path + "/loop");
  CHECK(detail::write_atomically(folder.path + "/loop", "") != "");
  CHECK(fs::is_symlink(folder.path + "/loop"));
}

TEST_CASE("a save takes the longest name, and one that fails leaves nothing behind") {
  const scratch_folder folder;
  save_as(folder.path + '/' + std::string(255, 'n'), "");
  CHECK(detail::write_atomically(folder.path + "/no/f", "") != "");
  {
    atomic_file blocked(folder.path + "/f");
    std::filesystem::create_directory(folder.path + "/f");
    blocked.commit();
    CHECK(blocked.failure() != "");
  }
  CHECK(files_in(folder.path) == 2);
}

} // namespace cliquary::test
