// The optima of quadratic instances of tens to thousands of items, by methods that share nothing
// with the solvers. Each sums only the weights that a solution uses.
#pragma once

#include "quadratic.hpp"

#include <cliquary/core/detail/exact_sum.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <vector>

namespace cliquary::test {

/// What an edge adds if its ends are chosen or not, as told.
template <concepts::weight Weight>
Weight edge_term(kind which, Weight weight, bool one, bool other) {
  if (which == kind::cut) {
    return one != other ? weight : Weight{};
  }
  return one && other ? (which == kind::qubo ? 2 * weight : weight) : Weight{};
}

template <concepts::weight Weight>
Weight vertex_term(const quadratic_case<Weight>& given, vertex v) {
  return given.kind == kind::cut ? Weight{} : given.graph.weight(v);
}

/// Nothing if the items are not a solution. No weight is lost in the rounding of a larger one.
template <concepts::weight Weight>
std::optional<Weight> exact_worth(const quadratic_case<Weight>& given,
                                  const std::vector<item>& items) {
  std::vector<bool> chosen(given.graph.size());
  for (const item i : items) {
    chosen.at(i) = true;
  }
  detail::exact_sum<Weight> total;
  std::size_t inner_edges = 0;
  for (vertex v = 0; v < chosen.size(); ++v) {
    total.add(chosen[v] ? vertex_term(given, v) : Weight{});
    for (const auto& [u, weight] : given.graph.arcs(v)) {
      if (u < v) {
        total.add(edge_term(given.kind, weight, chosen[u], chosen[v]));
        inner_edges += chosen[u] && chosen[v] ? 1U : 0U;
      }
    }
  }
  const auto count = static_cast<std::size_t>(std::ranges::count(chosen, true));
  const bool allowed =
      count == items.size() && count >= given.sizes.least && count <= given.sizes.most &&
      (given.kind != kind::edge_clique || 2 * inner_edges + count == count * count);
  return allowed ? std::optional(total.value()) : std::nullopt;
}

/// Tries every solution, in about constant time for each.
template <concepts::weight Weight>
class enumeration {
public:
  explicit enumeration(const quadratic_case<Weight>& given)
      : given_(given), size_(given.graph.size()), levels_((size_ + 1) * size_),
        edges_(size_ * size_) {
    for (vertex v = 0; v < size_; ++v) {
      levels_[v].in = vertex_term(given, v);
      for (const auto& [u, weight] : given.graph.arcs(v)) {
        edges_[v * size_ + u] = weight;
      }
    }
    decide(0, levels_.data(), Weight{}, 0);
  }

  std::optional<Weight> optimum;

private:
  /// What an undecided item adds on either side.
  struct prospect {
    Weight in{};
    Weight out{};
    bool allowed = true;
  };

  void decide(vertex v, const prospect* open, Weight value, std::size_t count) {
    if (v == size_ || count == given_.sizes.most) {
      if (count >= given_.sizes.least && (!optimum || value > *optimum)) {
        optimum = value;
      }
      return;
    }
    if (given_.kind == kind::cut) {
      decide(v + 1, after(v, open, false), value + open[v].out, count);
    } else {
      decide(v + 1, open, value, count);
    }
    if (open[v].allowed && (given_.kind != kind::cut || v != 0)) {
      decide(v + 1, after(v, open, true), value + open[v].in, count + 1);
    }
  }

  const prospect* after(vertex v, const prospect* open, bool chosen) {
    prospect* const next = &levels_[(v + 1) * size_];
    for (vertex u = v + 1; u < size_; ++u) {
      const std::optional<Weight>& edge = edges_[v * size_ + u];
      const Weight weight = edge.value_or(0);
      next[u] = {open[u].in + edge_term(given_.kind, weight, chosen, true),
                 open[u].out + edge_term(given_.kind, weight, chosen, false),
                 open[u].allowed && (edge || given_.kind != kind::edge_clique)};
    }
    return next;
  }

  const quadratic_case<Weight>& given_;
  std::size_t size_;
  std::vector<prospect> levels_;
  std::vector<std::optional<Weight>> edges_;
};

/// Dynamic programming for a cut, a QUBO or a diversity problem whose edges join only vertices that
/// are at most `width` apart. A state is the last `width` decisions, and the count if it matters.
template <concepts::weight Weight>
Weight band_optimum(const quadratic_case<Weight>& given, std::size_t width) {
  const std::size_t masks = std::size_t{1} << width;
  const bool sized = given.kind == kind::diverse;
  const std::size_t counts = sized ? given.sizes.most + 1 : 1;
  std::vector<Weight> best(masks * counts, no_solution<Weight>);
  best[0] = 0;
  for (vertex v = 0; v < given.graph.size(); ++v) {
    std::vector<Weight> next(best.size(), no_solution<Weight>);
    for (std::size_t recent = 0; recent < 2 * masks; ++recent) { // Bit k is vertex v - k.
      const bool chosen = recent % 2 != 0;
      Weight added = chosen ? vertex_term(given, v) : Weight{};
      for (const auto& [u, weight] : given.graph.arcs(v)) {
        added +=
            u < v ? edge_term(given.kind, weight, chosen, (recent >> (v - u) & 1U) != 0) : Weight{};
      }
      const std::size_t step = sized && chosen ? 1 : 0;
      for (std::size_t count = 0; count + step < counts; ++count) {
        if (const Weight before = best[count * masks + recent / 2]; before != no_solution<Weight>) {
          Weight& entry = next[(count + step) * masks + recent % masks];
          entry = std::max(entry, before + added);
        }
      }
    }
    best = std::move(next);
  }
  return *std::max_element(best.end() - static_cast<std::ptrdiff_t>(masks), best.end());
}

} // namespace cliquary::test
