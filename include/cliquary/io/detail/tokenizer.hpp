// Lines, fields and numbers of a text file, and errors that say where they arose.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/text_decoder.hpp>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <istream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::detail {

/// A number as it was written: an integer stays one.
using number = std::variant<std::int64_t, double>;

inline std::ifstream open_input(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw input_error(path.string() + ": this is a directory, not a file");
  }
  std::ifstream in(path, std::ios::binary);
  if (!in) {
    throw input_error(path.string() +
                      ": cannot open it: " + std::generic_category().message(errno));
  }
  return in;
}

/// A piece of a file for a message: short, and with nothing that a terminal would act on.
inline std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 40;
  constexpr std::string_view digits = "0123456789abcdef";
  std::string shown = "'";
  for (const char c : text.substr(0, longest)) {
    const auto byte = static_cast<unsigned char>(c);
    shown += byte >= ' ' && byte <= '~'
                 ? std::string{c}
                 : std::string{'\\', 'x', digits[byte / 16U], digits[byte % 16U]};
  }
  return shown + (text.size() > longest ? "...'" : "'");
}

/// Holds one piece of the file at a time. Lines end in LF, CR LF or CR; blanks part the fields.
class tokenizer {
public:
  tokenizer(std::istream& in, std::string name) : decoder_(in, std::move(name)) {}

  /// Goes to the next line that is not blank. False at the end of the file.
  bool next_line() {
    if (line_ != 0) {
      while (!is_line_end(*at_)) {
        ++at_;
      }
      skip_line_end();
    }
    for (;; skip_line_end()) {
      if (at_ == complete_ && !refill()) {
        return false;
      }
      ++line_;
      if (!at_line_end()) {
        return true;
      }
    }
  }

  /// The fields of the first lines that are not blank. Call it before any other reading.
  [[nodiscard]] std::vector<std::vector<std::string>> preview() {
    constexpr std::size_t most_lines = 200;
    std::vector<std::vector<std::string>> lines;
    if (at_ != complete_ || refill()) {
      for (; at_ != complete_ && lines.size() < most_lines; skip_line_end()) {
        lines.resize(lines.size() + (at_line_end() ? 0 : 1));
        while (!at_line_end()) {
          lines.back().emplace_back(field());
        }
      }
      at_ = buffer_.data();
    }
    return lines;
  }

  [[nodiscard]] bool at_line_end() {
    skip_blanks();
    return is_line_end(*at_);
  }

  /// The first character of the next field, or that which ends the line.
  [[nodiscard]] char peek() {
    skip_blanks();
    return *at_;
  }

  /// The next field, or an empty view at the end of the line.
  std::string_view field() {
    skip_blanks();
    const char* const first = at_;
    while (!ends_field(at_)) {
      ++at_;
    }
    return {first, at_};
  }

  /// Whether the rest of the line is three fields, the first two of them digits. Reads nothing.
  [[nodiscard]] bool at_triplet() {
    const char* const start = at_;
    const auto digits = [&] { return std::ranges::all_of(field(), is_digit); };
    const bool first = digits();
    const bool found = first && digits() && !field().empty() && at_line_end();
    at_ = start;
    return found;
  }

  /// A whole number from 0 up. `what` names it in an error.
  std::uint64_t count(std::string_view what) {
    skip_blanks();
    constexpr std::ptrdiff_t safe_digits = 18;
    const char* end = at_;
    std::uint64_t value = 0;
    for (; is_digit(*end); ++end) {
      value = 10 * value + static_cast<unsigned>(*end - '0');
    }
    if (end == at_ || end - at_ > safe_digits || !ends_field(end)) [[unlikely]] {
      return unusual_count(what);
    }
    at_ = end;
    return value;
  }

  /// A finite number.
  number value(std::string_view what) { return parse(required_field(what), what); }

  [[nodiscard]] number parse(std::string_view written, std::string_view what) const {
    const bool plus = written.size() > 1 && written[0] == '+' && written[1] != '-';
    const std::string_view text = written.substr(plus ? 1 : 0);
    const char* const first = &text.front();
    const char* const end = first + text.size();
    std::int64_t integer = 0;
    if (const auto parsed = std::from_chars(first, end, integer); parsed.ptr == end) {
      if (parsed.ec != std::errc{}) {
        fail(std::string(what) + " " + quoted(written) + " would overflow a 64-bit integer");
      }
      return integer;
    }
    double real = 0;
    const auto parsed = std::from_chars(first, end, real);
    if (parsed.ptr != end || parsed.ec != std::errc{} || !std::isfinite(real)) {
      const bool has_comma = text.find(',') != std::string_view::npos;
      fail(std::string(what) + " " + quoted(written) + " is not a finite number" +
           (has_comma ? "; write it with a decimal point and without separators" : ""));
    }
    return real;
  }

  void expect_line_end() {
    if (!at_line_end()) {
      fail("unexpected " + quoted(field()) + " at the end of the line");
    }
  }

  [[nodiscard]] std::size_t line() const { return line_; }

  /// `cause`, preceded by the file and a line.
  [[nodiscard]] std::string located(std::size_t line, const std::string& cause) const {
    return decoder_.name() + ": line " + std::to_string(std::max<std::size_t>(line, 1)) + ": " +
           cause;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw input_error(located(line_, cause));
  }

private:
  static bool is_digit(char c) { return c >= '0' && c <= '9'; }
  static bool is_line_end(char c) { return c == '\n' || c == '\r'; }

  /// The length of the blank at `at`, or 0. A no-break space is one, and so is the end-of-file mark
  /// of DOS. A line end always follows, so looking one byte ahead is safe.
  static int blank_length(const char* at) {
    if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\x1A') {
      return 1;
    }
    return *at == '\xC2' && at[1] == '\xA0' ? 2 : 0;
  }

  static bool ends_field(const char* at) { return is_line_end(*at) || blank_length(at) != 0; }

  void skip_blanks() {
    while (const int length = blank_length(at_)) {
      at_ += length;
    }
  }

  void skip_line_end() { at_ += at_[0] == '\r' && at_ + 1 != complete_ && at_[1] == '\n' ? 2 : 1; }

  std::string_view required_field(std::string_view what) {
    const std::string_view text = field();
    if (text.empty()) {
      fail(std::string(what) + " is missing");
    }
    return text;
  }

  std::uint64_t unusual_count(std::string_view what) {
    const std::string_view text = required_field(what);
    if (text.find_first_not_of("+-0123456789") == std::string_view::npos) {
      const number parsed = parse(text, what);
      if (const auto* whole = std::get_if<std::int64_t>(&parsed); whole != nullptr && *whole >= 0) {
        return static_cast<std::uint64_t>(*whole);
      }
    }
    fail(std::string(what) + " " + quoted(text) + " is not a whole number of 0 or more");
  }

  /// Reads on until the buffer holds a complete line. A CR at its very end may be half a line end.
  bool refill() {
    buffer_.erase(0, static_cast<std::size_t>(complete_ - buffer_.data()));
    std::size_t end = 0;
    while (end == 0) {
      const std::size_t searched = buffer_.empty() ? 0 : buffer_.size() - 1;
      if (!decoder_.append_to(buffer_)) {
        buffer_ += buffer_.empty() || is_line_end(buffer_.back()) ? "" : "\n";
        end = buffer_.size();
        break;
      }
      std::string_view fresh = std::string_view(buffer_).substr(searched);
      fresh.remove_suffix(fresh.ends_with('\r') ? 1 : 0);
      const std::size_t last = fresh.find_last_of("\r\n");
      end = last == std::string_view::npos ? 0 : searched + last + 1;
    }
    at_ = buffer_.data();
    complete_ = at_ + end;
    return end != 0;
  }

  text_decoder decoder_;
  std::string buffer_;
  const char* at_ = buffer_.data();
  const char* complete_ = buffer_.data(); // the end of the last complete line in the buffer
  std::size_t line_ = 0;
};

} // namespace cliquary::detail
