// A user's parts that follow the manual, and no more, under the wrappers of the clique searches.
#include "support/quadratic_laws.hpp"
#include "support/search_laws.hpp"

#include <cliquary/bound/edge_charged.hpp>
#include <cliquary/reduce/by_neighborhoods.hpp>
#include <cliquary/reduce/fewest_words.hpp>
#include <cliquary/reduce/probed.hpp>
#include <cliquary/solve/list_cliques.hpp>

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <vector>

using namespace cliquary;

namespace {

/// Takes every liberty that the manual gives an oracle.
template <class Problem>
class copying_worker {
public:
  explicit copying_worker(const Problem& problem) : graph_(problem.graph()) {
    for (const vertex v : problem.root().candidates) {
      std::int64_t around = graph_.weight(v);
      for (const vertex u : graph_.neighbors(v)) {
        REQUIRE(graph_.neighbors(u).contains(v));
        around += std::max<std::int64_t>(graph_.weight(u), 0);
      }
      no_clique_above_ = std::max(no_clique_above_, around);
    }
  }

  void report_to(const context_for<Problem>& context) { context_ = context; }

  void rank(const Problem& /*problem*/, const typename Problem::node& at, std::int64_t threshold,
            ranking<std::int64_t>& out) const {
    REQUIRE(context_.has_value());
    context_->offer(graph_.weight(at.candidates.first()), {at.candidates.first()});
    std::int64_t total = at.weight;
    out.reset(total);
    auto left = at.candidates;
    for (const vertex v : at.candidates) {
      if (dominated(v, left)) {
        left.erase(v);
        out.discard(v);
      } else {
        total += graph_.weight(v);
        out.push(v, std::min(total, no_clique_above_));
      }
    }
    if (out.bound() <= threshold) {
      out.reset(no_solution<std::int64_t>);
    }
  }

private:
  [[nodiscard]] bool dominated(vertex v, const typename Problem::set_type& among) const {
    return std::ranges::any_of(among, [&](vertex u) {
      auto own = among;
      own &= graph_.neighbors(v);
      own -= graph_.neighbors(u);
      return u != v && own.empty() && graph_.weight(u) >= graph_.weight(v);
    });
  }

  typename Problem::graph_type graph_;
  std::int64_t no_clique_above_ = 0;
  std::optional<context_for<Problem>> context_;
};

/// Its base is reusable, and it is not.
struct copying_oracle : capped_coloring {
  template <class Problem>
  static copying_worker<Problem> prepare(const Problem& problem, const deadline& /*until*/) {
    return copying_worker<Problem>(problem);
  }
};

/// Enumerates the cliques of the whole graph that it is given.
struct whole_graph_search {
  using problem_type = weighted_clique<dense_graph<>>;

  static void run(const problem_type& problem, const context_for<problem_type>& context) {
    CHECK(problem.root().candidates.count() == problem.size());
    solve_part.run(problem_type(problem.graph()), context);
  }

  static constexpr branch_and_bound solve_part{capped_coloring{}, bound_order{}};
};

} // namespace

TEST_CASE("an oracle that copies its problem is right under every wrapper") {
  static_assert(reusable<capped_coloring> && !reusable<copying_oracle>);
  const branch_and_bound tree{copying_oracle{}, bound_order{}, fewest_words{}};
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const auto graph = random_graph(seed == 0 ? 70 : 30, 0.3, seed, seed % 2 == 0 ? 200 : 3);
    const sparse_graph lists(graph);
    const std::int64_t optimum = test::heaviest_clique(graph);
    test::check_optimal(graph, solve(weighted_clique(graph), tree), optimum);
    const probed sampled{ordered{lightest_first{}, tree}, ordered{color_classes{}, tree}};
    test::check_optimal(graph, solve(weighted_clique(graph), sampled), optimum);
    const by_neighborhoods parts{copying_oracle{}, whole_graph_search{}};
    test::check_optimal(graph, solve(sparse_clique(lists), parts), optimum);
    test::check_optimal(graph, solve(sparse_clique(lists), parts, {.cutoff = optimum - 1}),
                        optimum);

    const auto heavy = [&](const auto& method) {
      std::set<std::vector<vertex>> listed;
      const auto collect = [&](std::span<const vertex> clique, std::int64_t /*weight*/) {
        listed.emplace(clique.begin(), clique.end());
      };
      list_maximal_cliques(lists, collect, {.min_weight = optimum * 2 / 3}, method);
      return listed;
    };
    CHECK(heavy(bron_kerbosch{copying_oracle{}}) == heavy(methods::bitbka));
  }
}

TEST_CASE("an oracle that copies its weights and discards is right under edge_charged") {
  test::check_quadratic<std::int64_t>(
      "copying", branch_and_bound{edge_charged{copying_oracle{}}, bound_order{}});
}
