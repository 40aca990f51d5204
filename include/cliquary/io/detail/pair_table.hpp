// Tables whose rows are two labels and perhaps a weight: edge lists, and pairs of a set family.
#pragma once

#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/detail/layout.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Whether a word is one that columns of labels are usually called, as in `Source` or `node_1`.
inline bool names_an_end(std::string_view field) {
  std::string bare = lower_case(field);
  std::erase_if(bare,
                [](char c) { return is_digit(c) || c == '_' || c == ' ' || c == '-' || c == '.'; });
  const auto known = [](std::string_view stem) {
    return is_one_of(stem,
                     {"source",      "target",      "from",     "to",      "src",       "dst",
                      "dest",        "destination", "origin",   "start",   "end",       "head",
                      "tail",        "node",        "vertex",   "left",    "right",     "first",
                      "second",      "row",         "col",      "column",  "id",        "name",
                      "label",       "set",         "element",  "item",    "user",      "basket",
                      "transaction", "product",     "customer", "patient", "attribute", "gene",
                      "condition",   "artist",      "listener", "person",  "protein"});
  };
  const std::string_view whole = bare;
  return known(whole) || (whole.ends_with("id") && known(whole.substr(0, whole.size() - 2))) ||
         ((whole.ends_with('a') || whole.ends_with('b')) &&
          known(whole.substr(0, whole.size() - 1)));
}

/// Whether the first row names the columns: it has words above numbers, or the usual names. A label
/// that comes again below is data.
inline bool starts_with_header(std::span<const sample_line> data) {
  if (data.empty() || data.front().fields.size() < 2) {
    return false;
  }
  const auto& first = data.front().fields;
  const auto below = data.subspan(1);
  for (std::size_t column = 0; column < first.size() && !below.empty(); ++column) {
    if (!looks_numeric(first[column]) &&
        std::ranges::all_of(below,
                            [&](const sample_line& line) {
                              return column < line.fields.size() &&
                                     looks_numeric(line.fields[column]);
                            }) &&
        (column > 1 || !looks_numeric(first[1 - column]))) {
      return true;
    }
  }
  const bool comes_again = std::ranges::any_of(below, [&](const sample_line& line) {
    return std::find_first_of(line.fields.begin(), line.fields.end(), first.begin(),
                              first.begin() + 2) != line.fields.end();
  });
  const bool numbered = std::ranges::any_of(below, [&](const sample_line& line) {
    return names_an_end(line.fields[0]) && std::ranges::any_of(line.fields[0], is_digit);
  });
  const bool letters = is_one_of(first[0] + first[1], {"uv", "ij"});
  return !comes_again && !numbered &&
         (letters || (names_an_end(first[0]) && names_an_end(first[1])));
}

/// Which columns hold what.
struct table_columns {
  std::size_t first = 0;
  std::size_t second = 1;
  std::optional<std::size_t> weight{};
  std::size_t width = 2;
  bool named = false;
  bool has_other_numbers = false; ///< In columns that are not read.
};

/// Makes the reader pass over the header, if there is one.
inline table_columns find_columns(graph_text& text, std::vector<sample_line>& data) {
  table_columns columns{.width = std::max<std::size_t>(2, usual_width(data))};
  columns.named = !data.empty() && text.settings().header.value_or(starts_with_header(data));
  if (columns.named) {
    const std::vector<std::string> names = data.front().fields;
    const auto find = [&](std::initializer_list<std::string_view> words) {
      const auto at =
          std::ranges::find_if(names, [&](const auto& name) { return is_one_of(name, words); });
      return at == names.end() ? std::nullopt
                               : std::optional(static_cast<std::size_t>(at - names.begin()));
    };
    const auto source = find({"source", "from", "src"});
    const auto target = find({"target", "to", "dst"});
    const std::size_t index =
        names.size() > 2 && names[0].empty() ? 1 : 0; // as data frames write one
    columns.first = source && target ? *source : index;
    columns.second = source && target ? *target : index + 1;
    columns.weight = find({"weight", "value", "distance", "cost", "score"});
    skip_lines(text, data, 1);
    columns.width = std::max({names.size(), usual_width(data), columns.second + 1});
  }
  const std::size_t next = std::max(columns.first, columns.second) + 1;
  const bool numbers = std::ranges::any_of(data, [&](const sample_line& line) {
    return next < line.fields.size() && looks_numeric(line.fields[next]);
  });
  if (!columns.weight && numbers && next < columns.width &&
      (!columns.named || next + 1 == columns.width)) {
    columns.weight = next;
  } else if (!columns.weight && next < columns.width && !data.empty()) {
    columns.has_other_numbers = numbers;
    text.warn(data.front().number,
              "only two columns are read; one of weights must be called 'weight'");
  }
  return columns;
}

struct labeled_pair {
  std::uint32_t first = 0;
  std::uint32_t second = 0;
  std::optional<file_number> weight{};
};

inline labeled_pair read_pair(graph_text& text, const table_columns& columns, label_table& firsts,
                              label_table& seconds) {
  labeled_pair pair;
  for (std::size_t column = 0; column < columns.width; ++column) {
    if (column == columns.first) {
      pair.first = firsts.index_of(text.required_field("the first label"));
    } else if (column == columns.second) {
      pair.second = seconds.index_of(text.required_field("the second label"));
    } else if (column == columns.weight) {
      pair.weight = text.value("the weight");
    } else {
      text.field();
    }
  }
  text.expect_line_end();
  return pair;
}

/// Refuses a list whose first row could as well give the numbers of vertices and edges, and warns
/// of one whose first row could be a header.
inline void check_first_row(const graph_text& text, std::size_t line, const label_table& names,
                            std::span<const std::pair<std::uint32_t, std::uint32_t>> edges) {
  const std::string& left = names[edges[0].first];
  const std::string& right = names[edges[0].second];
  const auto rest = edges.subspan(1);
  const auto size = as_id(left);
  const auto fits = [&](std::uint32_t v) { return as_id(names[v]).value_or(UINT64_MAX) <= *size; };
  if (size && as_id(right) == rest.size() && !rest.empty() &&
      std::ranges::all_of(rest, [&](auto edge) { return fits(edge.first) && fits(edge.second); })) {
    text.fail_at(line,
                 "this file can be read in two ways: its first line may be an edge, or give the "
                 "numbers of vertices and edges (option format: edges, rudy or metis)");
  }
  if (!size && rest.size() > 2 &&
      std::ranges::all_of(rest, [](auto edge) { return std::min(edge.first, edge.second) > 1; })) {
    text.warn(line, "the first row is read as an edge, though its labels do not come again (option "
                    "header skips it)");
  }
}

inline void parse_edges(graph_text& text, graph_sink& sink, std::vector<sample_line> data) {
  const table_columns columns = find_columns(text, data);
  if (columns.has_other_numbers && sink.keeps_edge_weights()) {
    text.fail_at(data.front().number,
                 "several columns could hold the weights; call one of them 'weight'");
  }
  label_table names(text);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
  std::vector<std::pair<std::optional<file_number>, std::size_t>>
      details; // only where they are of use
  while (text.next_data_line()) {
    const labeled_pair pair = read_pair(text, columns, names, names);
    edges.emplace_back(pair.first, pair.second);
    if (sink.keeps_edge_weights()) {
      details.emplace_back(pair.weight, text.line());
    } else if (pair.first == pair.second) {
      text.warn_of_loop(text.line());
    }
  }
  if (!edges.empty() && columns.weight && !sink.keeps_edge_weights()) {
    text.warn(data.empty() ? 1 : data.front().number, "edge weights are ignored");
  }
  const read_options& given = text.settings();
  if (!edges.empty() && !data.empty() && !columns.named && !columns.weight && !given.header &&
      given.format == file_format::automatic) {
    check_first_row(text, data.front().number, names, edges);
  }
  auto [own, places] = std::move(names).finish();
  sink.begin(places.size(), std::move(own), {.cells = true});
  for (std::size_t i = 0; i < edges.size(); ++i) {
    sink.add_edge(places[edges[i].first], places[edges[i].second],
                  details.empty() ? std::nullopt : details[i].first,
                  details.empty() ? 0 : details[i].second);
  }
  edges = decltype(edges)();
  sink.finish();
}

} // namespace cliquary::detail
