// Moves each clique subproblem into a graph of as few words as its candidates need.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/detail/away_order.hpp>
#include <cliquary/graph/detail/bit_compressor.hpp>
#include <cliquary/graph/detail/bit_matrix.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <span>
#include <tuple>
#include <vector>

namespace cliquary {

namespace detail {

/// Room for one subproblem of up to `Words` words, its vertices in the order that they had.
template <concepts::weight Weight, std::size_t Words>
class clique_stage {
  static constexpr std::size_t capacity = Words * word_bits;

public:
  using problem_type = weighted_clique<fixed_graph<Weight, capacity>>;

  clique_stage() = default;
  clique_stage(const clique_stage&) = delete;
  clique_stage& operator=(const clique_stage&) = delete;
  ~clique_stage() = default;

  [[nodiscard]] const problem_type& problem() const { return problem_; }
  [[nodiscard]] item label(item own) const { return labels_[own]; }

  template <concepts::clique_problem Parent>
  static bool takes(const Parent& /*parent*/, const typename Parent::node& at) {
    return wider<typename Parent::set_type>() && at.candidates.count() <= capacity;
  }

  /// Copies the subgraph on the candidates of `at`, and returns the node that stands for `at`.
  template <concepts::clique_problem Parent>
  typename problem_type::node load(const Parent& parent, const typename Parent::node& at) {
    typename problem_type::node root{{}, at.weight};
    if constexpr (wider<typename Parent::set_type>()) {
      std::size_t size = 0;
      for (const vertex v : at.candidates) {
        labels_[size] = v;
        graph_access::weight(graph_, size) = parent.graph().weight(v);
        graph_access::row(graph_, size).clear();
        ++size;
      }
      const auto words = root.candidates.words();
      for (std::size_t i = 0; i * word_bits < size; ++i) {
        words[i] = (i + 1) * word_bits <= size ? ~word{0} : bit_of(size) - 1;
      }
      copy_edges(parent.graph(), at.candidates, size);
    }
    return root;
  }

  /// Puts the `size` vertices that were just loaded in the order of `biased_degeneracy`.
  void reorder(std::size_t size) {
    deadline never;
    order_.resize(size);
    std::iota(order_.begin(), order_.end(), vertex{0});
    orderer_.arrange(graph_, size, order_, biased_roots, never);
    unordered_ = graph_;
    copy_in_order(unordered_, size, order_, graph_, columns_, never);
    for (vertex& own : order_) {
      own = labels_[own];
    }
    algo::copy(order_, labels_.begin());
  }

private:
  template <concepts::vertex_set Set>
  static constexpr bool wider() {
    if constexpr (made_of_words<Set>) {
      return decltype(Set(0).words())::extent > Words;
    }
    return true;
  }

  template <concepts::graph Graph>
  void copy_edges(const Graph& from, const typename Graph::set_type& vertices, std::size_t size) {
    if constexpr (made_of_words<typename Graph::set_type>) {
      const auto masks = vertices.words();
      std::size_t filled = 0;
      for (std::size_t i = 0; i < masks.size(); ++i) {
        if (masks[i] != 0) {
          copy_word(from, i, masks[i], filled, size);
          filled += bit_count(masks[i]);
        }
      }
    } else {
      for (vertex u = 0; u < size; ++u) {
        for (vertex v = 0; v < u; ++v) {
          if (from.neighbors(labels_[u]).contains(labels_[v])) {
            graph_.add_edge(u, v);
          }
        }
      }
    }
  }

  /// In every row, appends to the `filled` bits those that `mask` selects from word `index`.
  void copy_word(const concepts::graph auto& from, std::size_t index, word mask, std::size_t filled,
                 std::size_t size) {
    const bit_compressor compress(mask);
    const std::size_t target = Words == 1 ? 0 : filled / word_bits;
    const std::size_t shift = filled % word_bits;
    const bool spills = Words > 1 && shift + bit_count(mask) > word_bits;
    for (vertex v = 0; v < size; ++v) {
      const word bits = compress(from.neighbors(labels_[v]).words()[index]);
      const auto row = graph_access::row(graph_, v).words();
      row[target] |= bits << shift;
      if (spills) {
        row[target + 1] |= bits >> (word_bits - shift);
      }
    }
  }

  fixed_graph<Weight, capacity> graph_{capacity};
  problem_type problem_{graph_};
  std::array<vertex, capacity> labels_{};

  away_order orderer_;
  std::vector<vertex> order_;
  light_vector<bit_block> columns_;
  fixed_graph<Weight, capacity> unordered_;
};

} // namespace detail

/// The relabeling policy of the tuned path. The order of the vertices stays, so the oracles see the
/// same nodes as without it, on sets whose width is a compile-time constant. Nodes of more than 512
/// candidates, which are few, stay in the graph that they came from. So do all nodes unless the
/// oracle and the policy are both `reusable`.
struct fewest_words {
  /// Makes the order anew, by `biased_degeneracy`, in each large subproblem that leaves the graph
  /// itself, as those of the first level then do. That costs about as much as a few nodes.
  bool reorder = false;

  /// Whether a node of the graph itself stays there, though a stage would take it.
  [[nodiscard]] bool holds_back(const auto& at) const { return reorder && at.weight == 0; }

  /// Called on a stage that has just got `root` from a graph of `size` vertices. In a sparse graph
  /// the subtree would be too small to pay for an order.
  void adjust(auto& stage, const auto& root, std::size_t size) const {
    constexpr std::size_t worth_it_anyway = 450;
    const std::size_t count = root.candidates.count();
    if (reorder && count > detail::word_bits && count > std::min(size / 4, worth_it_anyway)) {
      stage.reorder(count);
    }
  }

  template <concepts::clique_problem Problem,
            concepts::weight Weight = typename Problem::value_type>
  using stages = std::tuple<detail::clique_stage<Weight, 1>, detail::clique_stage<Weight, 2>,
                            detail::clique_stage<Weight, 3>, detail::clique_stage<Weight, 4>,
                            detail::clique_stage<Weight, 8>>;
};

} // namespace cliquary
