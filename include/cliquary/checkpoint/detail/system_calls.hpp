// All that the library asks of the operating system beyond standard C++: what it takes to replace a
// file safely. A function that fails sets `errno`.
//
// Without POSIX, std::filesystem does what it can. Defining CLIQUARY_DETAIL_WITHOUT_POSIX lets a
// test run that code anywhere.
#pragma once

#include <cerrno>
#include <cstdio>
#include <optional>
#include <string>
#include <system_error>

#if defined(_WIN32) || !__has_include(<unistd.h>)
#define CLIQUARY_DETAIL_WITHOUT_POSIX
#endif

#ifndef CLIQUARY_DETAIL_WITHOUT_POSIX
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstddef>
#else
#include <filesystem>
#endif

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#endif

namespace cliquary::detail::os {

inline std::string last_error() { return std::generic_category().message(errno); }

#ifndef CLIQUARY_DETAIL_WITHOUT_POSIX

inline constexpr const char* separators = "/";

inline bool is_missing(const std::string& path) {
  struct stat found{};
  return ::stat(path.c_str(), &found) != 0 && errno == ENOENT;
}

/// Whether both names lead to one regular file.
inline bool same_regular_file(const std::string& first, const std::string& second) {
  struct stat one{};
  struct stat other{};
  return ::stat(first.c_str(), &one) == 0 && ::stat(second.c_str(), &other) == 0 &&
         S_ISREG(one.st_mode) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/// Where a symbolic link in `folder` points. Nothing for any other file.
inline std::optional<std::string> link_target(const std::string& path, const std::string& folder) {
  for (std::string target(256, '\0');; target.resize(2 * target.size())) {
    const auto length = ::readlink(path.c_str(), target.data(), target.size());
    if (length < 0) {
      return std::nullopt;
    }
    if (static_cast<std::size_t>(length) < target.size()) {
      target.resize(static_cast<std::size_t>(length));
      return target.starts_with('/') ? target : folder + target;
    }
  }
}

/// Creates a file that must not exist. If `model` does, the new file gets its mode and owner, as
/// far as the user and the file system may give them.
inline std::FILE* create_like(const std::string& path, const std::string& model) {
  struct stat old{};
  const bool replaces = ::stat(model.c_str(), &old) == 0;
  const int made =
      ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
  if (made < 0) {
    return nullptr;
  }
  if (replaces) {
    const bool same_group = ::fchown(made, old.st_uid, old.st_gid) == 0 ||
                            ::fchown(made, static_cast<uid_t>(-1), old.st_gid) == 0;
    // Another group gets no more than everyone had.
    const unsigned kept = same_group ? 07777U : 0707U | (old.st_mode & 07U) << 3U;
    ::fchmod(made, static_cast<mode_t>(old.st_mode & kept));
  }
  std::FILE* const file = ::fdopen(made, "wb");
  if (file == nullptr) {
    ::close(made);
    ::unlink(path.c_str());
    errno = ENOMEM;
  }
  return file;
}

/// Waits for the disk, if the file system can.
inline bool sync_descriptor(int descriptor) {
  return ::fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

inline bool sync_file(std::FILE* file) { return sync_descriptor(fileno(file)); }

/// Makes a new name in the folder last. One that may be written but not read cannot be synced.
inline bool sync_folder(const std::string& folder) {
  const int opened = ::open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_CLOEXEC);
  if (opened < 0) {
    return errno == EACCES;
  }
  const bool synced = sync_descriptor(opened);
  const int cause = errno;
  ::close(opened);
  errno = cause;
  return synced;
}

inline bool rename_over(const std::string& from, const std::string& to) {
  return std::rename(from.c_str(), to.c_str()) == 0;
}

#else

inline constexpr const char* separators =
    std::filesystem::path::preferred_separator == '/' ? "/" : "/\\:";

inline bool is_missing(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::status(path, ignored).type() == std::filesystem::file_type::not_found;
}

inline bool same_regular_file(const std::string& first, const std::string& second) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(first, ignored) &&
         std::filesystem::equivalent(first, second, ignored);
}

inline std::optional<std::string> link_target(const std::string& path, const std::string& folder) {
  std::error_code failed;
  if (!std::filesystem::is_symlink(path, failed)) {
    return std::nullopt;
  }
  const std::filesystem::path target = std::filesystem::read_symlink(path, failed);
  return failed ? std::nullopt : std::optional((folder / target).string());
}

inline std::FILE* create_like(const std::string& path, const std::string& model) {
#ifdef _WIN32 // Its older C library has no mode x.
  const int made =
      ::_open(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
  std::FILE* const file = made < 0 ? nullptr : ::_fdopen(made, "wb");
#else
  std::FILE* const file = std::fopen(path.c_str(), "wbx");
#endif
  if (file != nullptr) {
    std::error_code ignored;
    if (const auto old = std::filesystem::status(model, ignored); exists(old)) {
      std::filesystem::permissions(path, old.permissions(), ignored);
    }
  }
  return file;
}

inline bool sync_file(std::FILE* file) {
#ifdef _WIN32
  return ::_commit(_fileno(file)) == 0;
#else
  return std::fflush(file) == 0;
#endif
}

/// Neither standard C++ nor Windows has a call for it.
inline bool sync_folder(const std::string& /*folder*/) { return true; }

/// On Windows, `std::rename` does not replace a file.
inline bool rename_over(const std::string& from, const std::string& to) {
  std::error_code failed;
  std::filesystem::rename(from, to, failed);
  errno = failed.default_error_condition().value();
  return !failed;
}

#endif

} // namespace cliquary::detail::os
