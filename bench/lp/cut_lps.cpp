// The t-linearized oracle on each LP solver: separation, a warm re-solve, and a whole bound.
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/problem/quadratic_problems.hpp>

#ifdef CLIQUARY_HAS_CLP
#include <cliquary/lp/clp.hpp>
#endif
#ifdef CLIQUARY_HAS_HIGHS
#include <cliquary/lp/highs.hpp>
#endif

#include <benchmark/benchmark.h>

#include <cmath>
#include <cstddef>
#include <vector>

namespace {

using namespace cliquary;

/// A fifth of some random points in ten dimensions.
binary_quadratic<double> instance(const benchmark::State& state) {
  const auto size = static_cast<std::size_t>(state.range(0));
  random_source random(size);
  std::vector<std::vector<double>> points(size, std::vector<double>(10));
  edge_weighted_graph<double> distances(size);
  for (vertex v = 0; v < size; ++v) {
    std::ranges::generate(points[v], [&] { return 100 * random.fraction(); });
    for (vertex u = 0; u < v; ++u) {
      double square = 0;
      for (std::size_t k = 0; k < points[v].size(); ++k) {
        square += std::pow(points[v][k] - points[u][k], 2);
      }
      distances.add_edge(u, v, std::sqrt(square));
    }
  }
  return binary_quadratic(distances, exactly(size / 5));
}

void separation(benchmark::State& state) {
  const auto problem = instance(state);
  const auto root = problem.root();
  const separator cuts = t_model{}.formulate(problem).separators.back();
  random_source random(1);
  std::vector<double> x(problem.size() + 1);
  std::vector<lp::row> found;
  deadline until;
  while (state.KeepRunning()) {
    std::ranges::generate(x, [&] { return random.fraction() * random.fraction(); });
    found.clear();
    cuts.find({x, root.chosen, root.candidates, 0, until}, found);
    benchmark::DoNotOptimize(found.data());
  }
}

/// The root LP after as many rounds as it has items. Every solver gets these same rows.
lp::linear_model root_lp(const binary_quadratic<double>& problem) {
  formulation made = t_model{}.formulate(problem);
  const auto root = problem.root();
  lp::safe_solver<lp::embedded> solver(made.model.columns);
  solver.add_rows(made.model.rows);
  deadline until;
  for (std::size_t round = 0; round < problem.size(); ++round) {
    benchmark::DoNotOptimize(solver.solve(until));
    made.separators.back().find({solver.primal(), root.chosen, root.candidates, 0, until},
                                made.model.rows);
    solver.add_rows(std::span(made.model.rows).last(1));
  }
  return made.model;
}

/// Frees one item and fixes the next, as a search does between siblings.
template <concepts::lp_solver Solver>
void warm_solve(benchmark::State& state) {
  const auto problem = instance(state);
  const lp::linear_model model = root_lp(problem);
  lp::safe_solver<Solver> solver(model.columns);
  solver.add_rows(model.rows);
  benchmark::DoNotOptimize(solver.solve({}));
  for (item next = 0; state.KeepRunning();) {
    solver.set_bounds(next, 0, 1);
    next = (next + 1) % problem.size();
    solver.set_bounds(next, 1, 1);
    benchmark::DoNotOptimize(solver.solve({}));
  }
}

/// All rounds of cuts for one child of the root after another.
template <concepts::lp_solver Solver>
void bound_call(benchmark::State& state) {
  const auto problem = instance(state);
  const auto root = problem.root();
  auto oracle = prepare(t_linear<Solver>{}, problem);
  ranking<double> order;
  oracle.rank(problem, root, no_solution<double>, order);
  for (item next = 0; state.KeepRunning(); next = (next + 1) % problem.size()) {
    auto child = root;
    problem.choose(child, next);
    oracle.rank(problem, child, no_solution<double>, order);
    benchmark::DoNotOptimize(order.bound());
  }
}

void sizes(benchmark::internal::Benchmark* runs) {
  runs->ArgName("items")->Arg(25)->Arg(50)->Arg(100)->Arg(150)->Unit(benchmark::kMicrosecond);
}

} // namespace

BENCHMARK(separation)->Apply(sizes);
BENCHMARK(warm_solve<lp::embedded>)->Apply(sizes);
BENCHMARK(bound_call<lp::embedded>)->Apply(sizes);
#ifdef CLIQUARY_HAS_CLP
BENCHMARK(warm_solve<lp::clp>)->Apply(sizes);
BENCHMARK(bound_call<lp::clp>)->Apply(sizes);
#endif
#ifdef CLIQUARY_HAS_HIGHS
// It solves on another thread, whose time the calling thread's clock leaves out.
BENCHMARK(warm_solve<lp::highs>)->Apply(sizes)->UseRealTime();
BENCHMARK(bound_call<lp::highs>)->Apply(sizes)->UseRealTime();
#endif
