// Iterated local search for independent sets on lists (Andrade, Resende and Werneck 2012).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/sort_in_time.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A step forces one vertex into the set, and then makes the swaps nearby that gain: one vertex for
/// its chosen neighbors, or two for one. It is judged and taken back by itself, so that the far
/// parts of a large graph improve independently.
template <concepts::weight Weight>
class swap_walk {
public:
  using id = std::uint32_t;

  /// Begins with a greedy set.
  swap_walk(const sparse_graph<Weight>& graph, std::uint64_t seed, deadline until)
      : graph_(graph), until_(std::move(until)), random_(seed), state_(graph.size()),
        best_(graph.size()) {
    std::vector<std::uint64_t> by_cost;
    for (id v = 0; v < graph.size(); ++v) {
      if (graph.weight(v) > 0) {
        const auto cost =
            static_cast<float>(std::log(static_cast<double>(graph.neighbors(v).size() + 1)) -
                               std::log(static_cast<double>(graph.weight(v))) + 800);
        by_cost.push_back(std::uint64_t{std::bit_cast<id>(cost)} << 32U | v);
        usable_.push_back(v);
      }
    }
    sort_in_time(by_cost, std::identity{}, until_);
    for (const std::uint64_t key : by_cost) {
      if (const auto v = static_cast<id>(key);
          state_[v].tightness == 0 && !until_.expired_after(8 * graph.neighbors(v).size())) {
        flip(v);
      }
    }
    keep_as_best();
  }

  /// The best set so far, as a mark for each vertex.
  [[nodiscard]] const std::vector<std::uint8_t>& best() const { return best_; }

  /// Goes on from another set.
  void adopt(const std::vector<std::uint8_t>& set) {
    for (const id v : usable_) {
      if (state_[v].in != (set[v] != 0)) {
        flip(v);
      }
    }
    keep_as_best();
  }

  /// Makes steps for so much work. It accepts losses of about `heat` times the weight of a chosen
  /// vertex. Tells whether the best set has improved.
  bool walk(double work, double heat) {
    bool improved = false;
    for (double done = 0; done < work && !usable_.empty();) {
      const double typical =
          static_cast<double>(value_) / static_cast<double>(std::max<std::size_t>(count_, 1));
      step(typical * heat);
      if (value_ > best_value_) {
        keep_as_best();
        improved = true;
      }
      const std::size_t cost = step_work + 4 * std::exchange(looked_at_, 0);
      done += static_cast<double>(cost);
      if (until_.expired_after(cost)) {
        break;
      }
    }
    return improved;
  }

private:
  struct vertex_state {
    Weight against{}; // the weight of the chosen neighbors
    id tightness = 0; // their number
    id holders = 0;   // their numbers, joined by exclusive or
    bool in = false;
    bool changed = false; // since the best set
  };

  static constexpr std::size_t step_work = 40;
  static constexpr std::size_t most_flips = 200;
  static constexpr std::size_t longest_swap_list = 256;

  void keep_as_best() {
    for (const id v : changed_) {
      best_[v] = state_[v].in ? 1 : 0;
      state_[v].changed = false;
    }
    changed_.clear();
    best_value_ = value_;
  }

  void flip(id v) {
    const bool in = state_[v].in = !state_[v].in;
    const Weight change = in ? graph_.weight(v) : -graph_.weight(v);
    const id count = in ? 1 : ~id{0};
    value_ += change;
    in ? ++count_ : --count_;
    for (const id u : graph_.neighbors(v)) {
      state_[u].against += change;
      state_[u].tightness += count;
      state_[u].holders ^= v;
    }
    if (!std::exchange(state_[v].changed, true)) {
      changed_.push_back(v);
    }
    looked_at_ += graph_.neighbors(v).size() + 4;
  }

  void force(id v) {
    for (const id u : graph_.neighbors(v)) {
      if (state_[v].tightness == 0) {
        break;
      }
      if (state_[u].in) {
        flip(flips_.emplace_back(u));
        left_.push_back(u);
      }
    }
    flip(flips_.emplace_back(v));
  }

  [[nodiscard]] bool adjacent(id u, id v) const {
    return algo::binary_search(graph_.neighbors(u), v);
  }

  /// Of two draws, the one that displaces less for its weight.
  id draw() {
    const id a = usable_[(random_.next() >> 32U) * usable_.size() >> 32U];
    const id b = usable_[(random_.next() >> 32U) * usable_.size() >> 32U];
    const auto gain = [&](id v) {
      return state_[v].in ? no_solution<Weight> : graph_.weight(v) - state_[v].against;
    };
    return gain(a) >= gain(b) ? a : b;
  }

  void step(double temperature) {
    const id v = draw();
    if (state_[v].in) {
      return;
    }
    const Weight before = value_;
    flips_.clear();
    left_.clear();
    force(v);
    for (std::size_t i = 0; i < left_.size() && flips_.size() < most_flips; ++i) {
      for (const id u : graph_.neighbors(left_[i])) {
        improve_with(u, v);
      }
      looked_at_ += graph_.neighbors(left_[i]).size();
    }
    if (value_ < before &&
        (temperature == 0 ||
         random_.fraction() >= std::exp(static_cast<double>(value_ - before) / temperature))) {
      std::for_each(flips_.rbegin(), flips_.rend(), [&](id u) { flip(u); });
    }
  }

  /// Brings in `u` if that gains, alone or with a partner, and leaves `forced` in.
  void improve_with(id u, id forced) {
    const vertex_state& own = state_[u];
    if (own.in || graph_.weight(u) <= 0 || (own.tightness == 1 && own.holders == forced)) {
      return;
    }
    if (own.tightness == 0 || graph_.weight(u) > own.against) {
      if (own.tightness <= 1 || !adjacent(u, forced)) {
        force(u);
      }
    } else if (own.tightness == 1 && graph_.neighbors(own.holders).size() <= longest_swap_list) {
      const Weight lacking = graph_.weight(own.holders) - graph_.weight(u);
      looked_at_ += graph_.neighbors(own.holders).size() / 2;
      for (const id partner : graph_.neighbors(own.holders)) {
        if (state_[partner].tightness == 1 && partner != u &&
            graph_.weight(partner) > std::max(lacking, Weight{}) && !adjacent(u, partner)) {
          force(u);
          return force(partner);
        }
      }
    }
  }

  const sparse_graph<Weight>& graph_;
  deadline until_;
  random_source random_;
  light_vector<vertex_state> state_;
  std::vector<id> usable_;
  Weight value_{};
  std::size_t count_ = 0;

  std::vector<std::uint8_t> best_;
  Weight best_value_{};
  std::vector<id> changed_;

  std::vector<id> flips_; // of this step
  std::vector<id> left_;
  std::size_t looked_at_ = 0;
};

} // namespace cliquary::detail
