// The formats of set families.
#pragma once

#include <cliquary/graph/set_family.hpp>
#include <cliquary/io/detail/family_detect.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_signs.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/list_parsers.hpp>
#include <cliquary/io/detail/matrix_frame.hpp>
#include <cliquary/io/detail/parse_as.hpp>
#include <cliquary/io/read_results.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

using member_lists = std::vector<std::vector<std::uint32_t>>;

inline set_family family_of(member_lists lists, std::size_t elements) {
  set_family family(0, elements);
  for (auto& list : lists) {
    family.add_set(std::exchange(list, {}));
  }
  return family;
}

/// A cell that lists all elements of its set shows as a family of sets of one.
inline labeled_family with_elements(graph_text& text, member_lists lists, label_table elements,
                                    labels sets) {
  check_labels(text, elements);
  bool single = text.guessing() && lists.size() > 1;
  for (const auto& list : lists) {
    single = single && list.size() <= 1;
  }
  for (std::size_t i = 0; single && i < elements.size(); ++i) {
    if (contains_any(elements[i], ",;| ")) {
      text.fail({"no set has two elements, and the element ", detail::quoted(elements[i]),
                 " may be a list of them; give each a field of its own (option format takes it as "
                 "it is)"});
    }
  }
  numbering final = std::move(elements).finish();
  for (auto& list : lists) {
    for (std::uint32_t& element : list) {
      element = final.places[element];
    }
  }
  return {family_of(std::move(lists), final.size), std::move(sets), std::move(final.names)};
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
  text.declare(std::max(sizes[0], sizes[1]), text.count("the number of pairs"));
  const std::uint64_t k = text.count("the number of sets to choose");
  text.expect_line_end();
  const auto id = [&](std::string_view noun, std::uint64_t size) {
    const std::uint64_t read = text.count(noun);
    if (read - 1 >= size) {
      text.fail({noun, " ", read, " is not from 1 to ", size});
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
  parser.read_entries([&](std::size_t row, std::size_t column, file_number value) {
    if (!value.is_zero()) {
      pairs.add(row, column);
      pairs.add(parser.symmetric ? column : row, parser.symmetric ? row : column);
    }
  });
  text.check_entry_count(SIZE_MAX);
  return {pairs.finish(text, parser.rows, parser.columns)};
}

/// A row whose chosen weight is 0 is no pair.
inline labeled_family read_pairs(graph_text& text, table_start& start) {
  const bool konect = text.account.format == file_format::konect;
  const konect_header counts = konect ? konect_header(text, start) : konect_header();
  if (konect && !is_one_of(counts.kind, "bip")) {
    text.warn(1, "the network is not bipartite: each first end is a set of its second ends");
  }
  start.skip_titles();
  table shape(text, start,
              has_header(text, start.data,
                         !konect && starts_with_pair_header(start.data, start.all.whole,
                                                            text.separator())));
  const pair_roles columns(text, shape, pair_use::sets);
  const line_span rows = shape.rows();
  if (text.guessing() && !konect && shape.width() == columns.second + 2 &&
      count_cells(rows, columns.second + 1, is_bit) == rows.size() &&
      count_cells(rows, columns.second + 1, is_filled) != rows.size()) {
    shape.refuse({shape.shown(columns.second + 1), " may say which pairs count"},
                 "settles it: name two columns for all rows, or three for those that are not 0, as "
                 "in --columns 1,2,3");
  }
  columns.describe(columns.weight_is_chosen);
  label_table sets(text);
  label_table elements(text);
  member_lists lists;
  std::size_t read = 0;
  std::size_t zeros = 0;
  for (; text.next_data_line(); ++read) {
    std::uint32_t set = 0;
    std::uint32_t element = 0;
    bool member = true;
    for (std::size_t column = 0; column < shape.width(); ++column) {
      text.set_column(column + 1);
      if (column == columns.first) {
        set = sets.read("the first label");
      } else if (column == columns.second) {
        element = elements.read("the second label");
      } else if (column == columns.weight && columns.weight_is_chosen) {
        member = !text.weight("the weight").is_zero();
      } else {
        text.field();
      }
    }
    text.expect_line_end();
    lists.resize(sets.size());
    if (member) {
      lists[set].push_back(element);
    }
    zeros += member ? 0 : 1;
  }
  counts.check_count(text, read);
  text.tally_if_any("rows of weight 0 skipped", zeros);
  check_labels(text, sets);
  numbering final = std::move(sets).finish();
  member_lists sorted(final.size);
  for (std::size_t set = 0; set < lists.size(); ++set) {
    auto& list = sorted[final.places[set]];
    list.insert(list.end(), lists[set].begin(), lists[set].end());
    lists[set] = member_lists::value_type();
  }
  return with_elements(text, std::move(sorted), std::move(elements), std::move(final.names));
}

/// The next label of a set, which must be a new one.
inline void read_set_label(graph_text& text, label_table& sets) {
  const std::size_t known = sets.size();
  if (sets.index_of(head_of(text.required_field("the label of the set"))) != known) {
    text.fail("the label of this row is that of an earlier one");
  }
}

/// Each row is a set of the columns where it has a 1.
class incidence_table {
public:
  incidence_table(graph_text& text, table_start& start)
      : text_(text), table_(with_header(text, start)), sets_(text), elements_(text) {
    table_.widen(widest(table_.rows()));
    const line_span rows = table_.rows();
    const column_choice chosen(text, "label");
    label_ = table_.find(chosen.of("label"));
    roles_.assign(table_.width(), chosen.plain.empty() ? "cells" : "skipped");
    for (const std::size_t column : table_.find_all(chosen.plain)) {
      roles_[column] = "cells";
    }
    for (std::size_t column = 0; column < table_.width(); ++column) {
      const bool words = table_.kind(column) == cell_kind::text && !has_bits(rows, column, true);
      const bool first =
          column == 0 && (words || (table_.named() && names_an_id(table_.name(0))) ||
                          (!has_bits(rows, 0, table_.named()) && is_distinct(rows, 0)));
      label_ = label_ == no_column && first ? column : label_;
      if (column == label_ || (chosen.plain.empty() && (words || first))) {
        roles_[column] = column == label_ ? "label" : "skipped";
      } else if (roles_[column] == "cells") {
        add_element(column);
      }
    }
  }

  labeled_family read() {
    table_.describe(roles_);
    member_lists lists;
    while (text_.next_data_line()) {
      text_.check_size(lists.size() + 1, "sets");
      lists.emplace_back();
      for (std::uint32_t column = 0, element = 0; column < roles_.size(); ++column) {
        text_.set_column(column + 1);
        if (column == label_) {
          read_set_label(text_, sets_);
        } else if (const std::string_view field = text_.field(); roles_[column] == "cells") {
          lists.back().insert(lists.back().end(), is_member(field) ? 1 : 0, element++);
        }
      }
      text_.expect_line_end();
    }
    if (has_zeros_ && blank_line_ != 0) {
      text_.fail_at(blank_line_,
                    {"the cell is missing, in ", text_.shown_column(blank_column_),
                     " (option missing-weight gives it a value, as in --missing-weight 0)"});
    }
    return {family_of(std::move(lists), width_), std::move(sets_).in_order(),
            std::move(elements_).in_order()};
  }

private:
  static table with_header(graph_text& text, table_start& start) {
    start.skip_titles();
    return {text, start,
            has_header(text, start.data, !start.data.empty() && has_incidence_header(start.data))};
  }

  void add_element(std::size_t column) {
    if (table_.named() && elements_.index_of(table_.name(column)) != width_) {
      table_.refuse({"two columns are called ", detail::quoted(table_.name(column))},
                    "picks some by their numbers");
    }
    ++width_;
  }

  /// Unless an option names the format, only 0 and 1 are taken, and no count.
  bool is_member(std::string_view field) {
    if (field.size() == 1 && (field[0] == '0' || field[0] == '1')) {
      has_zeros_ = has_zeros_ || field[0] == '0';
      return field[0] == '1';
    }
    if (kind_of(field) == cell_kind::missing && text_.stand_in()) {
      return !text_.stand_in().is_zero();
    }
    if (field.empty() && blank_line_ == 0) {
      blank_line_ = text_.line();
      blank_column_ = text_.column();
    }
    if (is_bit_or_tick(field) && !is_bit(field)) {
      has_zeros_ = has_zeros_ || is_one_of(field, "n no");
      return is_tick(field);
    }
    const double value = text_.parse_cell(field, "the cell").as_double();
    if (value != 0 && value != 1 && text_.settings().format == file_format::automatic) {
      text_.fail_in_column({"the cell ", detail::quoted(field), " is neither 0 nor 1"},
                           " (option format: with --format incidence, all but 0 count)");
    }
    has_zeros_ = has_zeros_ || value == 0;
    return value != 0;
  }

  graph_text& text_;
  table table_;
  label_table sets_;
  label_table elements_;
  std::vector<std::string_view> roles_;
  std::size_t label_ = no_column;
  std::size_t width_ = 0;
  std::size_t blank_line_ = 0;
  std::size_t blank_column_ = 0;
  bool has_zeros_ = false;
};

/// Whether the first field of each line names its set.
inline bool has_set_labels(const graph_text& text, const table& shape, bool series) {
  const line_span rows = shape.rows();
  if (const std::string_view chosen = column_choice(text, "label").of("label");
      !text.settings().columns.empty()) {
    if (shape.find(chosen) != 0) {
      shape.refuse("only the first field of a line can name its set", "takes label=1");
    }
    return true;
  }
  const bool called =
      shape.named() &&
      (names_an_id(shape.name(0)) || (series && stem_of(shape.name(0)) != stem_of(shape.name(1))));
  const bool colons = count_cells(rows, 0, [](std::string_view head) {
                        return head_of(head) != head;
                      }) == rows.size();
  const bool numbered = text.guessing() && rows.size() > 2 && counts_down_column(rows, 0) &&
                        count_cells(rows, 1, looks_numeric) == 0;
  return !rows.empty() && (called || colons || numbered) && is_distinct(rows, 0);
}

/// Returns the number of fields. Under a header, NA only pads a row.
inline std::size_t read_elements(graph_text& text, label_table& elements,
                                 std::vector<std::uint32_t>& set, bool header) {
  std::size_t fields = 0;
  for (std::uint64_t id = 0; !text.at_data_end(); ++fields) {
    if (text.take_id(id)) {
      set.push_back(elements.index_of(id));
    } else if (const std::string_view label = text.field(); header && marks_missing(label)) {
      text.note("cells that are marked as missing are skipped");
    } else if (!label.empty()) {
      set.push_back(elements.index_of(label));
    }
  }
  return fields;
}

/// A blank line before the last set is an empty set.
inline labeled_family read_set_lines(graph_text& text, table_start& start) {
  const line_span data = start.data;
  const bool series = data.size() > 1 && has_series_header(data);
  const bool above_ids = data.size() > 2 && count_fields(data[0], is_cell) == 0 &&
                         all_whole(data[1]) && all_whole(data.back()) && text.guessing();
  const bool header = has_header(text, data, series || (data.size() > 1 && has_frame_header(data)));
  std::size_t skipped = header || above_ids ? data[0].number : 0;
  start.skip(above_ids && !header ? 1 : 0);
  const table shape(text, start, header);
  const bool labeled = has_set_labels(text, shape, series);
  label_table sets(text);
  label_table elements(text);
  member_lists lists;
  std::size_t widest_line = 0;
  while (text.next_line()) {
    if (text.skips_comment()) {
      ++skipped;
      continue;
    }
    text.check_size(text.line() - skipped, "sets");
    lists.resize(labeled ? lists.size() + 1 : text.line() - skipped);
    const std::size_t column = labeled ? 1 : 0;
    if (labeled) {
      read_set_label(text, sets);
    }
    widest_line =
        std::max(widest_line, column + read_elements(text, elements, lists.back(), header));
  }
  text.describe(1, labeled ? 1 : 0, "label", shape.name(0));
  text.describe(labeled ? 2 : 1, widest_line, "element");
  return with_elements(text, std::move(lists), std::move(elements), std::move(sets).in_order());
}

inline labeled_family parse_family(graph_text& text, table_start& start) {
  const file_format format = text.account.format;
  text.account.separator =
      format == file_format::kmis || format == file_format::matrix_market ? '\0' : text.separator();
  table_start lines(text, start.all,
                    format == file_format::sets); // It tells the reader what a row is like.
  switch (format) {
  case file_format::kmis: return read_kmis(text);
  case file_format::matrix_market: return read_market_family(text);
  case file_format::sets: return read_set_lines(text, lines);
  case file_format::incidence: return incidence_table(text, lines).read();
  case file_format::edges:
  case file_format::konect:
  case file_format::pairs: return read_pairs(text, lines);
  default: throw argument_error(phrase{"the format ", to_string(format), " holds no sets"}.text);
  }
}

/// `usual` is the format of a file with two fields on each line.
inline labeled_family read_family(graph_text& text, file_format usual) {
  file_format format = text.settings().format;
  if (format == file_format::automatic) {
    format = marked_format(text);
    format = format == file_format::graph6 && !text.start().starts_with(">>")
                 ? file_format::automatic
                 : format;
    if (format != file_format::automatic && format != file_format::konect) {
      text.fail({"this is ", to_string(format),
                 ", which holds no sets; write its edges as pairs, or give --format sets"});
    }
  }
  unwrap_printed_rows(text);
  table_start start(text, choose_separator(text, format == file_format::automatic ||
                                                     format == file_format::sets));
  const bool guessed = format == file_format::automatic;
  format = guessed ? family_detector(text, start, usual).detect() : format;
  labeled_family read = parse_as(text, format, guessed, "sets pairs edges konect incidence",
                                 [&] { return parse_family(text, start); });
  std::size_t pairs = 0;
  std::size_t empty = 0;
  for (std::size_t set = 0; set < read.family.set_count(); ++set) {
    pairs += read.family.elements_of(set).size();
    empty += read.family.elements_of(set).empty() ? 1U : 0U;
  }
  text.account.counts.insert(text.account.counts.begin(),
                             {{"sets", read.family.set_count()},
                              {"elements", read.family.element_count()},
                              {"pairs", pairs}});
  text.tally_if_any("empty sets", empty);
  read.input = text.finish_account();
  return read;
}

} // namespace cliquary::detail
