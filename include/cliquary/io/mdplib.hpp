// Reads and writes maximum diversity instances in the format of MDPLIB.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/io/detail/edge_list.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/detail/triplets.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <cstdint>
#include <istream>
#include <optional>
#include <ostream>
#include <string>
#include <utility>

namespace cliquary {

struct diversity_instance {
  any_edge_graph distances;
  std::optional<std::size_t> size; ///< How many items to choose, if the file says.
};

namespace detail {

class mdplib_reader {
public:
  mdplib_reader(std::istream& in, std::string name, const read_options& settings)
      : text_(in, std::move(name), settings),
        distances_(
            text_,
            {.name = "MDPLIB", .entry = "pair", .conflict = "asymmetric distance", .first_id = 0}) {
  }

  diversity_instance read() {
    read_header();
    while (text_.next_data_line()) {
      if (at_coordinates()) {
        skip_coordinates();
      } else {
        read_distance();
      }
    }
    diversity_instance instance{distances_.build(), size_};
    if (distances_.distinct() < pairs()) {
      text_.truncated(std::to_string(items_) + " items have " + std::to_string(pairs()) +
                      " pairs, but the file has " + std::to_string(distances_.distinct()));
    }
    return instance;
  }

private:
  [[nodiscard]] std::uint64_t pairs() const { return items_ * (items_ - 1) / 2; }

  void read_header() {
    text_.find_header("ITEMS SIZE");
    items_ = text_.count("the number of items");
    if (!text_.at_line_end()) {
      size_ = text_.count("the number of items to choose");
      text_.expect_line_end();
    }
    text_.declare(items_, pairs());
    distances_.resize(items_);
  }

  /// Only a file without a size has coordinates, and only after a line for each pair. Its last
  /// lines may still be distances, as when it lists both directions.
  bool at_coordinates() {
    return !size_ && pair_lines_ >= pairs() && (coordinate_lines_ != 0 || !text_.at_triplet());
  }

  void skip_coordinates() {
    if (++coordinate_lines_ > items_) {
      text_.fail("more lines of coordinates than the " + std::to_string(items_) + " items");
    }
    while (!text_.at_line_end()) {
      text_.value("the coordinate");
    }
  }

  item read_item() {
    const std::uint64_t id = text_.count("the item");
    if (id >= items_) [[unlikely]] {
      text_.fail("item " + std::to_string(id) + " of " + std::to_string(items_) +
                 " is out of range: MDPLIB counts items from 0");
    }
    return id;
  }

  void read_distance() {
    const item first = read_item();
    const item second = read_item();
    distances_.add_edge(first, second, text_.value("the distance"));
    text_.expect_line_end();
    pair_lines_ += first == second ? 0 : 1;
  }

  graph_text text_;
  edge_list distances_;
  std::uint64_t items_ = 0;
  std::optional<std::size_t> size_;
  std::uint64_t pair_lines_ = 0;
  std::uint64_t coordinate_lines_ = 0;
};

} // namespace detail

/// `ITEMS SIZE`, then a line `I J DISTANCE` for each pair, counted from 0. A file may give `ITEMS`
/// alone, and then coordinates after the distances, which are skipped.
/// Throws `input_error` or `overflow_error`, with the file, the line and the cause.
inline diversity_instance read_mdplib(std::istream& in, std::string name,
                                      const read_options& settings = {}) {
  return detail::mdplib_reader(in, std::move(name), settings).read();
}

/// Writes every pair, one without an edge as 0. The format has no vertex weights.
template <concepts::weight Weight>
void write_mdplib(std::ostream& out, const edge_weighted_graph<Weight>& graph, std::size_t size) {
  out << detail::to_text(graph.size()) << ' ' << detail::to_text(size) << '\n';
  for (vertex u = 0; u < graph.size(); ++u) {
    for (vertex v = u + 1; v < graph.size(); ++v) {
      detail::write_triplet(out, u, v, graph.edge(u, v).value_or(Weight{}));
    }
  }
}

} // namespace cliquary
