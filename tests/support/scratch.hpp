// Files and folders that last as long as a test.
#pragma once

#include <cliquary/checkpoint/detail/whole_file.hpp>

#include <filesystem>
#include <random>
#include <string>
#include <system_error>

namespace cliquary::test {

/// The name of a file that is not there at first, and not afterwards.
struct scratch_file {
  std::string path = (std::filesystem::temp_directory_path() /
                      ("cliquary-test-" + std::to_string(std::random_device()())))
                         .string();

  scratch_file() = default;
  scratch_file(const scratch_file&) = delete;
  scratch_file& operator=(const scratch_file&) = delete;
  ~scratch_file() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  [[nodiscard]] std::string bytes() const { return detail::read_if_there(path).value(); }
};

struct scratch_folder : scratch_file {
  scratch_folder() { std::filesystem::create_directory(path); }
};

} // namespace cliquary::test
