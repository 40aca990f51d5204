#include "gzip_buffer.hpp"

#include <cliquary/core/error.hpp>

#include <algorithm>
#include <cerrno>
#include <new>
#include <system_error>
#include <utility>

namespace cliquary::cli {

gzip_buffer::gzip_buffer(const std::string& path, std::string name)
    : name_(std::move(name)),
      file_(path == "-" ? stdin : std::fopen(path.c_str(), "rb"),
            [](std::FILE* file) { return file == stdin ? 0 : std::fclose(file); }) {
  if (file_ == nullptr) {
    refuse("cannot open it: " + std::generic_category().message(errno));
  }
  constexpr int gzip_only = 16 + MAX_WBITS;
  packed_ = at_member();
  if (packed_ && inflateInit2(&stream_, gzip_only) != Z_OK) {
    throw std::bad_alloc();
  }
}

gzip_buffer::~gzip_buffer() {
  if (packed_) {
    inflateEnd(&stream_);
  }
}

gzip_buffer::int_type gzip_buffer::underflow() {
  char* const first = packed_ ? unpacked_.data() : read_.data();
  const std::size_t count = packed_ ? unpack() : has(1) ? std::exchange(stream_.avail_in, 0) : 0;
  setg(first, first, first + count);
  return count == 0 ? traits_type::eof() : traits_type::to_int_type(*first);
}

void gzip_buffer::refuse(const std::string& cause) const {
  throw input_error(name_ + ": " + cause);
}

bool gzip_buffer::has(std::size_t count) {
  const std::size_t left = stream_.avail_in;
  if (left < count && std::feof(file_.get()) == 0) {
    std::copy_n(stream_.next_in, left, reinterpret_cast<Bytef*>(read_.data()));
    const std::size_t added = std::fread(read_.data() + left, 1, size - left, file_.get());
    if (std::ferror(file_.get()) != 0) {
      refuse("cannot read it: " + std::generic_category().message(errno));
    }
    stream_.next_in = reinterpret_cast<Bytef*>(read_.data());
    stream_.avail_in = static_cast<uInt>(left + added);
  }
  return stream_.avail_in >= count;
}

bool gzip_buffer::at_member() {
  return has(2) && stream_.next_in[0] == 0x1F && stream_.next_in[1] == 0x8B;
}

bool gzip_buffer::begin_next_member() {
  if (at_member()) {
    inflateReset(&stream_);
    return true;
  }
  for (; has(1); ++stream_.next_in, --stream_.avail_in) {
    if (*stream_.next_in != 0) {
      refuse("the gzip data is followed by something else, or a later part of it is damaged");
    }
  }
  return false;
}

std::size_t gzip_buffer::unpack() {
  stream_.next_out = reinterpret_cast<Bytef*>(unpacked_.data());
  stream_.avail_out = size;
  while (stream_.avail_out == size && (in_member_ || begin_next_member())) {
    if (!has(1)) {
      refuse("the gzip data is truncated");
    }
    const int code = inflate(&stream_, Z_NO_FLUSH);
    if (code == Z_MEM_ERROR) {
      throw std::bad_alloc();
    }
    if (code != Z_OK && code != Z_STREAM_END) {
      refuse("the gzip data is damaged");
    }
    in_member_ = code == Z_OK;
  }
  return size - stream_.avail_out;
}

} // namespace cliquary::cli
