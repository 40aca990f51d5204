// The fields of a text file as numbers.
#pragma once

#include <cliquary/io/detail/cells.hpp>
#include <cliquary/io/detail/line_reader.hpp>
#include <cliquary/io/detail/numbers.hpp>
#include <cliquary/io/detail/phrase.hpp>
#include <cliquary/io/detail/text.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// `what` names a field in an error.
class tokenizer : public line_reader {
public:
  using line_reader::line_reader;

  /// A whole number from 0 up.
  std::uint64_t count(std::string_view what) {
    std::uint64_t read = 0;
    return take_digits(read) ? read : unusual_count(what);
  }

  /// Errors about a field now name this column, counted from 1, or with 0 none.
  void set_column(std::size_t column) { column_ = column; }
  [[nodiscard]] std::size_t column() const { return column_; }
  void set_column_names(std::vector<std::string> names) { column_names_ = std::move(names); }

  /// For a message, counted from 1.
  [[nodiscard]] std::string shown_column(std::size_t column) const {
    return column <= column_names_.size() && !column_names_[column - 1].empty()
               ? phrase{"column ", column, " (", detail::quoted(column_names_[column - 1]), ")"}
                     .text
               : phrase{"column ", column}.text;
  }

  [[noreturn]] void fail_in_column(const phrase& cause, std::string_view advice = {}) const {
    fail({cause.text, column_ == 0 ? "" : ", in " + shown_column(column_), advice});
  }

  /// A finite number.
  file_number value(std::string_view what) {
    std::uint64_t read = 0;
    return take_digits(read) ? file_number(static_cast<std::int64_t>(read))
                             : parse(required_field(what), what);
  }

  /// A file may have decimal points or decimal commas, but not both, and one sign of a currency.
  [[nodiscard]] file_number parse(std::string_view written, std::string_view what) {
    parsed_number parsed = parse_plain(written);
    if (!parsed.value) {
      return unusual_value(written, what);
    }
    if (parsed.value.is_real()) {
      check_decimal_mark(written, what);
    }
    return parsed.value;
  }

  /// The same, with 1 for true and 0 for false.
  [[nodiscard]] file_number parse_cell(std::string_view written, std::string_view what) {
    if (!written.empty() && is_letter(written[0]) && is_boolean(written)) {
      return file_number(std::int64_t{lower_case(written[0]) == 't' ? 1 : 0});
    }
    return parse(written, what);
  }

  /// The sign that was dropped from some numbers.
  [[nodiscard]] std::string_view currency() const { return currency_; }

  std::string_view required_field(std::string_view what) {
    const std::string_view text = field();
    if (text.empty()) {
      fail_in_column({what, " is missing"});
    }
    return text;
  }

  void expect_line_end() {
    while (!at_data_end()) {
      column_ += column_ == 0 ? 0 : 1;
      if (const std::string_view extra = field(); !extra.empty()) {
        fail_in_column({"unexpected ", detail::quoted(extra), " at the end of the line"});
      }
    }
    column_ = 0;
  }

  /// Refuses a file in which a mark was never seen to be the decimal one. Semicolons go with
  /// decimal commas, and all other separators with points.
  void check_numbers_are_plain() const {
    if (doubtful_line_ != 0 && !mark_is_decimal_) {
      fail_at(doubtful_line_, {detail::quoted(doubtful_),
                               " may be a thousand times what it seems; write it without a "
                               "thousands separator, or with one more decimal"});
    }
  }

private:
  file_number unusual_value(std::string_view written, std::string_view what) {
    std::string bare(written);
    if (const std::string_view sign = currency_of(written);
        !sign.empty() && (currency_.empty() || currency_ == sign)) {
      currency_ = sign;
      bare = std::string(trimmed(bare.erase(bare.find(sign), sign.size()), " \xC2\xA0"));
    }
    const parsed_number parsed = parse_written(plain_spelling(bare));
    if (written.empty()) {
      fail_in_column({what, " is missing"});
    }
    if (!parsed.value) {
      fail_in_column(
          {what, " ", detail::quoted(written),
           parsed.too_large ? " would overflow a 64-bit integer" : " is not a finite number"},
          !parsed.too_large && looks_numeric(bare) ? "; write it without thousands separators"
                                                   : "");
    }
    if (parsed.value.is_real()) {
      check_decimal_mark(bare, what);
    }
    return parsed.value;
  }

  void check_decimal_mark(std::string_view written, std::string_view what) {
    const char mark = written.find(',') != std::string_view::npos ? ',' : '.';
    if (written.find(mark) == std::string_view::npos) {
      return;
    }
    if (mark_ != 0 && mark_ != mark) {
      fail_in_column(
          {what, " ", detail::quoted(written), " has another decimal mark than line ", mark_line_},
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
      if (const std::int64_t whole = parse(text, what).bits; whole >= 0) {
        return static_cast<std::uint64_t>(whole);
      }
    }
    fail_in_column({what, " ", shown, " is not a whole number of 0 or more"});
  }

  std::size_t column_ = 0;
  std::vector<std::string> column_names_;
  std::string_view currency_;
  char mark_ = 0;
  std::size_t mark_line_ = 0;
  bool mark_is_decimal_ = false;
  std::string doubtful_;
  std::size_t doubtful_line_ = 0;
};

} // namespace cliquary::detail
