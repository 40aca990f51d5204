// Chooses among vertex orders by sampling the search tree that each one gives.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/orders.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/reduce/ordered.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary {

namespace concepts {

/// A search that can guess its own work, as `branch_and_bound` can.
template <class S, class P>
concept estimating_search =
    search<S, P> &&
    requires(const S& s, const P& p, const context_for<P>& c) { s.estimate(p, std::size_t{}, c); };

} // namespace concepts

namespace detail {

/// What the other orders are worth, by how soon the first promises to finish.
enum class rivalry : std::uint8_t { none, roots, samples };

template <concepts::graph Graph, class Search>
class order_contest {
public:
  using context_type = search_context<typename Graph::weight_type>;

  order_contest(const Graph& graph, typename Graph::set_type vertices, const context_type& context)
      : graph_(graph), vertices_(std::move(vertices)), context_(context) {}

  template <class Order>
  void enter(const ordered<Order, Search>& each, std::size_t number) {
    std::vector<vertex> labels = each.order()(graph_, vertices_, context_.until());
    if (auto copy = in_order(graph_, vertices_, labels, context_)) {
      field_.push_back({number, &each.search(), std::move(labels), std::move(*copy),
                        field_.empty() ? 1 : handicap});
    }
  }

  /// Samples the first contender, unless it finishes a short attempt. The denser the graph, the
  /// more a node costs.
  rivalry try_first() {
    if (field_.empty() || field_.front().copy.size() <= word_bits) {
      return rivalry::none;
    }
    const copy_of<Graph>& copy = field_.front().copy;
    const std::size_t non_neighbors = copy.size() - 2 * copy.edge_count() / copy.size();
    context_.attempt(std::min(non_neighbors, longest_attempt), [&] { run_best(); });
    if (context_.proven()) {
      return rivalry::none;
    }
    context_.anticipate(longest_attempt);
    const std::uint64_t before = context_.nodes();
    const double spent = sample(first_width);
    if (field_.front().work >= work_per_sample / 2 * spent) {
      return rivalry::samples;
    }
    const auto cells = static_cast<double>(copy.size() * copy.size());
    if (field_.front().work >= work_per_cell * cells) {
      return rivalry::roots;
    }
    if (!bookmark_of(context_).durable()) { // So small a sample may miss most of the tree.
      const double nodes =
          static_cast<double>(context_.nodes() - before) * field_.front().work / (spent + 1);
      try_best(leeway * nodes);
      return context_.proven() ? rivalry::none : rivalry::roots;
    }
    return rivalry::none;
  }

  /// Gives the solve the bound of each other root, which may be the proof.
  void bound_roots() const {
    for (std::size_t i = 1; i < field_.size(); ++i) {
      const contender& each = field_[i];
      std::ignore =
          each.search->estimate(weighted_clique(each.copy), 0, context_type(context_, each.labels));
    }
  }

  /// Samples ever wider, dropping orders that are far behind, and leaves the best at the front.
  void narrow() {
    for (std::size_t width = first_width;
         field_.size() > 1 && width <= last_width && !context_.proven() && context_.poll();) {
      const std::uint64_t before = context_.nodes();
      const double spent = sample(width);
      std::swap(field_.front(), *algo::min_element(field_, {}, &contender::work));
      const double least = field_.front().work;
      announce();
      if (least > doubtful * spent && width <= 4 * first_width) {
        try_best(leeway * static_cast<double>(context_.nodes() - before));
      }
      if (record_rises(least, spent)) {
        width *= 2;
        continue;
      }
      field_.erase_if([&](const contender& each) { return each.work > far_behind * least; });
      if (least < work_per_sample * spent) {
        return;
      }
      width *= 4;
    }
  }

  void run_best() {
    if (!field_.empty() && !context_.proven()) {
      const contender& best = field_.front();
      bookmark_of(context_).note_method(best.number);
      announce();
      best.search->run(weighted_clique(best.copy), context_type(context_, best.labels));
    }
  }

private:
  struct contender {
    std::size_t number = 0;
    const Search* search = nullptr;
    std::vector<vertex> labels;
    copy_of<Graph> copy;
    double handicap = 1;
    double work = 0;
    double sample = 0;
    std::pair<std::size_t, typename Graph::weight_type> as_of{}; // the width and the record
  };

  static constexpr std::size_t longest_attempt = 200; // nodes
  static constexpr double far_behind = 8;             // times the least estimate
  static constexpr double work_per_sample = 60;       // the least ratio of an estimate to its cost
  static constexpr double work_per_cell = 1; // of an estimate that is worth making another order
  static constexpr double leeway = 4;        // times the nodes of an estimate

  /// The samples of a deep tree can be too high by many powers of ten. Where an estimate is this
  /// many times its cost, trying the search for a while costs next to nothing.
  static constexpr double doubtful = 1000;

  static constexpr std::size_t first_width = 12;
  static constexpr double handicap = 3; // of all but the first, against the samples' noise
  static constexpr std::size_t last_width = 4096;
  static constexpr double operations_per_work = 24;

  /// A checkpoint would keep nothing of it.
  void try_best(double nodes) {
    if (!bookmark_of(context_).durable()) {
      context_.attempt(longest_attempt + static_cast<std::uint64_t>(nodes), [&] { run_best(); });
    }
  }

  void announce() const {
    if (const contender& best = field_.front(); best.work != 0) {
      context_.expect(operations_per_work * best.work / best.handicap);
    }
  }

  /// Returns what the samples of this width have cost.
  double sample(std::size_t width) {
    double spent = 0;
    for (contender& each : field_) {
      if (const std::pair now(width, context_.threshold()); std::exchange(each.as_of, now) != now) {
        const auto estimate = each.search->estimate(weighted_clique(each.copy), width,
                                                    context_type(context_, each.labels));
        each.work = estimate.whole_tree * each.handicap;
        each.sample = estimate.sample;
      }
      spent += each.sample;
    }
    return spent;
  }

  /// A poor record misleads the samples. So an interleaved heuristic gets now the effort that it
  /// would get over half of the search, within a limit set by what the samples have cost.
  bool record_rises(double work, double spent) {
    constexpr double work_per_node = 100;
    constexpr double most_per_sample = 50;
    const auto before = context_.threshold();
    context_.anticipate(
        static_cast<std::uint64_t>(std::min(work / 2, most_per_sample * spent) / work_per_node));
    return context_.threshold() > before;
  }

  const Graph& graph_;
  typename Graph::set_type vertices_;
  const context_type& context_;
  light_vector<contender> field_;
};

} // namespace detail

/// Runs the one of some `ordered` searches that promises the least work. No order is best on all
/// graphs, and a wrong one can cost a factor of a hundred. An easy graph is settled in the first
/// order. After that the samples grow with the estimate, and stay a small share of it.
template <std::copy_constructible Search, std::copy_constructible First,
          std::copy_constructible... Others>
class probed {
public:
  constexpr explicit probed(ordered<First, Search> first, ordered<Others, Search>... others)
      : first_(std::move(first)), others_(std::move(others)...) {}

  template <concepts::clique_problem Problem, concepts::graph Graph = typename Problem::graph_type>
    requires concepts::vertex_order<First, Graph> &&
             (... && concepts::vertex_order<Others, Graph>) &&
             concepts::estimating_search<Search, weighted_clique<detail::copy_of<Graph>>>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    auto vertices = problem.root().candidates;
    context.tighten(detail::weight_of(problem.graph(), vertices));
    detail::order_contest<Graph, Search> contest(problem.graph(), std::move(vertices), context);
    const auto recalled = detail::bookmark_of(context).method();
    const bool known = recalled && *recalled <= sizeof...(Others);
    const auto enter_others = [&](const auto&... each) {
      std::size_t number = 0;
      ((++number, known && number != *recalled ? void() : contest.enter(each, number)), ...);
    };
    if (!known || *recalled == 0) {
      contest.enter(first_, 0);
    }
    if (const auto worth = known ? detail::rivalry::samples : contest.try_first();
        worth != detail::rivalry::none) {
      std::apply(enter_others, others_);
      contest.bound_roots();
      if (worth == detail::rivalry::samples) {
        contest.narrow();
      }
    }
    contest.run_best();
  }

private:
  ordered<First, Search> first_;
  std::tuple<ordered<Others, Search>...> others_;
};

} // namespace cliquary
