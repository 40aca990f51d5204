// The formats of set families, and how they are told apart.
#pragma once

#include <cliquary/graph/set_family.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/intake.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary {

struct labeled_family {
  set_family family{};
  labels sets{};
  labels elements{};
  std::optional<std::size_t> size{}; ///< How many sets to choose, if the file says.
};

namespace detail {

using member_lists = std::vector<std::vector<std::uint32_t>>;

inline set_family family_of(member_lists lists, std::size_t elements) {
  set_family family(0, elements);
  for (auto& list : lists) {
    family.add_set(std::exchange(list, {}));
  }
  return family;
}

inline labeled_family with_elements(member_lists lists, label_table elements, labels sets) {
  auto [names, places] = std::move(elements).finish();
  for (auto& list : lists) {
    for (std::uint32_t& element : list) {
      element = places[element];
    }
  }
  return {family_of(std::move(lists), places.size()), std::move(sets), std::move(names)};
}

/// Holds pairs until the end of the file has shown that their counts are earned.
class numbered_pairs {
public:
  void add(std::size_t set, std::size_t element) {
    pairs_.emplace_back(static_cast<std::uint32_t>(set), static_cast<std::uint32_t>(element));
  }

  [[nodiscard]] set_family finish(const graph_text& text, std::size_t sets,
                                  std::size_t elements) const {
    text.check_size_is_earned(std::max(sets, elements));
    member_lists lists(sets);
    for (const auto& [set, element] : pairs_) {
      lists[set].push_back(element);
    }
    return family_of(std::move(lists), elements);
  }

private:
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs_;
};

inline labeled_family read_kmis(graph_text& text) {
  text.find_header("SETS ELEMENTS PAIRS K");
  const std::array sizes{text.count("the number of sets"), text.count("the number of elements")};
  text.declare(std::ranges::max(sizes), text.count("the number of pairs"));
  const std::uint64_t k = text.count("the number of sets to choose");
  text.expect_line_end();
  const auto id = [&](std::string_view noun, std::uint64_t size) {
    const std::uint64_t read = text.count(noun);
    if (read - 1 >= size) {
      text.fail(std::string(noun) + " " + std::to_string(read) + " is not from 1 to " +
                std::to_string(size));
    }
    return read - 1;
  };
  numbered_pairs pairs;
  for (; text.next_data_line(); text.count_edge_line()) {
    const std::size_t set = id("the set", sizes[0]);
    pairs.add(set, id("the element", sizes[1]));
    text.expect_line_end();
  }
  text.check_entry_count(SIZE_MAX);
  return {.family = pairs.finish(text, sizes[0], sizes[1]), .size = k};
}

/// Each row is a set of the columns where it is not 0.
inline labeled_family read_market_family(graph_text& text) {
  market_parser parser(text);
  numbered_pairs pairs;
  parser.read_entries(
      [&](std::size_t row, std::size_t column, const std::optional<file_number>& value) {
        if (!value || as_double(*value) != 0) {
          pairs.add(row, column);
          pairs.add(parser.symmetric ? column : row, parser.symmetric ? row : column);
        }
      });
  text.check_entry_count(SIZE_MAX);
  return {pairs.finish(text, parser.rows, parser.columns)};
}

inline labeled_family read_pairs(graph_text& text, std::vector<sample_line> data) {
  skip_lines(text, data, title_count(data, text.separator()));
  const table_columns columns = find_columns(text, data);
  if (columns.weight && !data.empty()) {
    text.warn(data.front().number, "the third column is ignored");
  }
  label_table sets(text);
  label_table elements(text);
  member_lists lists;
  while (text.next_data_line()) {
    const labeled_pair pair = read_pair(text, columns, sets, elements);
    lists.resize(sets.size());
    lists[pair.first].push_back(pair.second);
  }
  auto [names, places] = std::move(sets).finish();
  member_lists sorted(lists.size());
  for (std::size_t set = 0; set < lists.size(); ++set) {
    sorted[places[set]] = std::move(lists[set]);
  }
  return with_elements(std::move(sorted), std::move(elements), std::move(names));
}

/// A blank line before the last set is an empty set. A line that starts with # alone is a comment.
inline labeled_family read_set_lines(graph_text& text) {
  label_table elements(text);
  member_lists lists;
  std::size_t skipped =
      text.settings().header.value_or(false) && text.next_line() ? text.line() : 0;
  while (text.next_line()) {
    if (const std::string first = text.at_comment() ? text.fields_ahead()[0] : "";
        first == "#" || first.starts_with("# ")) {
      ++skipped;
      continue;
    }
    text.check_size(text.line() - skipped, "sets");
    lists.resize(text.line() - skipped);
    while (!text.at_line_end()) {
      if (const std::string_view label = text.field(); !label.empty()) {
        lists.back().push_back(elements.index_of(label));
      }
    }
  }
  return with_elements(std::move(lists), std::move(elements), labels());
}

/// Whether these are four counts and pairs that they allow.
inline bool looks_like_kmis(std::span<const sample_line> data) {
  if (data.empty() || data[0].fields.size() != 4 ||
      !all_whole(std::span(data[0].fields).first(3))) {
    return false;
  }
  const auto count = [&](std::size_t i) { return std::stod(data[0].fields[i]); };
  const auto twos =
      std::ranges::count_if(data, [](const auto& line) { return line.fields.size() == 2; });
  return 2 * twos + 1 >= std::ssize(data) && (data.size() > 1 || count(2) == 0) &&
         count(2) <= std::max(count(0) * count(1), static_cast<double>(twos));
}

/// Two fields on every line could be pairs or sets. They are pairs in CSV, under a header or a
/// comment, and where `usual` says so.
inline file_format family_format(graph_text& text, const sample& first,
                                 std::vector<sample_line>& data, file_format usual) {
  if (data.empty()) {
    text.fail("the file is empty, or has only comments");
  }
  const std::size_t title = all_numeric(data[0].fields) ? 0 : 1;
  if (looks_like_kmis(std::span(data).subspan(title))) {
    skip_lines(text, data, title);
    return file_format::kmis;
  }
  if (is_market_banner(first.lines[0].fields[0])) {
    return file_format::matrix_market;
  }
  const auto rows =
      std::span(data).subspan(data[0].fields.size() == 1 ? title_count(data, text.separator()) : 0);
  const auto twos =
      std::ranges::count_if(rows, [](const auto& line) { return line.fields.size() == 2; });
  const bool marked = first.lines[0].comment || usual == file_format::pairs;
  const bool named = rows[0].fields.size() > 1 &&
                     std::ranges::all_of(std::span(rows[0].fields).first(2), names_an_end) &&
                     starts_with_header(rows);
  if (named || (marked && 2 * twos > std::ssize(rows)) ||
      (twos == std::ssize(rows) && text.separator() != line_reader::blanks)) {
    return file_format::pairs;
  }
  if (twos == std::ssize(rows) && twos > 1) {
    text.warn(rows[0].number, "each line is read as a set of two; it may be a set and one of its "
                              "elements (option format: sets or pairs)");
  }
  return file_format::sets;
}

inline labeled_family read_family(graph_text& text, file_format usual) {
  const sample first = choose_separator(text);
  std::vector<sample_line> data = data_of(first);
  const bool guessed = text.settings().format == file_format::automatic;
  const file_format format =
      guessed ? family_format(text, first, data, usual) : text.settings().format;
  return parse_as(format, guessed, [&] {
    switch (format) {
    case file_format::kmis: return read_kmis(text);
    case file_format::matrix_market: return read_market_family(text);
    case file_format::sets: return read_set_lines(text);
    case file_format::edges:
    case file_format::pairs: return read_pairs(text, std::move(data));
    default:
      throw argument_error("the format " + std::string(to_string(format)) + " holds no sets");
    }
  });
}

} // namespace detail
} // namespace cliquary
