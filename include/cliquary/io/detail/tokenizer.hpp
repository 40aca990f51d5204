// The fields of a text file as numbers.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/line_reader.hpp>
#include <cliquary/io/detail/numbers.hpp>
#include <cliquary/io/detail/text.hpp>

#include <cerrno>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <system_error>
#include <variant>

namespace cliquary::detail {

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

/// `what` names a field in an error.
class tokenizer : public line_reader {
public:
  using line_reader::line_reader;

  /// A whole number from 0 up.
  std::uint64_t count(std::string_view what) {
    std::uint64_t read = 0;
    return take_digits(read) ? read : unusual_count(what);
  }

  /// A finite number.
  file_number value(std::string_view what) { return parse(required_field(what), what); }

  /// A file may have decimal points or decimal commas, but not both.
  [[nodiscard]] file_number parse(std::string_view written, std::string_view what) {
    parsed_number parsed = parse_plain(written);
    parsed = parsed.value ? parsed : parse_plain(plain_spelling(written));
    if (!parsed.value) {
      fail(std::string(what) + " " + detail::quoted(written) +
           (parsed.too_large ? " would overflow a 64-bit integer" : " is not a finite number") +
           (!parsed.too_large && looks_numeric(written) ? "; write it without thousands separators"
                                                        : ""));
    }
    if (std::holds_alternative<double>(*parsed.value)) {
      check_decimal_mark(written, what);
    }
    return *parsed.value;
  }

  std::string_view required_field(std::string_view what) {
    const std::string_view text = field();
    if (text.empty()) {
      fail(std::string(what) + " is missing");
    }
    return text;
  }

  void expect_line_end() {
    while (!at_line_end()) {
      if (const std::string_view extra = field(); !extra.empty()) {
        fail("unexpected " + detail::quoted(extra) + " at the end of the line");
      }
    }
  }

  /// Refuses a file in which a mark was never seen to be the decimal one. Semicolons go with
  /// decimal commas, and all other separators with points.
  void check_numbers_are_plain() const {
    if (doubtful_line_ != 0 && !mark_is_decimal_) {
      fail_at(doubtful_line_, detail::quoted(doubtful_) +
                                  " may be a thousand times what it seems; write it "
                                  "without a thousands separator, or with one more decimal");
    }
  }

private:
  void check_decimal_mark(std::string_view written, std::string_view what) {
    const char mark = written.find(',') != std::string_view::npos ? ',' : '.';
    if (written.find(mark) == std::string_view::npos) {
      return;
    }
    if (mark_ != 0 && mark_ != mark) {
      fail(std::string(what) + " " + detail::quoted(written) +
           " has another decimal mark than line " + std::to_string(mark_line_) +
           "; write all numbers alike, without thousands separators");
    }
    mark_ = mark;
    mark_line_ = line();
    mark_is_decimal_ = mark_is_decimal_ || (mark == ',') == (separator() == ';') ||
                       !may_part_thousands(written, mark);
    if (!mark_is_decimal_ && doubtful_line_ == 0) {
      doubtful_ = written;
      doubtful_line_ = line();
    }
  }

  /// Data frames write whole numbers as 3.0.
  std::uint64_t unusual_count(std::string_view what) {
    std::string_view text = required_field(what);
    const std::string shown = detail::quoted(text);
    text.remove_suffix(text.size() > 2 && (text.ends_with(".0") || text.ends_with(",0")) ? 2 : 0);
    if (text.find_first_not_of("+-0123456789") == std::string_view::npos) {
      if (const auto whole = std::get<std::int64_t>(parse(text, what)); whole >= 0) {
        return static_cast<std::uint64_t>(whole);
      }
    }
    fail(std::string(what) + " " + shown + " is not a whole number of 0 or more");
  }

  char mark_ = 0;
  std::size_t mark_line_ = 0;
  bool mark_is_decimal_ = false;
  std::string doubtful_;
  std::size_t doubtful_line_ = 0;
};

} // namespace cliquary::detail
