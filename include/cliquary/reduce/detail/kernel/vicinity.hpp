// The neighbors of one vertex as a small matrix, and their independent sets that could replace it.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/reduce/detail/kernel/editable_graph.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace cliquary::detail {

template <concepts::weight Weight>
class vicinity {
public:
  using id = std::uint32_t;
  using rim_set = fixed_set<256>; ///< Of the vertices at distance two.

  static constexpr id most_neighbors = word_bits;

  /// An independent set of neighbors that weighs more than the center.
  struct rival {
    word members = 0;
    Weight weight{};
    rim_set rim;
  };

  /// False if the center has too many neighbors, or two of them are hubs. The list of one hub is
  /// not read, since the others tell who is adjacent to it.
  bool load(const editable_graph<Weight>& graph, id center) {
    size_ = graph.degree(center);
    if (size_ > most_neighbors) {
      return false;
    }
    marks_.reset(graph.size());
    hub_ = most_neighbors;
    for (id i = 0; i < size_; ++i) {
      const id u = graph[center][i].to;
      if (graph.degree(u) > most_rim && std::exchange(hub_, i) != most_neighbors) {
        return false;
      }
      vertices_[i] = u;
      weights_[i] = graph.weight(u);
      marks_.set(u, i);
    }
    center_ = center;
    word of_hub = 0;
    for (id i = 0; i < size_; ++i) {
      if (i != hub_) {
        word row = 0;
        for (const edge_end end : graph[vertices_[i]]) {
          row |= word{marks_.has(end.to)} << (marks_[end.to] % word_bits);
        }
        rows_[i] = row;
        of_hub |= (row >> (hub_ % word_bits) & 1U) << i;
        work_ += graph.degree(vertices_[i]);
      }
    }
    if (hub_ != most_neighbors) {
      rows_[hub_] = of_hub;
    }
    return true;
  }

  [[nodiscard]] id size() const { return size_; }
  [[nodiscard]] id vertex_at(std::size_t i) const { return vertices_[i]; }
  [[nodiscard]] Weight weight_at(std::size_t i) const { return weights_[i]; }
  [[nodiscard]] word all() const { return size_ == word_bits ? ~word{0} : bit_of(size_) - 1; }

  [[nodiscard]] bool has_edge() const {
    return algo::any_of(std::span(rows_).first(size_), [](word row) { return row != 0; });
  }

  /// The other neighbors that the one at `i` is not adjacent to.
  [[nodiscard]] word apart_from(std::size_t i) const { return all() & ~rows_[i] & ~bit_of(i); }

  /// Whether no independent set of some neighbors weighs more than `most`, by a cover with cliques.
  [[nodiscard]] bool weighs_at_most(word some, Weight most) const {
    while (some != 0 && most >= 0) {
      Weight heaviest{};
      for (word open = some; open != 0;) {
        const std::size_t i = lowest_bit(open);
        heaviest = std::max(heaviest, weights_[i]);
        some &= ~bit_of(i);
        open &= rows_[i];
      }
      most -= heaviest;
    }
    return most >= 0;
  }

  /// Finds the rivals, without those that another beats: it weighs as much and blocks no more.
  /// False if there are over `most`, or they are too costly to find.
  bool find_rivals(const editable_graph<Weight>& graph, std::size_t most) {
    constexpr std::size_t found_per_kept = 3;
    constexpr std::size_t steps_per_kept = 12;
    rivals_.clear();
    most_found_ = found_per_kept * most + 2;
    steps_left_ = steps_per_kept * most + 8;
    work_ += steps_left_;
    if (hub_ != most_neighbors || !extend(0, Weight{}, all(), graph.weight(center_)) ||
        (!rivals_.empty() && !load_rim(graph))) {
      return false;
    }
    for (rival& each : rivals_) {
      for (word left = each.members; left != 0; left &= left - 1) {
        each.rim |= rims_[lowest_bit(left)];
      }
    }
    work_ += rivals_.size() * rivals_.size();
    std::size_t kept = 0;
    for (rival& each : rivals_) {
      if (algo::any_of(rivals_, [&](const rival& other) { return beats(other, each); })) {
        each.members = 0;
      } else if (++kept > most) {
        return false;
      }
    }
    rivals_.erase_if([](const rival& each) { return each.members == 0; });
    return true;
  }

  [[nodiscard]] const light_vector<rival>& rivals() const { return rivals_; }
  [[nodiscard]] id rim_vertex(std::size_t number) const { return rim_[number]; }

  /// How many more edges the graph has once the rivals have replaced the center and its neighbors.
  [[nodiscard]] std::ptrdiff_t added_edges() const {
    std::size_t ends_before = 2 * std::size_t{size_};
    std::size_t ends_after = rivals_.size() * (rivals_.size() - 1);
    for (id i = 0; i < size_ && !rivals_.empty(); ++i) {
      ends_before += bit_count(rows_[i]) + 2 * rims_[i].count();
    }
    for (const rival& each : rivals_) {
      ends_after += 2 * each.rim.count();
    }
    return (static_cast<std::ptrdiff_t>(ends_after) - static_cast<std::ptrdiff_t>(ends_before)) / 2;
  }

  /// The simple operations since the last call.
  std::size_t take_work() { return 3 * std::exchange(work_, 0); }

private:
  static constexpr id most_rim = 256;

  static bool beats(const rival& one, const rival& other) {
    word more = 0;
    for (std::size_t i = 0; i < one.rim.words().size(); ++i) {
      more |= one.rim.words()[i] & ~other.rim.words()[i];
    }
    return more == 0 && one.weight >= other.weight && &one != &other && one.members != 0;
  }

  bool extend(word members, Weight weight, word open, Weight to_beat) {
    for (; open != 0; open &= open - 1) {
      const std::size_t i = lowest_bit(open);
      const Weight sum = weight + weights_[i];
      if (steps_left_-- == 0 || rivals_.size() == most_found_) {
        return false;
      }
      if (sum > to_beat) {
        rivals_.push_back({members | bit_of(i), sum, {}});
      }
      if (const word next = open & (open - 1) & ~rows_[i];
          next != 0 && !extend(members | bit_of(i), sum, next, to_beat)) {
        return false;
      }
    }
    return true;
  }

  bool load_rim(const editable_graph<Weight>& graph) {
    id count = 0;
    for (id i = 0; i < size_; ++i) {
      rims_[i].clear();
      work_ += 2 * std::size_t{graph.degree(vertices_[i])};
      for (const auto [u, back] : graph[vertices_[i]]) {
        if (u != center_ && !marks_.has(u)) {
          if (count == most_rim) {
            return false;
          }
          rim_[count] = u;
          marks_.set(u, most_neighbors + count++);
        }
        if (u != center_ && marks_[u] >= most_neighbors) {
          rims_[i].insert(marks_[u] - most_neighbors);
        }
      }
    }
    return true;
  }

  id center_ = 0;
  id size_ = 0;
  id hub_ = 0;
  std::array<id, most_neighbors> vertices_{};
  std::array<Weight, most_neighbors> weights_{};
  std::array<word, most_neighbors> rows_{};
  std::array<rim_set, most_neighbors> rims_{};
  std::array<id, most_rim> rim_{};
  vertex_marks marks_;
  light_vector<rival> rivals_;
  std::size_t most_found_ = 0;
  std::size_t steps_left_ = 0;
  std::size_t work_ = 0;
};

} // namespace cliquary::detail
