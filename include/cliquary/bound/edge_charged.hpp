// Lets every vertex-weighted clique oracle bound edge weights too.
#pragma once

#include <cliquary/bound/detail/top_sum.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/problem/binary_quadratic.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace cliquary {

namespace detail {

/// Which items of a quadratic problem go together, with vertex weights that change at each node.
template <concepts::weight Weight>
class charged_graph {
public:
  using weight_type = Weight;
  using set_type = dynamic_set;

  explicit charged_graph(const binary_quadratic<Weight>& problem)
      : problem_(problem), charges_(problem.size()) {
    if (!problem.has_conflicts()) {
      complete_.assign(size(), full_set<dynamic_set>(size()));
      for (vertex v = 0; v < size(); ++v) {
        complete_[v].erase(v);
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return charges_.size(); }
  [[nodiscard]] Weight weight(vertex v) const { return charges_[v]; }
  void set_weight(vertex v, Weight charge) { charges_[v] = charge; }

  [[nodiscard]] const dynamic_set& neighbors(vertex v) const {
    return complete_.empty() ? problem_.compatible(v) : complete_[v];
  }

private:
  binary_quadratic<Weight> problem_;
  std::vector<Weight> charges_;
  std::vector<dynamic_set> complete_;
};

template <concepts::weight Weight, class Inner>
class edge_charger {
public:
  using problem_type = binary_quadratic<Weight>;
  using clique = weighted_clique<charged_graph<Weight>>;

  edge_charger(const problem_type& problem, const Inner& inner, const deadline& until)
      : graph_(std::make_unique<charged_graph<Weight>>(problem)),
        clique_(std::make_unique<clique>(*graph_)), inner_(first_form(inner, *clique_, until)),
        until_(until), charged_(clique_->root()), colored_(problem.size()),
        uncolored_(problem.size()), open_(problem.size()), color_(problem.size()),
        heaviest_(problem.size()) {}

  void rank(const problem_type& problem, const typename problem_type::node& at, Weight threshold,
            ranking<Weight>& out) {
    const size_range wanted = problem.remaining(at);
    const std::size_t classes = charge(problem, at, wanted.most - 1);
    if (!uncolored_.empty()) {
      out.reset(problem.magnitude());
    } else if (classes < wanted.least) {
      out.reset(no_solution<Weight>);
    } else {
      rank_charges(std::min(threshold, problem.magnitude()), out);
      if (wanted.most < classes) {
        limit_to_heaviest(wanted.most, out);
      }
    }
  }

private:
  /// The charges change at each node, so only a reusable oracle is prepared once.
  using kept_form = std::conditional_t<reusable<Inner>, prepared_t<Inner, clique>, Inner>;

  static kept_form first_form(const Inner& inner, [[maybe_unused]] const clique& charges,
                              [[maybe_unused]] const deadline& until) {
    if constexpr (reusable<Inner>) {
      return cliquary::prepare(inner, charges, until);
    } else {
      return inner;
    }
  }

  /// What the heaviest charges can do without, the best edges may need. So a ranking that discards
  /// or dismisses anything gives only its bound.
  void rank_charges([[maybe_unused]] Weight threshold, ranking<Weight>& out) {
    if (charged_.candidates.empty()) {
      out.reset(charged_.weight);
    } else if constexpr (reusable<Inner>) {
      inner_.rank(*clique_, charged_, threshold, out);
    } else {
      rank_afresh(out);
    }
    if (!out.discarded().empty() || out.rest_dismissed()) {
      out.reset(std::max(out.bound(), charged_.weight));
    }
  }

  /// Asks about the root of a problem of its own, whose solutions mean nothing here.
  void rank_afresh(ranking<Weight>& out) {
    for (vertex v = 0; v < graph_->size(); ++v) {
      graph_->set_weight(v, charged_.candidates.contains(v) ? graph_->weight(v) : Weight{});
    }
    const clique own(*graph_);
    const options<Weight> no_limits;
    monitor<Weight> unheard(no_limits);
    const search_context<Weight> context(unheard);
    auto oracle = cliquary::prepare(inner_, own, until_);
    if constexpr (requires { oracle.report_to(context); }) {
      oracle.report_to(context);
    }
    const auto root = own.root();
    ranking<Weight> order;
    oracle.rank(own, root, no_solution<Weight>, order);
    const auto raised = [&](Weight bound) {
      return saturating_add(charged_.weight, std::max(bound, Weight{}));
    };
    if (!order.discarded().empty() || order.rest_dismissed() ||
        unheard.threshold() != no_solution<Weight>) {
      out.reset(raised(std::max(order.bound(), unheard.threshold())));
      return;
    }
    out.reset(raised(order.rest()));
    for (const auto& step : order.steps()) {
      out.push(step.item, raised(step.bound));
    }
  }

  /// Colors the candidates, and returns the number of classes. Only those whose charge is positive
  /// become candidates of the clique problem. Leaves some uncolored if the time runs out.
  std::size_t charge(const problem_type& problem, const typename problem_type::node& at,
                     std::size_t partners) {
    charged_.weight = at.value;
    charged_.candidates.clear();
    colored_.clear();
    uncolored_ = at.candidates;
    std::size_t classes = 0;
    for (; !uncolored_.empty(); ++classes) {
      open_ = uncolored_;
      visit_independent_set(*graph_, open_, [&](vertex v) {
        if (until_.expired_after(classes + problem.size())) {
          return;
        }
        graph_->set_weight(v, at.gain[v] + earlier_edges(problem, v, classes, partners));
        if (graph_->weight(v) > 0) {
          charged_.candidates.insert(v);
        }
        color_[v] = classes;
        colored_.insert(v);
        uncolored_.erase(v);
      });
      if (until_.expired_after(0)) {
        break;
      }
    }
    return classes;
  }

  /// A clique has one vertex of a class at most, so `v` pays for its heaviest edge into each.
  Weight earlier_edges(const problem_type& problem, vertex v, std::size_t classes,
                       std::size_t partners) {
    std::fill_n(heaviest_.begin(), classes, Weight{});
    visit_common(colored_, graph_->neighbors(v), [&](vertex u) {
      heaviest_[color_[u]] = std::max(heaviest_[color_[u]], problem.pair(v, u));
    });
    Weight sum{};
    top_.reset(partners);
    for (std::size_t color = 0; color < classes; ++color) {
      if (partners < classes) {
        top_.add(heaviest_[color]);
      } else {
        sum += heaviest_[color];
      }
    }
    return sum + top_.sum();
  }

  /// No prefix adds more than its `most` largest charges.
  void limit_to_heaviest(std::size_t most, ranking<Weight>& out) {
    open_ = charged_.candidates;
    for (const auto& step : out.steps()) {
      open_.erase(step.item);
    }
    top_.reset(most);
    for (const vertex v : open_) {
      top_.add(graph_->weight(v));
    }
    Weight bound = charged_.weight + top_.sum();
    out.tighten(bound, [&](vertex v) {
      top_.add(graph_->weight(v));
      return bound = std::max(bound, charged_.weight + top_.sum());
    });
  }

  // On the heap, because the inner oracle may refer to them while this object is moved.
  std::unique_ptr<charged_graph<Weight>> graph_;
  std::unique_ptr<clique> clique_;
  kept_form inner_;
  deadline until_;
  typename clique::node charged_;
  dynamic_set colored_;
  dynamic_set uncolored_;
  dynamic_set open_;
  std::vector<std::size_t> color_;
  std::vector<Weight> heaviest_;
  top_sum<Weight> top_;
};

} // namespace detail

/// Colors the candidates, and charges each edge to its end in the later class (Shimizu, Yamaguchi
/// and Masuda 2020). A clique then weighs no more than its charges, which the inner oracle bounds:
/// `edge_charged{split_coloring{}}`, `edge_charged{longest_path{}}`.
template <std::copy_constructible Inner>
class edge_charged {
public:
  constexpr explicit edge_charged(Inner inner) : inner_(std::move(inner)) {}

  template <concepts::quadratic_problem Problem,
            concepts::weight Weight = typename Problem::value_type>
    requires concepts::ranking_oracle<Inner, weighted_clique<detail::charged_graph<Weight>>>
  [[nodiscard]] auto prepare(const Problem& problem, const deadline& until) const {
    return detail::edge_charger<Weight, Inner>(problem, inner_, until);
  }

private:
  Inner inner_;
};

} // namespace cliquary
