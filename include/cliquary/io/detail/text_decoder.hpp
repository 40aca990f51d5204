// Turns the bytes of a text file into UTF-8, by what the file itself marks.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/foreign_formats.hpp>
#include <cliquary/io/detail/text.hpp>

#include <cstddef>
#include <cstdint>
#include <istream>
#include <string>
#include <string_view>
#include <utility>

namespace cliquary::detail {

/// Reads UTF-8 and single-byte encodings as they are. Knows UTF-16 and UTF-32 by a byte-order mark,
/// or by the zero bytes of a first character in ASCII.
class text_decoder {
public:
  text_decoder(std::istream& in, std::string name) : in_(in), name_(std::move(name)) {}

  [[nodiscard]] const std::string& name() const { return name_; }

  /// Whether the whole stream has been read.
  [[nodiscard]] bool drained() const { return in_.eof(); }

  /// Appends the next piece of text. False at the end of the file.
  bool append_to(std::string& text) {
    if (unit_ == 1) {
      return read_into(text);
    }
    const bool more = read_into(raw_);
    if (unit_ == 0) {
      detect();
    }
    const std::size_t whole = raw_.size() - raw_.size() % unit_;
    if (unit_ == 1) {
      text += raw_;
    } else {
      for (std::size_t at = 0; at < whole; at += unit_) {
        append_unit(text, unit_at(at));
      }
    }
    raw_.erase(0, whole);
    if (drained() && !raw_.empty()) {
      throw input_error(name_ + ": the file ends in the middle of a character");
    }
    return more;
  }

private:
  static constexpr std::size_t piece_size = std::size_t{1} << 16U;

  bool read_into(std::string& bytes) {
    const std::size_t before = bytes.size();
    bytes.resize(before + piece_size);
    in_.read(bytes.data() + before, piece_size);
    if (in_.bad()) {
      throw input_error(name_ + ": reading failed");
    }
    bytes.resize(before + static_cast<std::size_t>(in_.gcount()));
    return bytes.size() > before;
  }

  void detect() {
    using namespace std::string_view_literals;
    const auto strip = [&](std::string_view mark) {
      const bool found = raw_.starts_with(mark);
      raw_.erase(0, found ? mark.size() : 0);
      return found;
    };
    const auto zero_at = [&](std::size_t i) { return i < raw_.size() && raw_[i] == '\0'; };
    if (const std::string_view foreign = foreign_binary(raw_); !foreign.empty()) {
      throw input_error(name_ + ": " + std::string(foreign));
    }
    if (strip("\xFF\xFE\0\0"sv)) {
      unit_ = 4;
    } else if (strip("\0\0\xFE\xFF"sv)) {
      unit_ = 4;
      big_endian_ = true;
    } else if (strip("\xFF\xFE") || (!zero_at(0) && zero_at(1) && zero_at(3))) {
      unit_ = 2;
    } else if (strip("\xFE\xFF") || (zero_at(0) && !zero_at(1) && zero_at(2))) {
      unit_ = 2;
      big_endian_ = true;
    } else {
      strip("\xEF\xBB\xBF");
      unit_ = 1;
    }
  }

  [[nodiscard]] std::uint32_t unit_at(std::size_t at) const {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < unit_; ++i) {
      value =
          value << 8U | static_cast<unsigned char>(raw_[at + (big_endian_ ? i : unit_ - 1 - i)]);
    }
    return value;
  }

  void append_unit(std::string& text, std::uint32_t code) {
    if (code >= 0xD800 && code < 0xDC00) {
      high_surrogate_ = code - 0xD800;
      return;
    }
    if (code >= 0xDC00 && code < 0xE000) {
      code = 0x10000 + (high_surrogate_ << 10U) + (code - 0xDC00);
    }
    append_utf8(text, code);
  }

  std::istream& in_;
  std::string name_;
  std::string raw_;
  std::size_t unit_ = 0; // bytes in a code unit; 0 until the first piece is read
  bool big_endian_ = false;
  std::uint32_t high_surrogate_ = 0;
};

} // namespace cliquary::detail
