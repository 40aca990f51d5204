// The bytes of a file, unpacked if it is compressed with gzip.
#pragma once

#include <cliquary/checkpoint/detail/atomic_file.hpp>
#include <cliquary/core/error.hpp>

#include <unistd.h>
#include <zlib.h>

#include <array>
#include <streambuf>
#include <string>
#include <utility>

namespace cliquary::cli {

class gzip_buffer final : public std::streambuf {
public:
  /// The path - is standard input. `name` stands for the file in messages.
  gzip_buffer(const std::string& path, std::string name)
      : name_(std::move(name)),
        file_(path == "-" ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path.c_str(), "rb")) {
    if (file_ == nullptr) {
      throw input_error(name_ + ": cannot open it: " + detail::last_system_error());
    }
    gzbuffer(file_, size);
  }

  gzip_buffer(const gzip_buffer&) = delete;
  gzip_buffer& operator=(const gzip_buffer&) = delete;
  ~gzip_buffer() override { gzclose(file_); }

protected:
  int_type underflow() override {
    const int count = gzread(file_, piece_.data(), size);
    int code = Z_OK;
    gzerror(file_, &code);
    if (code == Z_ERRNO) {
      throw input_error(name_ + ": cannot read it: " + detail::last_system_error());
    }
    if (code != Z_OK) {
      throw input_error(name_ + ": the gzip data is " +
                        (code == Z_BUF_ERROR ? "truncated" : "damaged"));
    }
    setg(piece_.data(), piece_.data(), piece_.data() + count);
    return count == 0 ? traits_type::eof() : traits_type::to_int_type(piece_.front());
  }

private:
  static constexpr unsigned size = 1U << 16U;

  std::string name_;
  gzFile file_;
  std::array<char, size> piece_{};
};

} // namespace cliquary::cli
