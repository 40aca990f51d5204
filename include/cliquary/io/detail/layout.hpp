// Finds what parts the fields of a file, its comments, and the titles above its data.
#pragma once

#include <cliquary/io/detail/cells.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/numbers.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

inline constexpr std::size_t sampled_lines = 300;

using line_span = std::span<const sample_line>;

/// How many fields of a line, from this one on, pass the test.
[[gnu::noinline]] inline std::size_t
count_fields(const sample_line& line, bool (*test)(std::string_view), std::size_t from = 0) {
  std::size_t count = 0;
  for (std::size_t column = from; column < line.size(); ++column) {
    count += test(line[column]) ? 1U : 0U;
  }
  return count;
}

/// How many lines pass the test in this column.
[[gnu::noinline]] inline std::size_t count_cells(line_span lines, std::size_t column,
                                                 bool (*test)(std::string_view)) {
  std::size_t count = 0;
  for (const sample_line& line : lines) {
    count += test(line[column]) ? 1U : 0U;
  }
  return count;
}

inline bool is_whole(std::string_view field) {
  return !field.empty() && field.size() <= 18 && all_digits(field);
}
inline bool is_id(std::string_view field) { return as_id(field).has_value(); }
inline bool is_empty(std::string_view field) { return field.empty(); }
inline bool is_written_as_real(std::string_view field) {
  return parse_plain(plain_spelling(field)).value.is_real();
}

inline bool all_whole(const sample_line& line) {
  return count_fields(line, is_whole) == line.size();
}

inline bool all_numeric(const sample_line& line) {
  return count_fields(line, looks_numeric) + count_fields(line, is_empty) == line.size();
}

inline std::size_t count_of_width(line_span lines, std::size_t width) {
  std::size_t count = 0;
  for (const sample_line& line : lines) {
    count += line.size() == width ? 1U : 0U;
  }
  return count;
}

inline std::size_t widest(line_span lines) {
  std::size_t width = 0;
  for (const sample_line& line : lines) {
    width = std::max(width, line.size());
  }
  return width;
}

/// The number of fields that most lines have; the last line settles a tie.
inline std::size_t usual_width(line_span lines) {
  std::vector<std::size_t> counts(widest(lines) + 1);
  std::size_t usual = 0;
  for (const sample_line& line : lines) {
    const std::size_t count = ++counts[line.size()];
    usual = count >= counts[usual] ? line.size() : usual;
  }
  return usual;
}

inline bool is_uniform(line_span lines) {
  return count_of_width(lines, widest(lines)) == lines.size();
}

/// Whether any field of the lines is this label.
inline bool occurs(std::string_view label, line_span lines) {
  for (const sample_line& line : lines) {
    for (const std::string& field : line.fields) {
      if (field == label) {
        return true;
      }
    }
  }
  return false;
}

/// Whether a field is several numbers, perhaps after a one-letter tag, as in `n 1 2`.
inline bool has_parted_numbers(std::string_view field) {
  const std::size_t blank = field.find_last_of(" \t");
  return blank != std::string_view::npos && looks_numeric(field.substr(blank + 1)) &&
         after(field.substr(field[1] == ' ' ? 1 : 0), "+-.,0123456789 \t").empty();
}

/// The first lines as a separator parts them, without comments.
class separator_trial {
public:
  separator_trial(line_reader& text, char separator, bool ragged) {
    constexpr std::size_t enough_lines = 40;
    text.set_separator(separator);
    sample first = text.preview(ragged ? sampled_lines : enough_lines);
    for (const line_mark wanted : {line_mark::none, line_mark::doubtful}) {
      for (sample_line& line : first.lines) {
        if (line.mark == wanted && line[0] != "c" && !line[0].starts_with("c ")) {
          lines_.push_back(std::move(line));
        }
      }
      if (lines_.size() > 1) {
        break;
      }
    }
  }

  [[nodiscard]] std::size_t parted() const { return lines_.size() - count_of_width(lines_, 1); }
  [[nodiscard]] bool parts_most() const { return parted() != 0 && 2 * parted() >= lines_.size(); }
  [[nodiscard]] bool parts_first() const { return lines_[0].size() > 1; }
  [[nodiscard]] bool is_table() const {
    return lines_.size() > 1 && is_uniform(lines_) && parts_first();
  }
  [[nodiscard]] bool has_plain_header() const {
    return is_table() && count_fields(lines_[0], has_blank) == 0;
  }

  [[nodiscard]] bool any_field(bool (*test)(std::string_view), std::size_t from_line = 0) const {
    for (std::size_t i = from_line; i < lines_.size(); ++i) {
      if (count_fields(lines_[i], test) != 0) {
        return true;
      }
    }
    return false;
  }

  /// Whether tabs only indent the lines, or stand beside another separator.
  [[nodiscard]] bool only_pads() const {
    std::size_t padded = 0;
    for (const sample_line& line : lines_) {
      for (const char other : {',', ';', '|'}) {
        const bool beside = (line[0].ends_with(other) && !line.fields.back().ends_with(other)) ||
                            line[1].starts_with(other);
        padded += beside ? 1U : 0U;
      }
    }
    return 2 * padded > lines_.size() || count_cells(lines_, 0, is_empty) == lines_.size();
  }

  /// Whether tabs part cells, and are not just blanks between numbers.
  [[nodiscard]] bool holds_cells() const {
    const bool of_pandas =
        is_table() && lines_[0].number == 1 && lines_[0][0] == "0" && lines_[0][1] == "1";
    return of_pandas || any_field(is_empty) || any_field(has_blank) ||
           (parted() == lines_.size() && any_field(is_word, 1));
  }

  /// Whether each line starts with two labels that have `other` within them equally often.
  [[nodiscard]] bool has_in_labels(char other) const {
    for (const sample_line& line : lines_) {
      const auto within = [&](std::string_view label) {
        return std::count(label.begin(), label.end(), other);
      };
      if (within(line[0]) == 0 || within(line[0]) != within(line[1]) || line[0].ends_with(other) ||
          line[1].starts_with(other) ||
          (other == ';' && is_digit(line[0].back()) && is_digit(line[1][0]))) {
        return false;
      }
    }
    return is_table();
  }

  [[nodiscard]] bool parts_better_than_bars(const separator_trial& bars, bool ragged) const {
    return has_in_labels('|') || (is_table() && !bars.is_table() && !ragged);
  }

private:
  static bool has_blank(std::string_view field) { return contains(field, ' '); }

  std::vector<sample_line> lines_;
};

/// The separator that parts at least half of the first lines or, in a `ragged` file, no fewer than
/// blanks do. Commas within a list of numbers are decimal ones.
inline char find_separator(line_reader& text, bool ragged) {
  const separator_trial blanks(text, line_reader::blanks, ragged);
  for (const char separator : {'\t', ';', ',', '|'}) {
    const separator_trial trial(text, separator, ragged);
    const bool parts =
        trial.parts_most() || (ragged && trial.parted() != 0 && trial.parted() >= blanks.parted());
    if (!parts || trial.any_field(has_parted_numbers) || (separator == '\t' && trial.only_pads())) {
      continue;
    }
    if (separator == '\t') {
      return trial.holds_cells() ? separator : line_reader::blanks;
    }
    if (separator == '|' && blanks.parts_better_than_bars(trial, ragged)) {
      return line_reader::blanks;
    }
    bool in_labels = blanks.has_in_labels(separator);
    if (separator == ';') {
      const separator_trial commas(text, ',', ragged);
      if (!trial.parts_first() && commas.has_plain_header()) {
        continue;
      }
      in_labels = in_labels || commas.has_in_labels(';');
    }
    if (in_labels) {
      text.fail({"this file can be read in two ways: '", std::string(1, separator),
                 "' may part its fields, or stand within its labels (option separator, as in "
                 "--separator blank)"});
    }
    return separator;
  }
  return line_reader::blanks;
}

/// Sets the separator, and returns the first lines.
inline sample choose_separator(graph_text& text, bool ragged = false) {
  const auto given = text.settings().separator;
  text.set_separator(given ? *given : find_separator(text, ragged));
  return text.preview(sampled_lines);
}

/// The first lines of a table: all of them, and those that are data.
class table_start {
public:
  /// Tells the reader what a row is like. Rows that are `ragged` may have any number of fields.
  table_start(graph_text& text, sample first, bool ragged = false)
      : all(std::move(first)), text_(text) {
    std::vector<sample_line> unmarked;
    for (const sample_line& line : all.lines) {
      if (line.mark == line_mark::none) {
        unmarked.push_back(line);
      }
    }
    const line_span plain = unmarked.empty() ? all.lines : unmarked;
    const bool any_width = ragged || 2 * count_of_width(plain, usual_width(plain)) <= plain.size();
    row_shape shape{.first_line = unmarked.empty() ? 0 : unmarked[0].number,
                    .least = any_width ? 1 : usual_width(plain),
                    .most = ragged ? SIZE_MAX - 1
                                   : std::max(widest(plain), text.separator() == line_reader::blanks
                                                                 ? 0
                                                                 : widest(all.lines))};
    constexpr std::size_t telling_columns = 8;
    for (std::size_t column = 0; column < (ragged ? 1 : telling_columns) && !unmarked.empty();
         ++column) {
      shape.numeric.push_back(2 * count_cells(plain, column, looks_numeric) >= plain.size());
    }
    text.set_row_shape(std::move(shape));
    for (const sample_line& line : all.lines) {
      if (!text.is_comment(line.mark, line)) {
        data.push_back(line);
      }
    }
  }

  /// Takes the first `count` lines off the data, and makes the reader pass over them. Unless they
  /// are `used`, the account names them as titles.
  void skip(std::size_t count, bool used = false) {
    for (std::size_t i = 0; i < count && !used; ++i) {
      std::string shown;
      for (const std::string& field : data[i].fields) {
        (shown += field) += text_.separator();
      }
      shown.pop_back();
      text_.note({"line ", data[i].number, " is skipped as a title: ", detail::quoted(shown)});
    }
    if (count != 0) {
      for (const sample_line& line : all.lines) {
        if (line.number > skipped_ && line.number < data[count - 1].number &&
            text_.is_comment(line.mark, line)) {
          text_.count_comment();
        }
      }
      text_.skip_through(skipped_ = data[count - 1].number);
      data.erase(data.begin(), data.begin() + static_cast<std::ptrdiff_t>(count));
    }
  }

  /// NetworkX writes the command line above the time, right after a #.
  void skip_command_line() {
    if (all.lines.size() > 1 && all.lines[0].mark != line_mark::none &&
        all.lines[1].mark == line_mark::comment && !data.empty() &&
        data[0].number == all.lines[0].number) {
      text_.count_comment();
      skip(1, true);
    }
  }

  /// The size of a square matrix, above it.
  void skip_count() {
    if (data.size() > 2 && data[0].size() == 1 && as_id(data[0][0]) == data[1].size() &&
        data[1].size() == data[2].size()) {
      text_.note({"line ", data[0].number, " is read as the size of the matrix"});
      skip(1, true);
    }
  }

  void skip_titles() {
    constexpr std::size_t most_titles = 5;
    std::size_t count = 0;
    while (count < most_titles && count + 1 < data.size() &&
           is_title(line_span(data).subspan(count))) {
      ++count;
    }
    skip(count);
  }

  sample all;
  std::vector<sample_line> data;

private:
  /// A title has words, and is narrower than the table or, between blanks, wider. A triangle's
  /// first row may be narrow too, but has a header. A line of labels that come again is no title.
  [[nodiscard]] bool is_title(line_span lines) const {
    const sample_line& top = lines[0];
    const line_span below = lines.subspan(1);
    const bool blanks = text_.separator() == line_reader::blanks;
    if (count_fields(top, is_cell) == top.size() ||
        kind_of(top.fields.back()) == cell_kind::dictionary) {
      return false;
    }
    if (top.size() == 1) {
      const bool triangle = below[0].size() == 2 && is_word(below[0][0]) &&
                            (below.size() == 1 || below[1].size() == 3) &&
                            below.size() + 1 == below.back().size();
      return usual_width(below) != 1 && !triangle && (top[0].size() == 1 || !occurs(top[0], below));
    }
    if (occurs(top[0], below) && occurs(top[1], below)) {
      return false;
    }
    if (blanks) {
      return count_of_width(below, top.size()) + count_of_width(below, top.size() + 1) == 0;
    }
    return below.size() > 1 && top.size() < below[0].size() &&
           count_fields(below[0], is_cell, 1) == 0 && count_fields(below[1], looks_numeric, 1) != 0;
  }

  graph_text& text_;
  std::size_t skipped_ = 0;
};

} // namespace cliquary::detail
