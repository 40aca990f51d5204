// What all files share: comments, a header with counts, limits, and the account of the reading.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/cells.hpp>
#include <cliquary/io/detail/phrase.hpp>
#include <cliquary/io/detail/tokenizer.hpp>
#include <cliquary/io/input_account.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// What the rows of a table are like, to tell one that starts with # from a comment.
struct row_shape {
  std::size_t first_line = 0; ///< Of those without such a mark.
  std::size_t least = 0;      ///< Fields in a row.
  std::size_t most = 0;       ///< It is 0 where the file is no table.
  std::vector<bool> numeric{};

  [[nodiscard]] bool fits(const sample_line& line) const {
    if (most == 0 || line.size() < least || line.size() > most) {
      return false;
    }
    if (line[0] == "#" || line[1].starts_with(line[0].substr(0, 1))) {
      return true;
    }
    for (std::size_t column = 1; column < std::min(line.size(), numeric.size()); ++column) {
      if (numeric[column] && is_word(line[column])) {
        return false;
      }
    }
    // Among numbers, #12 is a row that was commented out, and #word on top is a remark.
    return numeric.empty() || !numeric[0] ||
           (line.number > first_line && !looks_numeric(after(line[0], "#%")) && line.size() > 1);
  }
};

class graph_text : public tokenizer {
public:
  graph_text(std::istream& in, std::string name, const read_options& settings)
      : tokenizer(in, std::move(name), settings.max_bytes), settings_(settings) {}

  [[nodiscard]] const read_options& settings() const { return settings_; }
  [[nodiscard]] bool has_header() const { return header_line_ != 0; }
  [[nodiscard]] std::size_t header_line() const { return header_line_; }

  /// Whether no option has said how to take the file, so that signs of a mistake are refused.
  [[nodiscard]] bool guessing() const {
    return settings_.format == file_format::automatic && settings_.columns.empty();
  }

  void set_row_shape(row_shape shape) { shape_ = std::move(shape); }

  /// `line` has the fields, which only a doubtful mark needs.
  [[nodiscard]] bool is_comment(line_mark start, const sample_line& line) const {
    return start != line_mark::none &&
           settings_.comments.value_or(start == line_mark::comment || !shape_.fits(line));
  }

  /// Whether this line is a comment, which is then counted.
  bool skips_comment() {
    marked_row_ = at_comment();
    if (marked_row_) [[unlikely]] {
      const line_mark start = mark();
      const bool doubtful = start == line_mark::doubtful && shape_.most != 0;
      if (is_comment(start, doubtful ? fields_ahead(shape_.most + 1) : sample_line{})) {
        count_comment();
        return true;
      }
      if (doubtful && !settings_.comments) {
        warn_once(warned_of_marks_, line(),
                  "a line that starts with # or % is read as data (option comments skips it)");
      }
    }
    return false;
  }

  /// Whether this line of data starts with # or %, and no option has said that it is data.
  [[nodiscard]] bool at_doubtful_row() const { return marked_row_ && !settings_.comments; }

  void count_comment() { ++comments_; }

  /// Goes to the next line that is neither blank nor a comment. False at the end of the file.
  bool next_data_line() {
    while (next_line()) {
      if (!skips_comment()) {
        return true;
      }
    }
    return false;
  }

  /// Goes to the first line of data, which must start with a number. `form` shows it in an error.
  void find_header(std::string_view form) {
    if (!next_data_line()) {
      fail({"the file has no line '", form, "'"});
    }
    if (const sample_line first = fields_ahead(1); !looks_numeric(first[0])) {
      fail({"expected the line '", form, "', but it starts with ", detail::quoted(first[0])});
    }
  }

  void check_size(std::uint64_t count, const char* noun = "vertices") const {
    constexpr std::size_t usual_limit = 200'000'000;
    const std::size_t limit =
        std::min<std::size_t>(settings_.max_vertices.value_or(usual_limit), INT32_MAX - 1);
    if (count > limit) {
      fail({count, " ", noun, " are past the limit of ", limit, " (option max-vertices)"});
    }
  }

  /// Counts so many records like lines, for a format that has them all on one.
  void earn(std::size_t records) { records_ += records; }

  /// At the end of the file. It keeps a short one from taking much memory by its header alone.
  void check_size_is_earned(std::size_t count) const {
    constexpr std::size_t free_vertices = 4'000'000;
    if (!settings_.max_vertices && count > free_vertices + 2 * (line() + records_)) {
      fail_at(header_line_, {"the header's ", count, " is past the limit for a file of ", line(),
                             " lines (option max-vertices raises it)"});
    }
  }

  /// Takes the current line for the header.
  void declare(std::uint64_t vertices, std::uint64_t edges) {
    check_size(vertices);
    header_line_ = line();
    vertices_ = vertices;
    declared_edges_ = edges;
  }

  /// Which graph or problem of the file to read, counted from 0.
  [[nodiscard]] std::size_t wanted_instance() const { return settings_.instance.value_or(1) - 1; }

  /// The same, once it is known how many there are.
  std::size_t choose_instance(std::size_t count) {
    if (count > 1 && !settings_.instance) {
      fail({"the file has ", count, " instances (option instance picks one, as in --instance 1)"});
    }
    if (!std::exchange(has_instance_, true) && wanted_instance() >= count) {
      fail({"there is no instance ", wanted_instance() + 1, ": the file has ", count});
    }
    if (count > 1) {
      note({"instance ", wanted_instance() + 1, " of ", count,
            " is read, and the others are skipped"});
    }
    return wanted_instance();
  }

  /// What the options put in the place of a missing weight, if anything.
  file_number stand_in() {
    if (!stand_in_ && !settings_.missing_weight.empty()) {
      stand_in_ = parse_written(settings_.missing_weight).value;
      if (!stand_in_) {
        throw argument_error("option missing-weight: " + detail::quoted(settings_.missing_weight) +
                             " is not a finite number");
      }
      note({"a missing weight is read as ", stand_in_.shown()});
    }
    return stand_in_;
  }

  /// The next field as a number or a boolean. If it is missing, the options may have one.
  file_number weight(std::string_view what) {
    std::uint64_t read = 0;
    if (take_digits(read)) {
      return file_number(static_cast<std::int64_t>(read));
    }
    const std::string_view written = field();
    if (!settings_.missing_weight.empty() && kind_of(written) == cell_kind::missing) {
      return stand_in();
    }
    return parse_cell(written, what);
  }

  /// A label that is no UTF-8 is taken to be in the code page of western Windows.
  std::string as_utf8(std::string_view label) {
    if (is_utf8(label)) {
      return std::string(label);
    }
    warn_once(warned_of_code_page_, line(), "the text is not UTF-8, and is read as Windows-1252");
    return from_windows_1252(label);
  }

  /// The vertex with an id from 1 up.
  [[nodiscard]] vertex vertex_from_one(std::uint64_t id, const char* format) const {
    if (id - 1 >= vertices_) [[unlikely]] {
      refuse_vertex(id, format);
    }
    return id - 1;
  }

  [[nodiscard]] vertex vertex_from_zero(std::uint64_t id, const char* noun,
                                        const char* format) const {
    if (id >= vertices_) [[unlikely]] {
      fail({noun, " ", id, " of ", vertices_, " is out of range: ", format, " counts ", noun,
            "s from 0"});
    }
    return id;
  }

  void count_edge_line() { ++edge_lines_; }

  /// Real files count each edge once or twice, in the header or in the list. `noun` is what the
  /// header counts.
  void check_edge_count(std::size_t distinct, const char* noun = "edges",
                        bool may_be_doubled = true) {
    if (edge_lines_ == declared_edges_ || distinct == declared_edges_) {
      return;
    }
    const phrase counts{"the header says ",    declared_edges_, " ", noun,
                        ", but the file has ", edge_lines_};
    if (may_be_doubled && 2 * edge_lines_ == declared_edges_) {
      warn(header_line_, {counts.text, "; taking it that the header counts both directions"});
    } else if (edge_lines_ > declared_edges_) {
      warn(header_line_, counts);
    } else {
      truncated(counts);
    }
  }

  /// For a format whose header counts just its lines.
  void check_entry_count(std::size_t distinct) { check_edge_count(distinct, "entries", false); }

  /// Refuses a file that lacks some of its data, unless the options allow that.
  void truncated(const phrase& evidence) {
    if (!settings_.allow_truncated) {
      fail({evidence.text, ": it may be truncated (option allow-truncated reads it anyway)"});
    }
    warn(header_line_, evidence);
  }

  void warn_once(bool& warned, std::size_t about_line, const char* cause) {
    if (!std::exchange(warned, true)) {
      warn(about_line, cause);
    }
  }

  void skip_loop(std::size_t at) {
    ++loops_;
    warn_once(warned_of_loops_, at, "loops are ignored");
  }

  void warn(std::size_t about_line, const phrase& cause) {
    account.warnings.push_back(located(about_line, cause));
    if (settings_.warn) {
      settings_.warn(account.warnings.back());
    }
  }

  /// The account has each note once, and no more than a person would read.
  void note(const phrase& what) {
    constexpr std::size_t most_notes = 100;
    for (const std::string& known : account.notes) {
      if (known == what.text) {
        return;
      }
    }
    if (account.notes.size() <= most_notes) {
      account.notes.push_back(account.notes.size() < most_notes ? what.text
                                                                : "further notes are left out");
    }
  }

  void tally(std::string_view of, std::size_t count) { account.counts.push_back({of, count}); }

  void tally_if_any(std::string_view of, std::size_t count) {
    if (count != 0) {
      tally(of, count);
    }
  }

  /// Of the columns from `first` to `last`, counted from 1.
  void describe(std::size_t first, std::size_t last, std::string_view role,
                std::string_view name = {}) {
    if (first <= last) {
      account.columns.push_back({input_column::place::table, first, last, as_utf8(name), role});
    }
  }

  /// Makes the checks that need the whole file.
  [[nodiscard]] input_account finish_account() {
    check_numbers_are_plain();
    if (!has_instance_) {
      choose_instance(1);
    }
    if (!currency().empty()) {
      note("the sign of a currency is dropped from the numbers");
    }
    tally_if_any("loops skipped", loops_);
    tally_if_any("comments", comments_);
    tally_if_any("empty rows", empty_rows());
    return std::move(account);
  }

  input_account account;

private:
  [[noreturn]] void refuse_vertex(std::uint64_t id, const char* format) const {
    fail(id == 0 ? phrase{"vertex 0: ", format, " counts vertices from 1"}
                 : phrase{"vertex ", id, " of ", vertices_, " is out of range"});
  }

  const read_options& settings_;
  std::size_t header_line_ = 0;
  std::uint64_t vertices_ = 0;
  std::uint64_t declared_edges_ = 0;
  std::uint64_t edge_lines_ = 0;
  std::size_t records_ = 0;
  std::size_t comments_ = 0;
  std::size_t loops_ = 0;
  row_shape shape_;
  file_number stand_in_;
  bool marked_row_ = false;
  bool has_instance_ = false;
  bool warned_of_marks_ = false;
  bool warned_of_loops_ = false;
  bool warned_of_code_page_ = false;
};

} // namespace cliquary::detail
