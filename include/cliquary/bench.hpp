// Measures oracles on the nodes of a real search, with Google Benchmark. Link `cliquary::bench`.
#pragma once

#include <cliquary/bench/node_sample.hpp>
#include <cliquary/bench/oracle_figures.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/detail/lone_oracle.hpp>
#include <cliquary/solve/solve.hpp>

#include <benchmark/benchmark.h>

#include <chrono>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

namespace cliquary::detail {

/// Whether an oracle is prepared anew for each pass over a level, so that it cannot start from its
/// own last answer. That is not done where stopping the clock would distort a quick pass, or where
/// preparing would take nearly all the time of the benchmark.
template <concepts::problem Problem, concepts::bound_oracle<Problem> Oracle>
bool prepares_each_pass(const Oracle& oracle, const Problem& problem,
                        const sampled_level<Problem>& level) {
  constexpr std::chrono::microseconds quick{50};
  constexpr double most_preparing = 10; // times the pass
  const deadline clock({}, {});
  lone_oracle<Problem, Oracle> prepared(oracle, problem, false);
  const auto preparing = clock.elapsed();
  for (const auto& node : level.nodes) {
    prepared.ask(node.at, node.threshold);
  }
  const auto pass = clock.elapsed() - preparing;
  return pass >= quick && preparing <= most_preparing * pass;
}

} // namespace cliquary::detail

namespace cliquary::bench {

/// Registers `name/depth:d` for each level of the sample. One iteration is one call of the oracle,
/// on the level's nodes in turn, each with the threshold that it had. The counters are the
/// `oracle_figures`, and the number of `nodes` that the search visited at that level.
template <concepts::problem Problem, concepts::bound_oracle<Problem> Oracle>
void add_calls(const std::string& name, const Oracle& oracle, const node_sample<Problem>& sample) {
  for (const auto& each : sample.levels()) {
    const auto measure = [oracle, sample, level = &each](benchmark::State& state) {
      const oracle_figures figures = figures_of(oracle, sample, *level);
      const bool anew = detail::prepares_each_pass(oracle, sample.problem(), *level);
      std::optional<detail::lone_oracle<Problem, Oracle>> prepared(std::in_place, oracle,
                                                                   sample.problem(), false);
      for (std::size_t next = 0; state.KeepRunning(); ++next) {
        if (next == level->nodes.size()) {
          next = 0;
          if (anew) {
            state.PauseTiming();
            prepared.emplace(oracle, sample.problem(), false);
            state.ResumeTiming();
          }
        }
        auto bound = prepared->ask(level->nodes[next].at, level->nodes[next].threshold).bound();
        benchmark::DoNotOptimize(bound);
      }
      state.counters["tightness"] = figures.tightness;
      state.counters["pruned"] = figures.pruned;
      state.counters["branching"] = figures.branching;
      state.counters["nodes"] = static_cast<double>(level->visited);
    };
    std::string title = name + "/depth:" + std::to_string(each.first_depth);
    title += each.last_depth == each.first_depth ? "" : "-" + std::to_string(each.last_depth);
    benchmark::RegisterBenchmark(title.c_str(), measure)->Unit(benchmark::kMicrosecond);
  }
}

/// Registers `name/solve`. One iteration is a whole solve. The counters are its `nodes`, and
/// whether it was `proven` within the limits.
template <concepts::problem Problem, concepts::search<Problem> Search>
void add_solve(const std::string& name, const Search& search, const Problem& problem,
               const options<typename Problem::value_type>& limits =
                   usual_limits<typename Problem::value_type>()) {
  const auto measure = [search, problem, limits](benchmark::State& state) {
    result<typename Problem::value_type> found;
    while (state.KeepRunning()) {
      found = solve(problem, search, limits);
    }
    state.counters["nodes"] = static_cast<double>(found.nodes);
    state.counters["proven"] =
        found.status == status::optimal || found.status == status::infeasible ? 1 : 0;
  };
  benchmark::RegisterBenchmark((name + "/solve").c_str(), measure)->Unit(benchmark::kMillisecond);
}

/// Branches in the order of an oracle that ranks, and otherwise in that of the items.
template <std::copy_constructible Oracle, concepts::problem Problem>
using usual_policy =
    std::conditional_t<concepts::ranking_oracle<Oracle, Problem>, bound_order, static_order>;

/// Registers the calls of an oracle on a sample, which several oracles may share, and then a whole
/// solve by branch and bound with that oracle.
template <concepts::problem Problem, concepts::bound_oracle<Problem> Oracle>
void add_oracle(const std::string& name, const Oracle& oracle, const node_sample<Problem>& sample,
                const options<typename Problem::value_type>& limits =
                    usual_limits<typename Problem::value_type>()) {
  add_calls(name, oracle, sample);
  add_solve(name, branch_and_bound{oracle, usual_policy<Oracle, Problem>{}}, sample.problem(),
            limits);
}

/// The same on the nodes of the oracle's own search, which runs now. What the problem refers to
/// must live until the benchmarks have run.
template <concepts::problem Problem, std::copy_constructible Oracle>
void add_oracle(const std::string& name, const Oracle& oracle, const Problem& problem,
                const options<typename Problem::value_type>& limits =
                    usual_limits<typename Problem::value_type>()) {
  if constexpr (concepts::bound_oracle<Oracle, Problem>) {
    add_oracle(name, oracle, node_sample(problem, oracle, usual_policy<Oracle, Problem>{}, limits),
               limits);
  } else {
    detail::explain_oracle<Oracle, Problem>();
  }
}

/// Runs all that is registered, with Google Benchmark's flags. Returns the exit code for `main`.
inline int run(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
}

} // namespace cliquary::bench
