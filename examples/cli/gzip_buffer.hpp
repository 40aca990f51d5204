// The bytes of a file, unpacked if it is compressed with gzip.
#pragma once

#include <zlib.h>

#include <array>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <streambuf>
#include <string>

namespace cliquary::cli {

/// A gzip file is a sequence of members, which zero bytes may follow. Reading throws `input_error`
/// at anything else: zlib's own `gzread` would take it for the end of the file.
class gzip_buffer final : public std::streambuf {
public:
  /// The path - is standard input. `name` stands for the file in messages.
  gzip_buffer(const std::string& path, std::string name);

  gzip_buffer(const gzip_buffer&) = delete;
  gzip_buffer& operator=(const gzip_buffer&) = delete;
  ~gzip_buffer() override;

protected:
  int_type underflow() override;

private:
  static constexpr std::size_t size = std::size_t{1} << 16U;

  [[noreturn]] void refuse(const std::string& cause) const;

  /// Reads on if fewer than `count` bytes are at hand, and tells whether there are so many now.
  bool has(std::size_t count);
  bool at_member();

  /// False at the end of the file.
  bool begin_next_member();

  /// Fills `unpacked_` with at least one byte unless the file ends, and returns how many.
  std::size_t unpack();

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  z_stream stream_{}; // Its input is what is left of `read_`, in a plain file too.
  bool packed_ = false;
  bool in_member_ = false;
  std::array<char, size> read_{};
  std::array<char, size> unpacked_{};
};

} // namespace cliquary::cli
