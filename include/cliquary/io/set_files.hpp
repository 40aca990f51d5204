// Reads and writes set families: as sets on lines, and as pairs with or without a header.
#pragma once

#include <cliquary/graph/set_family.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/read_options.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <istream>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

struct labeled_family {
  set_family family{};
  labels sets{};
  labels elements{};
  std::optional<std::size_t> size{}; ///< How many sets to choose, if the file says.
};

enum class family_format : std::uint8_t {
  automatic,
  sets,  ///< One set on each line.
  pairs, ///< A set and an element on each line.
  kmis,  ///< `SETS ELEMENTS PAIRS K`, then pairs of numbers from 1.
};

namespace detail {

inline constexpr std::uint64_t most_family_items = 20'000'000;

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
    std::ranges::for_each(list, [&places = places](std::uint32_t& e) { e = places[e]; });
  }
  return {family_of(std::move(lists), places.size()), std::move(sets), std::move(names)};
}

inline labeled_family read_kmis(graph_text& text) {
  text.find_header("SETS ELEMENTS PAIRS K");
  const std::array sizes{text.count("the number of sets"), text.count("the number of elements")};
  const std::uint64_t pairs = text.count("the number of pairs");
  const std::uint64_t k = text.count("the number of sets to choose");
  text.expect_line_end();
  if (std::ranges::max(sizes) > most_family_items) {
    text.fail(std::to_string(std::ranges::max(sizes)) + " sets or elements are past the limit of " +
              std::to_string(most_family_items));
  }
  text.declare(0, pairs);
  const auto id = [&](const std::string& noun, std::uint64_t size) {
    const std::uint64_t read = text.count(noun);
    if (read - 1 >= size) {
      text.fail(noun + " " + std::to_string(read) + " is not from 1 to " + std::to_string(size));
    }
    return static_cast<std::uint32_t>(read - 1);
  };
  member_lists lists(sizes[0]);
  std::uint64_t lines = 0;
  for (; text.next_data_line(); ++lines) {
    const std::uint32_t set = id("the set", sizes[0]);
    lists[set].push_back(id("the element", sizes[1]));
    text.expect_line_end();
  }
  const std::string counts = "the header says " + std::to_string(pairs) +
                             " pairs, but the file has " + std::to_string(lines);
  if (lines < pairs) {
    text.truncated(counts);
  } else if (lines > pairs) {
    text.warn(text.header_line(), counts);
  }
  return {.family = family_of(std::move(lists), sizes[1]), .size = k};
}

inline labeled_family read_pairs(graph_text& text) {
  label_table sets;
  label_table elements;
  member_lists lists;
  while (text.next_data_line()) {
    const std::uint32_t set = sets.index_of(text.field());
    lists.resize(sets.size());
    if (text.at_line_end()) {
      text.fail(
          "a pair needs a set and an element; with one set on each line, the format is 'sets'");
    }
    lists[set].push_back(elements.index_of(text.field()));
    text.expect_line_end();
  }
  auto [names, places] = std::move(sets).finish();
  member_lists sorted(lists.size());
  for (std::size_t set = 0; set < lists.size(); ++set) {
    sorted[places[set]] = std::move(lists[set]);
  }
  return with_elements(std::move(sorted), std::move(elements), std::move(names));
}

/// A blank line before the last set is an empty set. A line whose first field is # is a comment.
inline labeled_family read_set_lines(graph_text& text) {
  label_table elements;
  member_lists lists;
  for (std::size_t comments = 0; text.next_line();) {
    std::string_view label = text.field();
    if (label == "#") {
      ++comments;
      continue;
    }
    lists.resize(text.line() - comments);
    for (; !label.empty(); label = text.field()) {
      lists.back().push_back(elements.index_of(label));
    }
  }
  return with_elements(std::move(lists), std::move(elements), labels());
}

/// From the first lines. Two fields on every line could be pairs or sets, and `usual` decides.
inline family_format format_of_family(graph_text& text, family_format usual) {
  const auto lines = text.preview();
  const auto is_comment = [](const auto& fields) {
    return fields.front().starts_with('#') || fields.front().starts_with('%');
  };
  const auto first = std::ranges::find_if_not(lines, is_comment);
  const auto data = std::ranges::count_if(lines, std::not_fn(is_comment));
  const auto twos = std::ranges::count_if(
      lines, [&](const auto& fields) { return !is_comment(fields) && fields.size() == 2; });
  if (first != lines.end() && first->size() == 4 && 2 * twos >= data - 1) {
    const auto [sets, elements, pairs] =
        std::tuple(as_id((*first)[0]), as_id((*first)[1]), as_id((*first)[2]));
    if (sets && elements && pairs && (data > 1 || pairs == 0) &&
        static_cast<double>(*pairs) <=
            std::max(static_cast<double>(*sets) * static_cast<double>(*elements),
                     static_cast<double>(twos))) {
      return family_format::kmis;
    }
  }
  if (first != lines.begin() && 2 * twos > data) {
    return family_format::pairs; // Lists of pairs are published with comments above them.
  }
  if (twos == data && data > 1 && usual == family_format::sets) {
    text.warn(1, "each line is taken for a set of two; if it is a set and one of its elements, the "
                 "format is 'pairs'");
  }
  return 2 * twos > data ? usual : family_format::sets;
}

inline labeled_family read_family(graph_text& text, family_format format) {
  if (format == family_format::kmis) {
    return read_kmis(text);
  }
  return format == family_format::pairs ? read_pairs(text) : read_set_lines(text);
}

} // namespace detail

/// Sets on lines are called 1, 2, 3 and so on; all else keeps the file's labels. Throws
/// `input_error`, with the file, the line and the cause.
inline labeled_family read_set_family(std::istream& in, std::string name,
                                      family_format format = family_format::automatic,
                                      const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  return detail::read_family(text, format == family_format::automatic
                                       ? detail::format_of_family(text, family_format::sets)
                                       : format);
}

/// Writes the format `kmis`.
inline void write_set_family(std::ostream& out, const set_family& family, std::size_t k) {
  using detail::to_text;
  std::size_t pairs = 0;
  for (std::size_t set = 0; set < family.set_count(); ++set) {
    pairs += family.elements_of(set).size();
  }
  out << to_text(family.set_count()) << ' ' << to_text(family.element_count()) << ' '
      << to_text(pairs) << ' ' << to_text(k) << '\n';
  for (std::size_t set = 0; set < family.set_count(); ++set) {
    for (const std::size_t element : family.elements_of(set)) {
      out << to_text(set + 1) << ' ' << to_text(element + 1) << '\n';
    }
  }
}

} // namespace cliquary
