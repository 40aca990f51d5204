#include "support/search_laws.hpp"

#include <cliquary/cliques.hpp>

#include <atomic>
#include <stdexcept>
#include <stop_token>
#include <thread>

using namespace cliquary;

namespace {

using clique_problem = weighted_clique<dense_graph<>>;

/// Throws as soon as it runs on another thread than `owner`.
struct homebound_oracle {
  std::thread::id owner = std::this_thread::get_id();

  void rank(const clique_problem& problem, const clique_problem::node& at, std::int64_t threshold,
            ranking<std::int64_t>& out) const {
    if (std::this_thread::get_id() != owner) {
      throw std::logic_error("away");
    }
    weight_sum::rank(problem, at, threshold, out);
  }
};

struct last_candidate {
  static item select(const clique_problem& /*problem*/, const clique_problem::node& at) {
    return at.candidates.last();
  }
};

} // namespace

TEST_CASE("many threads find the optimum that one does, and a true bound when stopped") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const auto graph = random_graph(100 + 5 * seed, 0.8, seed, seed % 2 == 0 ? 200 : 2);
    const auto optimum = max_weight_clique(graph).value;
    const int threads = 2 + 3 * static_cast<int>(seed);
    const branch_and_bound search{capped_coloring{}, bound_order{}, fewest_words{}};
    test::check_optimal(graph, max_weight_clique(graph, {.threads = threads}), optimum);
    test::check_optimal(graph, solve(clique_problem{graph}, search, {.threads = threads}), optimum);

    const auto stopped =
        solve(clique_problem{graph}, search, {.node_limit = 4000, .threads = threads});
    test::check_sound(graph, stopped, optimum);
    CHECK(stopped.nodes <= 4000);
  }
}

TEST_CASE("a search that branches on one item at a time gives work to its threads") {
  const auto graph = random_graph(100, 0.8, 1, 200);
  CHECK_THROWS_AS(std::ignore =
                      solve(clique_problem{graph},
                            branch_and_bound{homebound_oracle{}, last_candidate{}}, {.threads = 2}),
                  std::logic_error);
}

TEST_CASE("threads lose no node and visit none twice") {
  const auto graph = random_graph(90, 0.7, 1, 200);
  const auto optimum = max_weight_clique(graph).value;
  const branch_and_bound search{weight_sum{}, bound_order{}, fewest_words{}};
  const auto alone = solve(clique_problem{graph}, search, {.cutoff = optimum});
  REQUIRE(alone.nodes > 20'000);
  CHECK(solve(clique_problem{graph}, search, {.cutoff = optimum, .threads = 7}).nodes ==
        alone.nodes);
}

TEST_CASE("the dominance rules hold when the tree is split") {
  const auto graph = random_graph(90, 0.8, 3, 3);
  test::check_optimal(graph,
                      solve(clique_problem{graph}, methods::held_cook_sewell, {.threads = 5}),
                      max_weight_clique(graph).value);
}

TEST_CASE("an exception on a helper thread reaches the caller") {
  const auto graph = random_graph(300, 0.9, 1);
  const branch_and_bound search{homebound_oracle{}, bound_order{}};
  CHECK_THROWS_WITH_AS(std::ignore = solve(clique_problem{graph}, search, {.threads = 3}), "away",
                       std::logic_error);
}

TEST_CASE("progress comes on the caller's thread, and a stop request ends all threads") {
  const auto graph = random_graph(600, 0.9, 1, 200);
  std::stop_source stop;
  const auto caller = std::this_thread::get_id();
  std::atomic<int> elsewhere = 0;
  const auto watch = [&](const progress<std::int64_t>& state) {
    elsewhere += std::this_thread::get_id() == caller ? 0 : 1;
    if (state.nodes > 8000) {
      stop.request_stop();
    }
  };
  const auto found = solve(clique_problem{graph}, methods::bitclique2,
                           {.stop_token = stop.get_token(), .threads = 4, .progress = watch});
  CHECK(found.status == status::interrupted);
  CHECK(found.bound > found.value);
  CHECK(elsewhere == 0);
}

TEST_CASE("two solves on one graph at once share nothing") {
  const auto graph = random_graph(120, 0.8, 5, 200);
  result<std::int64_t> other;
  std::thread beside([&] { other = max_weight_clique(graph); });
  const auto own = max_weight_clique(graph);
  beside.join();
  CHECK(std::tie(own.value, own.solution, own.nodes) ==
        std::tie(other.value, other.solution, other.nodes));
}
