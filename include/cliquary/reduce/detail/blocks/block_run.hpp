// Solves an unconstrained quadratic problem as the blocks that are left of its reduced graph.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/exact_sum.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/detail/patience.hpp>
#include <cliquary/core/detail/separate_solve.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/biconnected.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/problem/detail/quadratic/quadratic_data.hpp>
#include <cliquary/problem/detail/quadratic/weight_rows.hpp>
#include <cliquary/reduce/detail/blocks/cut_reducer.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

template <concepts::weight Weight>
using quadratic_method =
    std::function<void(const binary_quadratic<Weight>&, const search_context<Weight>&)>;

/// As a problem of its own, a block can have six times the magnitude of the whole.
template <concepts::weight Weight>
bool has_room_for_blocks(const binary_quadratic<Weight>& problem) {
  return problem.magnitude() <= unbounded<Weight> / (8 * quadratic_headroom);
}

/// Blocks share no edge, and a cut of one can be turned around to fit the others. So their optima
/// add up. Each is searched under a monitor of its own, since it has its own record.
template <concepts::weight Weight>
class block_run {
public:
  block_run(const binary_quadratic<Weight>& problem, const search_context<Weight>& context)
      : problem_(problem), context_(context), time_(context.until()),
        place_(problem.size() + 1, outside) {}

  /// Where rounding leaves the blocks' proofs in doubt, `search` gets the whole problem.
  void run(const quadratic_method<Weight>& search) {
    bool solved = false;
    try {
      solved = divide() && solve_all(search);
    } catch (const patience::exhausted&) {
      std::ignore = context_.poll();
    }
    if (unoffered_) {
      offer();
    }
    if (!solved) {
      return;
    }
    context_.tighten(problem_.guarded()
                         ? total_.value() +
                               static_cast<Weight>(caution * (error_ + reducer_->error()))
                         : no_solution<Weight>);
    if (!context_.proven() && context_.poll()) {
      search(problem_, context_);
    }
  }

private:
  /// The blocks have used the tolerance already, so their rounding gets only a small share of it.
  static constexpr double caution = 32;

  static constexpr std::size_t outside = ~std::size_t{0};

  struct block {
    std::vector<vertex> vertices;
    std::vector<bool> sides; // empty while all are on one side
    Weight bound;
  };

  [[nodiscard]] Weight with_margin(Weight bound) const {
    if constexpr (std::floating_point<Weight>) {
      return bound + 1e-11 * problem_.magnitude() + reducer_->error();
    }
    return bound;
  }

  bool divide() {
    if (!context_.poll()) {
      return false;
    }
    reducer_.emplace(problem_, time_);
    for (auto& vertices : biconnected_components(reducer_->edges(), context_.until())) {
      blocks_.push_back({std::move(vertices), {}, {}});
    }
    if (!context_.poll()) {
      return false;
    }
    total_.add(bound_ = offer());
    start_from(context_.incumbent().value_or(std::vector<item>{}));
    return true;
  }

  /// The smallest first.
  bool solve_all(const quadratic_method<Weight>& search) {
    std::vector<std::size_t> order(blocks_.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    algo::sort(order, {}, [&](std::size_t i) { return std::pair(blocks_[i].vertices.size(), i); });
    return algo::all_of(
        order, [&](std::size_t i) { return goes_on(bound_) && solve(blocks_[i], search); });
  }

  bool goes_on(Weight bound) {
    context_.tighten(with_margin(bound));
    return context_.poll() && !context_.proven();
  }

  /// Calls `work()` while `place_` holds the places of the vertices of a block.
  template <std::invocable Work>
  void within(const block& part, Work work) {
    for (std::size_t v = 0; v < part.vertices.size(); ++v) {
      place_[part.vertices[v]] = v;
    }
    work();
    for (const vertex v : part.vertices) {
      place_[v] = outside;
    }
  }

  /// Calls `visit(u, v, doubled weight)` for each edge, with the places of its ends, u before v.
  /// The first vertex may be in many blocks, so its own edges are not walked.
  template <std::invocable<std::size_t, std::size_t, Weight> Visit>
  void visit_edges(const block& part, Visit visit) {
    within(part, [&] {
      for (std::size_t v = 1; v < part.vertices.size(); ++v) {
        const auto& edges = reducer_->edges()[part.vertices[v]];
        time_.spend(16 * edges.size());
        for (const auto& [other, weight] : edges) {
          if (place_[other] < v) {
            visit(place_[other], v, weight);
          }
        }
      }
    });
  }

  /// Also gives each block the bound of its positive edges.
  void start_from(std::span<const item> solution) {
    std::vector<bool> sides(place_.size());
    for (const item chosen : solution) {
      sides[chosen] = true;
    }
    for (block& part : blocks_) {
      for (const vertex v : part.vertices) {
        part.sides.push_back(sides[v]);
      }
      visit_edges(part, [&](std::size_t /*u*/, std::size_t /*v*/, Weight weight) {
        part.bound += std::max(weight, Weight{});
      });
      bound_ += part.bound /= 2;
    }
  }

  /// Fits the blocks together, and returns what that is worth.
  Weight offer() {
    unoffered_ = false;
    std::vector<bool> sides(place_.size());
    for (const block& part : blocks_) {
      for (std::size_t v = 1; v < part.sides.size(); ++v) {
        sides[part.vertices[v]] = sides[part.vertices[0]] != (part.sides[v] != part.sides[0]);
      }
    }
    reducer_->extend(sides);
    std::vector<item> solution;
    for (item i = 0; i < problem_.size(); ++i) {
      if (sides[i] != sides.back()) {
        solution.push_back(i);
      }
    }
    const Weight value = problem_.value_of(solution);
    context_.offer(value, std::move(solution));
    return value;
  }

  /// The vertex with most weight, which serves best as the origin.
  std::size_t heaviest_vertex(const block& part) {
    std::vector<Weight> weights(part.vertices.size());
    visit_edges(part, [&](std::size_t u, std::size_t v, Weight weight) {
      weights[u] += std::abs(weight);
      weights[v] += std::abs(weight);
    });
    return static_cast<std::size_t>(algo::max_element(weights) - weights.begin());
  }

  /// The items are the vertices other than `origin`, in their order.
  binary_quadratic<Weight> as_problem(const block& part, std::size_t origin) {
    std::vector<Weight> degrees(part.vertices.size());
    std::vector<arc<Weight>> first_edges;
    std::size_t arcs = 0;
    visit_edges(part, [&](std::size_t u, std::size_t v, Weight weight) {
      add_counting_error(degrees[u], weight, error_);
      add_counting_error(degrees[v], weight, error_);
      arcs += 2;
      if (u == 0) {
        first_edges.push_back({part.vertices[v], weight});
      }
    });
    weight_rows<Weight> form;
    form.pairs.reserve(degrees.size(), arcs);
    within(part, [&] {
      for (std::size_t v = 0; v < degrees.size(); ++v) {
        if (v != origin) {
          add_row(form, degrees[v], v == 0 ? first_edges : reducer_->edges()[part.vertices[v]],
                  origin);
        }
      }
    });
    return quadratic_access::of_rows(std::move(form), {}, false, time_);
  }

  void add_row(weight_rows<Weight>& form, Weight degree, std::span<const arc<Weight>> edges,
               std::size_t origin) {

    for (const auto& [other, weight] : edges) {
      if (const std::size_t v = place_[other]; v != outside && v != origin) {
        form.pairs.push(v < origin ? v : v - 1, -weight);
      }
    }
    form.pairs.end_row();
    time_.sort(form.pairs[form.size()], [](const auto& a, const auto& b) { return a.to < b.to; });
    form.linear.push_back(degree / 2);
  }

  static void offer_sides(const block& part, std::size_t origin,
                          const binary_quadratic<Weight>& own, monitor<Weight>& inner) {
    inner.offer(Weight{}, {});
    std::vector<item> solution;
    for (item i = 0; i < own.size(); ++i) {
      if (part.sides[i < origin ? i : i + 1] != part.sides[origin]) {
        solution.push_back(i);
      }
    }
    const Weight value = own.value_of(solution);
    inner.offer(value, std::move(solution));
  }

  static void take_sides(block& part, std::size_t origin, std::span<const item> solution) {
    part.sides.assign(part.vertices.size(), false);
    for (const item i : solution) {
      part.sides[i < origin ? i : i + 1] = true;
    }
  }

  /// Whether the block was solved. An offer takes a pass over the whole problem, so only a block
  /// that is large or slow makes one for each of its records.
  bool solve(block& part, const quadratic_method<Weight>& search) {
    const std::size_t origin = heaviest_vertex(part);
    const binary_quadratic<Weight> own = as_problem(part, origin);
    const Weight elsewhere = bound_ - part.bound;
    options<Weight> settings = limits_left(context_);
    monitor<Weight> inner(settings);
    Weight taken = no_solution<Weight>;
    std::uint64_t counted = 0;
    settings.progress = [&](const progress<Weight>& state) {
      // The count falls when a batch is refunded, and then the difference wraps around.
      context_.count(state.nodes - std::exchange(counted, state.nodes));
      const bool matters = 4 * part.vertices.size() >= place_.size() || state.seconds >= 0.1;
      if (std::exchange(taken, state.value) != state.value) {
        take_sides(part, origin, *inner.incumbent());
        unoffered_ = true;
      }
      if (matters && unoffered_) {
        offer();
      }
      part.bound = std::min(part.bound, state.bound);
      if (!goes_on(elsewhere + part.bound)) {
        inner.stop(status::interrupted);
      }
    };
    offer_sides(part, origin, own, inner);
    const status ended = search_piece(own, inner, context_, [&] {
                           search(own, search_context<Weight>(inner));
                         }).status;
    bound_ = elsewhere + part.bound;
    total_.add(part.bound);
    return ended == status::optimal;
  }

  const binary_quadratic<Weight>& problem_;
  const search_context<Weight>& context_;
  patience time_;
  std::optional<cut_reducer<Weight>> reducer_;
  light_vector<block> blocks_;
  std::vector<std::size_t> place_; // of each vertex in the block at hand
  Weight bound_{};
  exact_sum<Weight> total_; // of the reduction and the blocks so far
  double error_ = 0;        // from stating the blocks as problems
  bool unoffered_ = false;
};

} // namespace cliquary::detail
