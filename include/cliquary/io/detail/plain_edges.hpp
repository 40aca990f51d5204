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

inline graph_variant with_weights(graph_variant edges, weight_column& weights,
                                  const line_reader& text, const labels& names) {
  return std::visit(
      [&](auto& graph) -> graph_variant {
        const std::size_t size = graph.size();
        if (weights.integral()) {
          return with_weights(std::move(graph), weights.as<std::int64_t>(size, text, names));
        }
        return with_weights(std::move(graph), weights.as<double>(size, text, names));
      },
      edges);
}

/// Keeps a list, until a matrix would take no more memory.
class plain_edges final : public graph_sink {
public:
  explicit plain_edges(graph_text& text) : text_(text) {}

  void set_weight(vertex v, file_number weight, std::size_t line) override {
    weights_.set(v, weight, line);
  }

  void add_edge(vertex u, vertex v, const std::optional<file_number>& weight,
                std::size_t line) override {
    if (weight && *weight != file_number(std::int64_t{1})) [[unlikely]] {
      text_.warn_once(warned_of_weights_, line, "edge weights are ignored");
    }
    if (u == v) [[unlikely]] {
      text_.warn_of_loop(line);
    } else if (matrix_) {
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
    if (matrix_) {
      edges_ = std::move(*matrix_);
    } else {
      text_.check_size_is_earned(size());
      edges_ = sparse_graph<>(size(), std::exchange(list_, {}));
    }
    return std::visit([](const auto& graph) { return graph.edge_count(); }, edges_);
  }

  [[nodiscard]] bool keeps_edge_weights() const override { return false; }

  [[nodiscard]] graph_variant take() {
    return with_weights(std::move(edges_), weights_, text_, names);
  }

  template <concepts::weight Weight>
  [[nodiscard]] dense_graph<Weight> take_matrix() {
    if (const auto* lists = std::get_if<sparse_graph<>>(&edges_)) {
      if (size() > most_matrix_vertices) {
        text_.fail_at(text_.header_line(), too_large_for_a_matrix(size()));
      }
      edges_ = to_dense(*lists);
    }
    return with_weights(std::get<dense_graph<>>(std::move(edges_)),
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
  graph_variant edges_;
  weight_column weights_;
  bool warned_of_weights_ = false;
};

} // namespace cliquary::detail
