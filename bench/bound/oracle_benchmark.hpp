// Times a clique oracle and measures its bounds, on each graph representation.
#pragma once

#include <cliquary/cliquary.hpp>

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::bench {

struct solved_graph {
  dense_graph<> graph;
  std::int64_t optimum;
};

/// Several graphs of one kind, so that the processor cannot learn the branches of one by heart.
/// They stand in the order in which a solver would have them.
inline const std::vector<solved_graph>& sample(std::int64_t vertices, std::int64_t percent) {
  constexpr std::uint64_t graphs = 16;
  constexpr int max_weight = 200;
  static std::map<std::pair<std::int64_t, std::int64_t>, std::vector<solved_graph>> made;
  auto& solved = made[{vertices, percent}];
  while (solved.size() < graphs) {
    const auto drawn = random_graph(static_cast<std::size_t>(vertices),
                                    static_cast<double>(percent) / 100, solved.size(), max_weight);
    const auto all = weighted_clique{drawn}.root().candidates;
    const auto order = weighted_degeneracy{}(drawn, all);
    solved.push_back({detail::induced_subgraph(drawn, all, order, {}).value_or(drawn),
                      max_weight_clique(drawn).value});
  }
  return solved;
}

/// One oracle, ready for the root of one graph, with the optimum as the record.
template <concepts::graph Graph, concepts::bound_oracle<weighted_clique<Graph>> Oracle>
class trial {
public:
  trial(const Graph& graph, std::int64_t optimum, const Oracle& oracle)
      : problem_(graph), root_(problem_.root()), optimum_(optimum),
        oracle_(prepare(oracle, problem_)) {}

  std::int64_t bound() {
    if constexpr (concepts::ranking_oracle<Oracle, weighted_clique<Graph>>) {
      oracle_.rank(problem_, root_, optimum_, order_);
      return order_.bound();
    } else {
      return oracle_.bound(problem_, root_);
    }
  }

  double bound_over_optimum() {
    return static_cast<double>(bound()) / static_cast<double>(optimum_);
  }

  /// The share of the vertices that a search would have to branch on.
  double branching_share() {
    if (bound() <= optimum_) {
      return 0;
    }
    const std::size_t branches =
        order_.open_rest() <= optimum_ ? order_.count_above(optimum_) : problem_.size();
    return static_cast<double>(branches) / static_cast<double>(problem_.size());
  }

private:
  weighted_clique<Graph> problem_;
  typename weighted_clique<Graph>::node root_;
  std::int64_t optimum_;
  prepared_t<Oracle, weighted_clique<Graph>> oracle_;
  ranking<std::int64_t> order_;
};

template <concepts::graph Graph, concepts::bound_oracle<weighted_clique<Graph>> Oracle>
void measure(benchmark::State& state, const Oracle& oracle) {
  const auto& solved = sample(state.range(0), state.range(1));
  std::vector<Graph> graphs;
  graphs.reserve(solved.size());
  std::vector<trial<Graph, Oracle>> trials;
  double looseness = 0;
  double branching = 0;
  for (const auto& [graph, optimum] : solved) {
    auto& added = trials.emplace_back(graphs.emplace_back(graph), optimum, oracle);
    looseness += added.bound_over_optimum() / static_cast<double>(solved.size());
    branching += added.branching_share() / static_cast<double>(solved.size());
  }
  std::size_t next = 0;
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(trials[next].bound());
    next = next + 1 == trials.size() ? 0 : next + 1;
  }
  state.counters["bound/optimum"] = looseness;
  state.counters["branching"] = branching;
}

/// Skips a representation that the oracle does not accept.
template <concepts::graph Graph, std::copy_constructible Oracle>
void add_on(const std::string& name, const Oracle& oracle, const std::vector<std::int64_t>& sizes) {
  if constexpr (concepts::bound_oracle<Oracle, weighted_clique<Graph>>) {
    benchmark::RegisterBenchmark(
        name.c_str(), [oracle](benchmark::State& state) { measure<Graph>(state, oracle); })
        ->ArgNames({"vertices", "density"})
        ->ArgsProduct({sizes, {10, 50, 90}});
  }
}

/// Registers an oracle on every representation, size and density.
template <std::copy_constructible Oracle>
void add_oracle(const std::string& name, const Oracle& oracle) {
  add_on<dense_graph<>>(name + "/dense_graph", oracle, {50, 100, 200});
  add_on<bitset_graph<>>(name + "/bitset_graph", oracle, {50, 100, 200});
  add_on<fixed_graph<std::int64_t, 64>>(name + "/fixed_graph", oracle, {50});
  add_on<fixed_graph<std::int64_t, 128>>(name + "/fixed_graph", oracle, {100});
  add_on<fixed_graph<std::int64_t, 256>>(name + "/fixed_graph", oracle, {200});
}

} // namespace cliquary::bench
