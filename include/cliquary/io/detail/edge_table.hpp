// Tables whose rows are two labels and perhaps a weight: lists of edges, KONECT, and dimod's COO.
#pragma once

#include <cliquary/io/detail/edge_signs.hpp>
#include <cliquary/io/detail/graph_records.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_signs.hpp>
#include <cliquary/io/detail/layout.hpp>
#include <cliquary/io/detail/pair_roles.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::detail {

/// The comments `% KIND WEIGHTS` and `% EDGES LEFT RIGHT` that open a file of KONECT.
struct konect_header {
  konect_header() = default;

  konect_header(const graph_text& text, const table_start& start) {
    std::vector<std::string> words;
    line_span lines = start.all.lines;
    while (!lines.empty() && lines[0].mark == line_mark::none) {
      lines = lines.subspan(1);
    }
    for (std::size_t i = 0; i < 2 && i < lines.size() && lines[i].mark != line_mark::none; ++i) {
      words.resize(2 * i);
      for (const std::string& field : lines[i].fields) {
        for (std::string_view rest = after(field, "% "); !rest.empty(); rest = after(rest, " \t")) {
          words.emplace_back(take_until(rest, " \t"));
        }
      }
    }
    words.resize(4);
    if (is_one_of(words[1], "dynamic")) {
      text.fail("a dynamic network of KONECT adds and removes edges, and is no one graph");
    }
    kind = words[0];
    multiple = is_one_of(words[1], "positive multisigned multiweighted multiposweighted");
    edges = as_id(words[2]).value_or(0);
    vertices = as_id(words[3]).value_or(0);
  }

  void check_count(graph_text& text, std::size_t rows) const {
    if (rows < edges) {
      text.truncated({"the header says ", edges, " edges, but the file has ", rows});
    }
  }

  std::string kind;
  bool multiple = false;
  std::uint64_t edges = 0;
  std::uint64_t vertices = 0;
};

/// What follows `KEY=` or `KEY:` in the comments above the data, or nothing.
inline std::string_view stated_in_comments(std::string_view text, std::string_view key) {
  for (text = after(text, white_space); text.starts_with('#'); text = after(text, white_space)) {
    const std::string_view line = take_until(text, "\r\n");
    for (std::size_t at = 0; at + key.size() < line.size(); ++at) {
      std::string_view rest = after(line.substr(at + key.size()), " ");
      if (same_but_for_case(line.substr(at, key.size()), key) &&
          (rest.starts_with('=') || rest.starts_with(':'))) {
        rest = after(rest, "=: \t");
        return take_until(rest, " \t,;");
      }
    }
  }
  return {};
}

class edge_table {
public:
  edge_table(graph_text& text, graph_sink& sink, table_start& start)
      : text_(text), sink_(sink), format_(text.account.format),
        konect_(format_ == file_format::konect ? konect_header(text, start) : konect_header()),
        count_(take_count(start)),
        table_(
            text, start,
            has_header(text, start.data,
                       format_ != file_format::konect &&
                           starts_with_pair_header(start.data, start.all.whole, text.separator()))),
        columns_(text, table_, use()),
        records_(text, sink,
                 {.edge_weight = columns_.attributes == no_column ? "" : columns_.weight_name}) {}

  void read() {
    if (is_one_of(konect_.kind, "bip") && text_.guessing()) {
      text_.fail("this network of KONECT is bipartite, and numbers each side from 1; biclique "
                 "reads it (option "
                 "format takes both sides for the same vertices, as in --format edges)");
    }
    if (sink_.meant == content::qubo && columns_.weight == no_column &&
        columns_.attributes == no_column && text_.guessing()) {
      text_.fail("the file is no square matrix, and has no column of coefficients");
    }
    columns_.describe(sink_.keeps_edge_weights || columns_.weight_is_chosen);
    while (text_.next_data_line()) {
      read_row();
    }
    konect_.check_count(text_, rows_);
    if (!records_.edges.empty() && !table_.rows().empty()) {
      check_signs();
    }
    if (is_one_of(konect_.kind, "asym")) {
      records_.mark_directed();
    }
    const bool parallel =
        konect_.multiple || columns_.attributes != no_column ||
        table_.first_named([](std::string_view name) { return name == "key"; }) != no_column;
    records_.finish(parallel ? multigraph : entry_rules{.cells = true});
  }

private:
  [[nodiscard]] pair_use use() const {
    return sink_.meant == content::qubo ? pair_use::terms
           : sink_.keeps_edge_weights   ? pair_use::weighted_edges
                                        : pair_use::edges;
  }

  /// One number above the rows counts the vertices or the edges.
  std::uint64_t take_count(table_start& start) {
    if (start.data.size() < 2 || start.data[0].size() != 1 || !is_id(start.data[0][0]) ||
        start.data[1].size() == 1) {
      return konect_.vertices;
    }
    const std::uint64_t count = *as_id(start.data[0][0]);
    text_.note(
        {"line ", start.data[0].number, " is read as a count of the vertices or of the edges"});
    start.skip(1, true);
    return count;
  }

  void read_row() {
    graph_records::ends pair;
    file_number weight;
    std::string_view attributes;
    for (std::size_t column = 0; column < table_.width(); ++column) {
      text_.set_column(column + 1);
      if (column == columns_.first) {
        pair.first = records_.ids.read("the first label");
      } else if (column == columns_.second) {
        pair.second = records_.ids.read("the second label");
      } else if (column == columns_.weight) {
        weight = text_.weight("the weight");
      } else {
        attributes = text_.field();
      }
    }
    ++rows_;
    zeros_ += weight.is_zero() && pair.first != pair.second ? 1U : 0U;
    weighted_loop_ = weighted_loop_ || (pair.first == pair.second && !weight.is_zero());
    if (!weight.is_zero() || sink_.keeps_edge_weights || !columns_.weight_is_chosen) {
      if (text_.at_doubtful_row() && columns_.first == 0) {
        marked_.emplace_back(static_cast<std::uint32_t>(records_.edges.size()),
                             static_cast<std::uint32_t>(text_.line()));
      }
      records_.join(pair.first, pair.second, weight);
      if (columns_.attributes != no_column) {
        records_.set_attributes(attributes);
      }
    }
    text_.expect_line_end();
  }

  void check_signs() {
    const edge_signs signs(text_, table_, columns_, records_);
    for (const auto& [edge, line] : marked_) {
      signs.check_marked_row(edge, line);
    }
    if (text_.guessing() && format_ == file_format::edges) {
      if (sink_.meant == content::distances || sink_.meant == content::qubo) {
        signs.check_ends_are_items(sink_.meant, weighted_loop_);
      }
      if (table_.named()) {
        signs.check_header_is_not_repeated();
      } else if (!text_.settings().header && count_ == 0) {
        signs.check_first_row();
      }
      signs.check_second_ends_are_labels();
      signs.check_lone_words();
    }
    check_labels(text_, records_.ids);
    account_for_weights();
    if (count_ != 0) {
      add_isolated(signs.largest_id());
    }
  }

  /// A table of all pairs says by a 0 that one is no edge.
  void account_for_weights() {
    const std::size_t size = records_.ids.size();
    const bool complete = rows_ >= size * (size - 1) / 2;
    if (sink_.meant == content::distances && !complete) {
      text_.note("a pair that is not listed has the distance 0");
    }
    if (sink_.meant != content::graph || columns_.weight == no_column) {
      return;
    }
    if (zeros_ != 0 && complete && text_.guessing() && !sink_.keeps_edge_weights) {
      table_.refuse(
          "all pairs are listed, so one of weight 0 may be an edge or none",
          "settles it: --columns 1,2 takes all rows, and --columns 1,2,3 those that are not 0");
    }
    if (!sink_.keeps_edge_weights) {
      text_.warn(table_.rows()[0].number,
                 columns_.weight_is_chosen && zeros_ != 0
                     ? phrase{"the ", zeros_,
                              " rows of weight 0 are no edges, and other edge weights are ignored"}
                     : phrase("edge weights are ignored"));
    }
  }

  /// The vertices that the count has and no edge does.
  void add_isolated(std::uint64_t largest) {
    label_table& ids = records_.ids;
    const std::uint64_t first = ids.find("0") == label_table::none ? 1 : 0;
    const bool fits = ids.words() == 0 && largest < first + count_;
    const bool of_edges = count_ == rows_ && format_ != file_format::konect;
    if (ids.size() == count_ ||
        (!fits && (of_edges || !text_.guessing() || format_ == file_format::konect))) {
      return;
    }
    if (!fits || (of_edges && text_.guessing())) {
      text_.fail({"the count ", count_, " on top ",
                  fits ? "may be that of the vertices or of the edges"
                       : "is neither that of the vertices nor of the edges",
                  " (option format: with --format edges it counts the vertices if it can)"});
    }
    text_.check_size(count_);
    text_.check_size_is_earned(count_);
    text_.note(
        {count_ - ids.size(), " vertices are in no edge; ids are taken to start at ", first});
    for (std::uint64_t id = first; id < first + count_; ++id) {
      ids.index_of(id);
    }
  }

  graph_text& text_;
  graph_sink& sink_;
  file_format format_;
  konect_header konect_;
  std::uint64_t count_;
  table table_;
  pair_roles columns_;
  graph_records records_;
  std::vector<graph_records::ends> marked_; // the edge and the line of each row that starts with #
  std::size_t rows_ = 0;
  std::size_t zeros_ = 0;
  bool weighted_loop_ = false;
};

} // namespace cliquary::detail
