// Lines and fields of a text file, and errors that say where they arose.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/brackets.hpp>
#include <cliquary/io/detail/cells.hpp>
#include <cliquary/io/detail/phrase.hpp>
#include <cliquary/io/detail/text.hpp>
#include <cliquary/io/detail/text_decoder.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// What the start of a line says of it.
enum class line_mark : std::uint8_t {
  none,
  comment,  ///< A # or % and then a blank.
  doubtful, ///< A # or % and then more, which may be a label.
};

struct sample_line {
  std::size_t number = 0;
  std::vector<std::string> fields{};
  line_mark mark = line_mark::none;

  [[nodiscard]] std::size_t size() const { return fields.size(); }

  /// Empty past the last field.
  [[gnu::noinline]] std::string_view operator[](std::size_t column) const {
    return column < fields.size() ? std::string_view(fields[column]) : std::string_view();
  }
};

/// The first lines of a file that are not empty.
struct sample {
  std::vector<sample_line> lines{};
  bool whole = false; ///< The file has no others.
};

/// Holds one piece of the file at a time. Lines end in LF, CR LF or CR. Blanks part the fields,
/// unless a separator is set; then they only pad them. A field may be in double quotes, and
/// nothing parts it within brackets.
class line_reader {
public:
  static constexpr char blanks = ' ';

  line_reader(std::istream& in, std::string name, std::size_t most_bytes)
      : decoder_(in, std::move(name)), most_bytes_(most_bytes) {}
  line_reader(const line_reader&) = delete;
  line_reader& operator=(const line_reader&) = delete;
  ~line_reader() = default;

  [[nodiscard]] char separator() const { return separator_; }
  void set_separator(char separator) { separator_ = separator; }

  /// Makes `next_line` pass over the lines up to this one.
  void skip_through(std::size_t line) { skipped_ = line; }

  /// Goes to the next line that has a field. False at the end of the file.
  bool next_line() {
    while (next_any_line()) {
      if (line_ > skipped_ && !at_line_end()) {
        return true;
      }
      empty_rows_ += line_ > skipped_ && !previewing_ && !is_line_end(*at_) ? 1U : 0U;
    }
    return false;
  }

  /// How many lines had separators and nothing else.
  [[nodiscard]] std::size_t empty_rows() const { return empty_rows_; }

  /// The first piece of the file. This and the next three calls come before any line is read.
  [[nodiscard]] std::string_view start() {
    if (buffer_.empty()) {
      decoder_.append_to(buffer_);
      at_ = complete_ = buffer_.data();
    }
    return buffer_;
  }

  /// Takes all the text, for a parser that does not go by lines.
  [[nodiscard]] std::string take_text() {
    do {
      check_bytes("the file");
    } while (decoder_.append_to(buffer_));
    std::string text = std::move(buffer_);
    put_text({});
    return text;
  }

  /// Reads this in place of what `take_text` took.
  void put_text(std::string text) {
    buffer_ = std::move(text);
    at_ = complete_ = buffer_.data();
    unclosed_line_ = 0;
  }

  /// Reads nothing.
  [[nodiscard]] sample preview(std::size_t most_lines) {
    constexpr std::size_t most_fields = std::size_t{1} << 20U; // It bounds the memory.
    sample first;
    previewing_ = at_ != complete_ || fill_for_preview();
    std::size_t count = 0;
    while (previewing_ && first.lines.size() < most_lines && count < most_fields && next_line()) {
      first.lines.push_back({line_, {}, mark()});
      auto& fields = first.lines.back().fields;
      for (; (fields.empty() || !at_data_end()) && fields.size() < most_fields; ++count) {
        fields.emplace_back(field());
      }
    }
    first.whole =
        at_ == complete_ && complete_ == buffer_.data() + buffer_.size() && decoder_.drained();
    previewing_ = false;
    at_ = buffer_.data();
    line_ = 0;
    return first;
  }

  /// Whether only empty fields are left.
  [[nodiscard]] bool at_line_end() {
    skip_blanks();
    const char* ahead = at_;
    if (separator_ != blanks) {
      while (*ahead == separator_ || blank_length(ahead) != 0 ||
             (ahead[0] == '"' && ahead[1] == '"' && ahead[2] != '"')) {
        ahead += *ahead == '"' ? 2 : std::max(1, blank_length(ahead));
      }
    }
    return is_line_end(*ahead);
  }

  [[nodiscard]] bool at_comment() {
    skip_blanks();
    return *at_ == '#' || *at_ == '%';
  }

  /// The same, or a comment follows the fields of a line that blanks part.
  [[nodiscard]] bool at_data_end() {
    return at_line_end() || (separator_ == blanks && at_[0] == '#' && at_[1] == ' ');
  }

  /// Of a line of which nothing is read yet.
  [[nodiscard]] line_mark mark() {
    if (!at_comment() || is_spreadsheet_error(rest_of_line())) {
      return line_mark::none;
    }
    const char* next = at_;
    while (*next == '#' || *next == '%') {
      ++next;
    }
    return is_line_end(*next) || blank_length(next) != 0 ? line_mark::comment : line_mark::doubtful;
  }

  /// As it is written. Reads nothing.
  [[nodiscard]] std::string_view rest_of_line() const {
    const char* end = at_;
    while (!is_line_end(*end)) {
      ++end;
    }
    return {at_, end};
  }

  /// The next field, valid until the one after. It is empty at the end of the line.
  std::string_view field() {
    skip_blanks();
    if (*at_ == '"' && (separator_ != blanks || closes_on_this_line())) {
      return quoted_field();
    }
    const char* const first = at_;
    const char* last = at_;
    while (!is_line_end(*at_) && *at_ != separator_) {
      const int blank =
          static_cast<unsigned char>(*at_) - 1U < ' ' || *at_ == '\xC2' ? blank_length(at_) : 0;
      if (blank != 0 && separator_ == blanks) {
        break;
      }
      if (is_opener(*at_) && (at_ == first || at_ != last)) [[unlikely]] {
        skip_group();
      }
      at_ += std::max(blank, 1);
      last = blank == 0 ? at_ : last;
    }
    at_ += *at_ == separator_ ? 1 : 0;
    return {first, last};
  }

  /// Takes the next field if it is up to 18 digits, which is the usual case and a quick one.
  bool take_digits(std::uint64_t& value) {
    constexpr std::ptrdiff_t safe_digits = 18;
    const char* end = at_;
    std::uint64_t read = 0;
    for (; is_digit(*end); ++end) {
      read = 10 * read + static_cast<unsigned>(*end - '0');
    }
    const bool parted = *end == separator_ || (*end == '\t' && separator_ == blanks);
    if (end == at_ || end - at_ > safe_digits || !(parted || is_line_end(*end))) {
      return false;
    }
    at_ = end + (parted ? 1 : 0);
    value = read;
    return true;
  }

  /// The same, but not if a needless 0 leads, which makes the digits a name.
  bool take_id(std::uint64_t& value) {
    return (at_[0] != '0' || !is_digit(at_[1])) && take_digits(value);
  }

  /// Goes on to the next line if that is just `tag`, and two numbers after single blanks.
  bool take_tagged_pair(char tag, std::uint64_t& first, std::uint64_t& second) {
    const char* const start = at_;
    at_ += *at_ == '\r' && at_ + 1 != complete_ ? 1 : 0;
    if (*at_ == '\n' && at_ + 1 != complete_ && at_[1] == tag && at_[2] == separator_) {
      at_ += 3;
      if (take_digits(first) && take_digits(second) && is_line_end(*at_)) {
        ++line_;
        return true;
      }
    }
    at_ = start;
    return false;
  }

  /// At most so many of the fields that are left on this line. Reads nothing.
  [[nodiscard]] sample_line fields_ahead(std::size_t most) {
    const char* const before = at_;
    sample_line ahead{line_};
    previewing_ = true;
    while (!at_line_end() && ahead.size() < most) {
      ahead.fields.emplace_back(field());
    }
    previewing_ = false;
    at_ = before;
    line_ = ahead.number;
    return ahead;
  }

  /// All bytes after this line.
  [[nodiscard]] std::string rest_of_file() {
    finish_line();
    std::string rest(at_, std::as_const(buffer_).data() + buffer_.size() -
                              (padded_ && at_ != complete_ ? 1 : 0));
    while (decoder_.append_to(rest)) {
    }
    return rest;
  }

  [[nodiscard]] std::size_t line() const { return line_; }

  /// For a parser that has taken the text, or is done with it.
  void set_line(std::size_t line) { line_ = line; }

  [[nodiscard]] const std::string& name() const { return decoder_.name(); }

  /// `cause`, preceded by the file and a line.
  [[nodiscard]] std::string located(std::size_t line, const phrase& cause) const {
    return phrase{name(), ": line ", std::max<std::size_t>(line, 1), ": ", cause.text}.text;
  }

  [[noreturn]] void fail(const phrase& cause) const { fail_at(line_, cause); }
  [[noreturn]] void fail_at(std::size_t line, const phrase& cause) const {
    throw input_error(located(line, cause));
  }

private:
  static bool is_line_end(char c) { return c == '\n' || c == '\r'; }

  /// The length of the blank at `at`, or 0. A no-break space is one, and so is the end-of-file mark
  /// of DOS. A line end always follows, so looking one byte ahead is safe.
  [[nodiscard]] int blank_length(const char* at) const {
    if (*at == ' ' || (*at == '\t' && separator_ != '\t') || *at == '\f' || *at == '\x1A') {
      return 1;
    }
    return *at == '\xC2' && at[1] == '\xA0' ? 2 : 0;
  }

  void skip_blanks() {
    while (const int length = blank_length(at_)) {
      at_ += length;
    }
  }

  void finish_line() {
    while (!is_line_end(*at_)) {
      ++at_;
    }
    at_ += at_[0] == '\r' && at_ + 1 != complete_ && at_[1] == '\n' ? 2 : 1;
  }

  bool next_any_line() {
    if (line_ != 0 && at_ != complete_) {
      finish_line();
    }
    if (at_ == complete_ && (previewing_ || !refill())) {
      return false;
    }
    ++line_;
    return true;
  }

  [[nodiscard]] bool closes_on_this_line() const {
    const char* ahead = at_ + 1;
    while (!is_line_end(*ahead) && (*ahead != '"' || ahead[1] == '"')) {
      ahead += *ahead == '"' ? 2 : 1;
    }
    return *ahead == '"' && (is_line_end(ahead[1]) || blank_length(ahead + 1) != 0);
  }

  /// Goes to the bracket that closes this one, if the line has it. After one that is never closed,
  /// the rest of the line is not searched again.
  void skip_group() {
    if (at_[1] != ' ' && (line_ != unclosed_line_ || at_ < unclosed_)) {
      if (const std::size_t length = group_length({at_, complete_}); length != 0) {
        at_ += length - 1;
      } else {
        unclosed_line_ = line_;
        unclosed_ = at_;
      }
    }
  }

  /// It may run over several lines.
  std::string_view quoted_field() {
    const std::size_t opened = line_;
    unquoted_.clear();
    for (++at_; *at_ != '"' || at_[1] == '"';) {
      if (!is_line_end(*at_)) {
        unquoted_ += *at_;
        at_ += *at_ == '"' ? 2 : 1;
      } else if (previewing_ && at_ + 2 >= complete_) {
        return unquoted_;
      } else if (next_any_line()) {
        unquoted_ += '\n';
      } else {
        fail_at(opened, "a quote is opened and never closed");
      }
    }
    ++at_;
    skip_blanks();
    if (separator_ != blanks && !is_line_end(*at_) && *at_++ != separator_) {
      if (!previewing_) {
        fail("a field goes on after its closing quote; a quote within quotes is written twice");
      }
      while (!is_line_end(*at_)) { // This separator is likely not the file's.
        ++at_;
      }
    }
    return unquoted_;
  }

  void check_bytes(const char* what) const {
    if (buffer_.size() > most_bytes_) {
      fail_at(line_ + 1,
              {what, " is past the limit of ", most_bytes_, " bytes (option max-bytes)"});
    }
  }

  /// A few lines of a wide table may take many pieces.
  bool fill_for_preview() {
    constexpr std::size_t enough_lines = 8;
    constexpr std::size_t enough_bytes = std::size_t{1} << 22U;
    std::size_t lines = 0;
    std::size_t counted = 0;
    do {
      for (; counted < buffer_.size() && lines < 2 * enough_lines; ++counted) {
        lines += is_line_end(buffer_[counted]) ? 1U : 0U;
      }
      if (lines == 0) {
        check_bytes("the line");
      }
    } while (lines < 2 * enough_lines && buffer_.size() < enough_bytes &&
             decoder_.append_to(buffer_));
    complete_ = buffer_.data();
    return refill();
  }

  /// Reads on until the buffer holds a complete line. A CR at its very end may be half a line end.
  bool refill() {
    buffer_.erase(0, static_cast<std::size_t>(complete_ - buffer_.data()));
    std::size_t end = 0;
    while (end == 0) {
      const std::size_t searched = buffer_.empty() ? 0 : buffer_.size() - 1;
      if (!decoder_.append_to(buffer_) || decoder_.drained()) {
        padded_ = !buffer_.empty() && !is_line_end(buffer_.back());
        buffer_ += padded_ ? "\n" : "";
        end = buffer_.size();
        break;
      }
      std::string_view fresh = std::string_view(buffer_).substr(searched);
      fresh.remove_suffix(fresh.ends_with('\r') ? 1 : 0);
      const std::size_t last = fresh.find_last_of("\r\n");
      end = last == std::string_view::npos ? 0 : searched + last + 1;
      if (end == 0) {
        check_bytes("the line");
      }
    }
    at_ = buffer_.data();
    complete_ = at_ + end;
    return end != 0;
  }

  text_decoder decoder_;
  std::size_t most_bytes_;
  std::string buffer_;
  const char* at_ = buffer_.data();
  const char* complete_ = buffer_.data(); // the end of the last complete line in the buffer
  bool padded_ = false;                   // with a line end that the file lacks
  bool previewing_ = false;
  char separator_ = blanks;
  std::string unquoted_;
  std::size_t line_ = 0;
  std::size_t skipped_ = 0;
  std::size_t empty_rows_ = 0;
  std::size_t unclosed_line_ = 0;
  const char* unclosed_ = nullptr;
};

} // namespace cliquary::detail
