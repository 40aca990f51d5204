// The edges of a file whose weights are on its vertices.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/weight_column.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::detail {

/// So many take 1.25 GB.
inline constexpr std::size_t most_matrix_vertices = 100'000;

/// Takes the rows out of `edges`, without a copy.
template <concepts::weight Weight, concepts::weight Old>
dense_graph<Weight> with_weights(dense_graph<Old> edges, const std::vector<Weight>& weights) {
  dense_graph<Weight> graph;
  graph_access::reserve(graph, edges.size());
  for (vertex v = 0; v < edges.size(); ++v) {
    graph_access::append(graph, std::move(graph_access::row(edges, v)), weights[v]);
  }
  return graph;
}

template <concepts::weight Weight, concepts::weight Old>
sparse_graph<Weight> with_weights(const sparse_graph<Old>& edges,
                                  const std::vector<Weight>& weights) {
  return {edges, weights};
}

template <concepts::matrix_or_lists Graph>
graph_variant with_weights(Graph edges, weight_column& weights, const line_reader& text,
                           const labels& names) {
  const std::size_t size = edges.size();
  if (weights.integral()) {
    return with_weights(std::move(edges), weights.as<std::int64_t>(size, text, names));
  }
  return with_weights(std::move(edges), weights.as<double>(size, text, names));
}

/// Keeps a list, until a matrix would take no more memory.
class plain_edges final : public graph_sink {
public:
  explicit plain_edges(graph_text& text) : graph_sink(content::graph, false), text_(text) {}

  void set_weight(vertex v, file_number weight, std::size_t line) override {
    weights_.set(v, weight, line);
  }

  void add_edge(vertex u, vertex v, file_number weight, std::size_t line) override {
    if (weight && weight.as_double() != 1) [[unlikely]] {
      text_.warn_once(warned_of_weights_, line, "edge weights are ignored");
    }
    if (u == v) [[unlikely]] {
      text_.skip_loop(line);
      return;
    }
    ++entries_;
    if (matrix_) {
      matrix_->add_edge(u, v);
    } else {
      list_.emplace_back(static_cast<std::uint32_t>(u), static_cast<std::uint32_t>(v));
      if (!suits_lists(size(), list_.size())) {
        make_matrix();
      }
    }
  }

  std::size_t finish() override {
    if (!matrix_ && !suits_lists(size(), list_.size())) {
      make_matrix();
    }
    if (!matrix_) {
      text_.check_size_is_earned(size());
      lists_ = sparse_graph<>(size(), std::exchange(list_, {}));
    }
    const std::size_t edges = matrix_ ? matrix_->edge_count() : lists_.edge_count();
    text_.tally("vertices", size());
    text_.tally("edges", edges);
    text_.tally_if_any("vertex weights", weights_.size());
    text_.tally_if_any("repeats merged", rules().listed_twice ? 0 : entries_ - edges);
    return edges;
  }

  [[nodiscard]] graph_variant take() {
    return matrix_ ? with_weights(std::move(*matrix_), weights_, text_, names)
                   : with_weights(std::move(lists_), weights_, text_, names);
  }

  template <concepts::weight Weight>
  [[nodiscard]] dense_graph<Weight> take_matrix() {
    if (!matrix_ && size() > most_matrix_vertices) {
      text_.fail_at(text_.header_line(), {size(), " vertices are past the limit of ",
                                          most_matrix_vertices, " for a matrix"});
    }
    return with_weights(matrix_ ? std::move(*matrix_) : to_dense(lists_),
                        weights_.as<Weight>(size(), text_, names));
  }

private:
  void make_matrix() {
    matrix_.emplace(size());
    for (const auto& [u, v] : std::exchange(list_, {})) {
      matrix_->add_edge(u, v);
    }
  }

  graph_text& text_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> list_;
  std::optional<dense_graph<>> matrix_;
  sparse_graph<> lists_;
  std::size_t entries_ = 0;
  weight_column weights_;
  bool warned_of_weights_ = false;
};

} // namespace cliquary::detail
