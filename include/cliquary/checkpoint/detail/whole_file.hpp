// Writes and reads a file in one piece.
#pragma once

#include <cliquary/checkpoint/atomic_file.hpp>
#include <cliquary/checkpoint/detail/system_calls.hpp>
#include <cliquary/core/error.hpp>

#include <array>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

namespace cliquary::detail {

/// Returns the cause of a failure, or an empty string.
inline std::string write_atomically(const std::string& path, std::string_view bytes) {
  atomic_file file(path);
  file.write(bytes);
  file.commit();
  return file.failure();
}

/// Nothing if there is no such file. Throws `input_error` if there is one that cannot be read.
inline std::optional<std::string> read_if_there(const std::string& path) {
  std::FILE* const file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) {
    return errno == ENOENT ? std::nullopt
                           : throw input_error("cannot open it: " + os::last_error());
  }
  std::string bytes;
  std::array<char, 4096> piece{};
  while (std::feof(file) == 0 && std::ferror(file) == 0) {
    bytes.append(piece.data(), std::fread(piece.data(), 1, piece.size(), file));
  }
  const std::string cause = std::ferror(file) != 0 ? os::last_error() : "";
  std::ignore = std::fclose(file);
  return cause.empty() ? bytes : throw input_error("cannot read it: " + cause);
}

} // namespace cliquary::detail
