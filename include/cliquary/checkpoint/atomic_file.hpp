// Replaces a file in one step, or not at all.
#pragma once

#include <cliquary/checkpoint/detail/system_calls.hpp>

#include <cerrno>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

namespace cliquary {

/// Writes a new file beside the one that `path` leads to, under a name that no file had. `commit`
/// puts it in that one's place, with its mode; until then, and after a failure, the old file is as
/// it was. What cannot be replaced is written directly.
class atomic_file {
public:
  /// The name that the symbolic links from `path` end in. No file need have it.
  static std::string behind_links(std::string path) {
    constexpr int most_links = 64; // more than a system follows, so that only a loop has them
    for (int link = 0; link < most_links; ++link) {
      std::optional<std::string> target = detail::os::link_target(path, folder_of(path));
      if (!target) {
        break;
      }
      path = std::move(*target);
    }
    return path;
  }

  /// False for a device or a pipe, which has no content to keep and must not be replaced.
  static bool can_replace(const std::string& path) {
    return detail::os::is_missing(path) || detail::os::same_regular_file(path, behind_links(path));
  }

  explicit atomic_file(const std::string& path) {
    if (can_replace(path)) {
      target_ = behind_links(path);
      create_partial();
    } else {
      file_ = std::fopen(path.c_str(), "wb");
    }
    check(file_ != nullptr);
  }

  atomic_file(const atomic_file&) = delete;
  atomic_file& operator=(const atomic_file&) = delete;

  ~atomic_file() {
    if (file_ != nullptr) {
      std::ignore = std::fclose(file_);
    }
    if (!partial_.empty()) {
      std::ignore = std::remove(partial_.c_str());
    }
  }

  /// Of the first step that failed, or empty. No later step is taken.
  [[nodiscard]] const std::string& failure() const { return failure_; }

  void write(std::string_view bytes) {
    if (failure_.empty() && !bytes.empty()) {
      check(std::fwrite(bytes.data(), 1, bytes.size(), file_) == bytes.size());
    }
  }

  /// Returns once the content and the name are on the disk. Call it once.
  void commit() {
    const bool replaces = !partial_.empty();
    if (failure_.empty() && check(std::fflush(file_) == 0) &&
        (!replaces || check(detail::os::sync_file(file_))) &&
        check(std::fclose(std::exchange(file_, nullptr)) == 0) && replaces &&
        check(detail::os::rename_over(partial_, target_))) {
      partial_.clear();
      check(detail::os::sync_folder(folder_of(target_)));
    }
  }

private:
  /// With its separator, or empty for the current folder.
  static std::string folder_of(const std::string& path) {
    return path.substr(0, path.find_last_of(detail::os::separators) + 1);
  }

  bool check(bool succeeded) {
    if (!succeeded) {
      failure_ = detail::os::last_error();
    }
    return succeeded;
  }

  /// The name does not contain the target's, which may be as long as a name can be.
  void create_partial() {
    constexpr std::uint32_t attempts = 1000;
    const auto first =
        static_cast<std::uint32_t>(std::chrono::steady_clock::now().time_since_epoch().count());
    for (std::uint32_t attempt = 0; attempt < attempts; ++attempt) {
      partial_ = folder_of(target_) + "cliquary-" + std::to_string(first + attempt) + ".partial";
      file_ = detail::os::create_like(partial_, target_);
      if (file_ != nullptr) {
        return;
      }
      partial_.clear();
      if (errno != EEXIST) {
        return;
      }
    }
  }

  std::string target_;
  std::string partial_; // while a file of ours has that name
  std::FILE* file_ = nullptr;
  std::string failure_;
};

} // namespace cliquary
