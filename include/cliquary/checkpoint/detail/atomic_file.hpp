// Replaces a file in one step, or not at all.
#pragma once

#include <cliquary/core/error.hpp>

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <tuple>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace cliquary::detail {

inline std::string last_system_error() { return std::generic_category().message(errno); }

/// Writes beside the file, waits for the disk, and renames. Returns the cause of a failure, which
/// leaves an earlier file as it was.
inline std::string write_atomically(const std::string& path, std::string_view bytes) {
  const std::string partial = path + ".partial";
  std::FILE* const file = std::fopen(partial.c_str(), "wb");
  if (file == nullptr) {
    return last_system_error();
  }
  bool written =
      std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && std::fflush(file) == 0;
#if __has_include(<unistd.h>)
  written = written && fsync(fileno(file)) == 0;
#endif
  std::string cause = written ? "" : last_system_error();
  if ((std::fclose(file) != 0 || (written && std::rename(partial.c_str(), path.c_str()) != 0)) &&
      written) {
    cause = last_system_error();
  }
  if (!cause.empty()) {
    std::ignore = std::remove(partial.c_str());
  }
  return cause;
}

/// Nothing if there is no such file. Throws `input_error` if there is one that cannot be read.
inline std::optional<std::string> read_if_there(const std::string& path) {
  std::FILE* const file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) {
    return errno == ENOENT ? std::nullopt
                           : throw input_error("cannot open it: " + last_system_error());
  }
  std::string bytes;
  std::array<char, 4096> piece{};
  while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), file)) {
    bytes.append(piece.data(), count);
  }
  const std::string cause = std::ferror(file) != 0 ? last_system_error() : "";
  std::ignore = std::fclose(file);
  return cause.empty() ? bytes : throw input_error("cannot read it: " + cause);
}

} // namespace cliquary::detail
