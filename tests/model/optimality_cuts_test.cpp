// Every optimality cut against every optimal point.
#include "support/models.hpp"
#include "support/quadratic.hpp"

#include <tuple>

using namespace cliquary;

namespace {

/// The values of all columns of the triangle model at a subset.
std::vector<double> columns_at(unsigned subset, std::size_t size) {
  std::vector<double> values(size + size * size / 2);
  for (vertex v = 1; v <= size; ++v) {
    for (vertex u = 0; u < v; ++u) {
      values[detail::pair_columns{size}(u, v)] = (subset >> u ^ subset >> v) & 1U;
    }
  }
  return values;
}

using row_maker =
    std::function<std::vector<lp::row>(const detail::real_quadratic&, double optimum)>;

/// Returns how many solutions that are not optimal the rows cut off.
std::size_t check_rows(std::initializer_list<test::kind> kinds, const row_maker& make) {
  std::size_t cut_off = 0;
  for (const test::kind which : kinds) {
    for (std::uint64_t seed = 0; seed < 130; ++seed) {
      CAPTURE(which);
      CAPTURE(seed);
      const auto given = test::random_quadratic<int>(which, seed, 7);
      const auto optimum = given.optimum();
      const auto rows = make(detail::as_real(given.problem()), optimum.value_or(0));
      for (unsigned subset = 0; subset < given.subsets(); ++subset) {
        const auto values = columns_at(subset, given.graph.size());
        const bool violates = std::ranges::any_of(
            rows, [&](const lp::row& row) { return detail::violation(row, values) > 0; });
        const auto worth = given.worth(subset);
        REQUIRE_FALSE((violates && worth && worth == optimum));
        cut_off += violates && worth ? 1U : 0U;
      }
    }
  }
  return cut_off;
}

auto ranges_of(const detail::real_quadratic& problem, bool tightened) {
  auto ranges = detail::gain_ranges(problem);
  if (tightened) {
    detail::tighten(problem, ranges, {});
  }
  return ranges;
}

constexpr std::initializer_list<test::kind> unconstrained{test::kind::qubo, test::kind::cut};

} // namespace

TEST_CASE("flip inequalities keep all optima, in both forms, with either constant") {
  for (const bool tightened : {false, true}) {
    CHECK(check_rows(unconstrained, [&](const auto& problem, double /*optimum*/) {
            return detail::flip_rows(problem, ranges_of(problem, tightened));
          }) > 5000);
    CHECK(check_rows(unconstrained, [&](const auto& problem, double /*optimum*/) {
            const detail::edge_flip_separator edges(problem, ranges_of(problem, tightened));
            std::vector<lp::row> rows;
            for (item k = 0; k < problem.size(); ++k) {
              for (item e = 0; e < problem.size(); ++e) {
                if (k != e) {
                  rows.insert(rows.end(), {edges.row(k, e, false), edges.row(k, e, true)});
                }
              }
            }
            return rows;
          }) > 5000);
  }
}

TEST_CASE("tightening lowers some constant") {
  const auto problem = test::random_quadratic<double>(test::kind::cut, 6).problem();
  const auto loose = ranges_of(problem, false);
  CHECK_FALSE(std::ranges::equal(loose, ranges_of(problem, true), [](auto a, auto b) {
    return b.most - b.least > 0.99 * (a.most - a.least);
  }));
}

TEST_CASE("logical cuts keep every point above the record") {
  CHECK(check_rows(unconstrained, [](const auto& problem, double optimum) {
          const auto root = problem.root();
          deadline until;
          std::vector<lp::row> rows;
          for (unsigned subset = 0; subset < 1U << problem.size(); ++subset) {
            const auto values = columns_at(subset, problem.size());
            detail::logical_separator(problem).find(
                {values, root.chosen, root.candidates, optimum - 0.5, until}, rows);
          }
          return rows;
        }) > 5000);
}

TEST_CASE("dominance and swap inequalities keep all optima") {
  for (const bool swaps : {false, true}) {
    CHECK(check_rows({test::kind::diverse, test::kind::edge_clique, test::kind::qubo},
                     [&](const auto& problem, double /*optimum*/) {
                       std::vector<lp::row> rows;
                       for (const detail::exchange& pair : detail::exchanges(problem, {})) {
                         if (swaps || pair.dominated) {
                           rows.push_back(swaps ? detail::swap_row(problem, pair)
                                                : detail::dominance_row(pair));
                         }
                       }
                       return rows;
                     }) > 2000);
  }
}

TEST_CASE("a cut that does not suit the problem or the model is refused") {
  const edge_weighted_graph<int> graph(4);
  CHECK_THROWS_AS(
      (std::ignore = with_cuts{t_model{}, {.flips = true}}.formulate(diversity{graph, 2})),
      argument_error);
  CHECK_THROWS_AS(
      (std::ignore = with_cuts{t_model{}, {.edge_flips = true}}.formulate(weighted_cut{graph})),
      argument_error);
}
