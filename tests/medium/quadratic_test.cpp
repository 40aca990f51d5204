// The quadratic solvers on 20 to 3,000 items, where the code that small cases never reach is on.
#include "support/effort.hpp"
#include "support/long_runs.hpp"
#include "support/quadratic_optima.hpp"
#include "support/quadratic_searches.hpp"

#include <cliquary/core/random_source.hpp>
#include <cliquary/quadratic.hpp>

#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

using namespace cliquary;

namespace {
namespace medium_quadratic {

using test::kind, test::quadratic_case;

/// Seeds in a row give tied weights, weights of both signs, huge penalties among small weights, and
/// weights of many sizes.
template <concepts::weight Weight>
Weight draw(random_source& random, std::uint64_t seed) {
  constexpr bool real = std::floating_point<Weight>;
  const auto whole = [&](int least, int most) {
    return static_cast<Weight>(
        least + static_cast<int>(random.below(static_cast<unsigned>(most - least + 1))));
  };
  const Weight unit = real ? static_cast<Weight>(1.0 / 7) : 1;
  if (seed % 4 == 2 && random.below(12) == 0) {
    const double exponent = real ? std::array{9.0, 18.0, 30.0}.at(random.below(3)) : 4;
    return static_cast<Weight>(-std::pow(10.0, exponent));
  }
  if (seed % 4 == 3) {
    return unit * whole(-20, 40) * (random.below(8) == 0 ? 1000 : 1);
  }
  return unit * (seed % 4 == 0 ? whole(-1, 2) : whole(-40, 90));
}

/// Edges join vertices that are at most `width` apart.
template <concepts::weight Weight>
quadratic_case<Weight> banded(kind which, std::size_t size, std::size_t width, double density,
                              std::uint64_t seed, size_range sizes = {}) {
  random_source random(4 * seed + static_cast<unsigned>(which) + (size << 32U));
  quadratic_case<Weight> made{which, edge_weighted_graph<Weight>(size), sizes};
  for (vertex v = 0; v < size; ++v) {
    made.graph.set_weight(v, which == kind::qubo || seed % 3 == 0 ? draw<Weight>(random, seed) : 0);
    for (vertex u = v - std::min(v, width); u < v; ++u) {
      if (random.fraction() < density) {
        made.graph.add_edge(u, v, draw<Weight>(random, seed));
      }
    }
  }
  return made;
}

template <concepts::weight Weight>
quadratic_case<Weight> shuffled(const quadratic_case<Weight>& given, std::uint64_t seed) {
  random_source random(seed);
  std::vector<vertex> name(given.graph.size());
  for (vertex v = 0; v < name.size(); ++v) {
    name[v] = v;
    std::swap(name[v], name[random.below(v + 1)]);
  }
  quadratic_case<Weight> made{given.kind, edge_weighted_graph<Weight>(name.size()), given.sizes};
  std::vector<weighted_edge<Weight>> edges;
  for (vertex v = 0; v < name.size(); ++v) {
    made.graph.set_weight(name[v], given.graph.weight(v));
    for (const auto& [u, weight] : given.graph.arcs(v)) {
      edges.push_back({name[u], name[v], weight});
    }
  }
  made.graph.add_edges(edges);
  return made;
}

/// An oracle of the default that keeps the solutions that it comes across to itself.
struct bound_alone {
  detail::quadratic_bound bound;

  template <concepts::weight Weight>
  struct prepared {
    prepared_t<test::any_default_bound, binary_quadratic<Weight>> inner;
    void rank(const binary_quadratic<Weight>& problem,
              const typename binary_quadratic<Weight>::node& at, Weight threshold,
              ranking<Weight>& out) {
      inner.rank(problem, at, threshold, out);
    }
  };

  template <concepts::weight Weight>
  [[nodiscard]] prepared<Weight> prepare(const binary_quadratic<Weight>& problem,
                                         const deadline& until) const {
    return {{bound, problem, until}};
  }
};

auto tree_without_help(detail::quadratic_bound bound) {
  return branch_and_bound{bound_alone{bound}, bound_order{}};
}

/// An instance with its vertices shuffled, and its optimum.
template <concepts::weight Weight>
class known_case {
public:
  known_case(const quadratic_case<Weight>& ordered, std::optional<Weight> optimum,
             std::uint64_t seed)
      : given_(shuffled(ordered, seed)), problem_(given_.problem()), optimum_(optimum.value()),
        slack_(static_cast<Weight>(
            std::integral<Weight> ? 0 : 1.1e-9 * std::abs(static_cast<double>(optimum_)))) {}

  /// With nothing but the optimum above the cutoff, a bound that is too low loses it.
  void check_from_below(const auto& search) const {
    const Weight step = std::integral<Weight> ? 1 : 4 * slack_ + static_cast<Weight>(1e-6);
    check_optimal(solve(problem_, search, {.cutoff = optimum_ - step}));
  }

  /// Whole, against a cutoff on either side, and stopped and resumed until it ends.
  void check_default() const {
    const auto whole = solve(problem_, methods::tuned_quadratic);
    check_optimal(whole);
    check_from_below(methods::tuned_quadratic);
    CHECK(solve(problem_, methods::tuned_quadratic, {.cutoff = optimum_ + slack_}).status ==
          status::infeasible);
    const test::scratch_file file;
    for (std::uint64_t nodes = whole.nodes / 3 + 1;; nodes *= 2) {
      const auto found =
          solve(problem_, methods::tuned_quadratic, {.node_limit = nodes, .checkpoint = file.path});
      if (found.status != status::node_limit) {
        return check_optimal(found);
      }
      check_sound(found);
    }
  }

private:
  void check_sound(const result<Weight>& found) const {
    CHECK(found.bound >= optimum_ - slack_);
    if (found.has_solution) {
      const auto worth = test::exact_worth(given_, found.solution);
      REQUIRE(worth.has_value());
      CHECK(std::abs(static_cast<double>(worth.value_or(0) - found.value)) <=
            1e-14 * std::abs(static_cast<double>(found.value)));
    }
  }

  void check_optimal(const result<Weight>& found) const {
    REQUIRE(found.status == status::optimal);
    CHECK(std::abs(found.value - optimum_) <= slack_);
    check_sound(found);
  }

  quadratic_case<Weight> given_;
  binary_quadratic<Weight> problem_;
  Weight optimum_;
  Weight slack_;
};

template <concepts::weight Weight>
known_case<Weight> enumerated(const quadratic_case<Weight>& given, std::uint64_t seed) {
  return {given, test::enumeration(given).optimum, seed};
}

TEST_CASE_TEMPLATE("dense cuts and QUBOs agree with enumeration", Weight, std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(4); ++seed) {
    CAPTURE(seed);
    const kind which = (seed + seed / 4 + std::integral<Weight>) % 2 == 0 ? kind::cut : kind::qubo;
    const auto known = enumerated(banded<Weight>(which, 21, 21, 0.9, seed), seed);
    known.check_default();
    known.check_from_below(tree_without_help(semidefinite{}));
    known.check_from_below(tree_without_help(row_sum{}));
  }
}

TEST_CASE_TEMPLATE("sparse cuts and QUBOs agree with dynamic programming", Weight, std::int64_t,
                   double) {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(4); ++seed) {
    CAPTURE(seed);
    for (const kind which : {kind::cut, kind::qubo}) {
      CAPTURE(which);
      const auto on_band = [&](std::size_t size, std::size_t width, double density) {
        const auto given = banded<Weight>(which, size, width, density, seed);
        return known_case<Weight>(given, test::band_optimum(given, width), seed);
      };
      const auto small = on_band(30, 5, 0.7);
      small.check_default();
      small.check_from_below(tree_without_help(sparse_cycles{}));
      on_band(150, 5, 0.6).check_default();
      const auto large = on_band(3000, 4, 0.45);
      large.check_default();
      on_band(300, 4, 0.4).check_from_below(test::in_blocks());
    }
  }
}

TEST_CASE_TEMPLATE("diverse subsets agree with enumeration and dynamic programming", Weight,
                   std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(4); ++seed) {
    CAPTURE(seed);
    const auto dense =
        enumerated(banded<Weight>(kind::diverse, 24, 24, 1, seed, exactly(5 + seed % 2)), seed);
    dense.check_default();
    for (const auto& bound : std::array<detail::quadratic_bound, 4>{row_sum{}, balanced_rows{},
                                                                    concave{}, semidefinite{}}) {
      CAPTURE(bound.index());
      dense.check_from_below(tree_without_help(bound));
    }
    const auto band = banded<Weight>(kind::diverse, 70, 4, 0.7, seed, exactly(5));
    known_case<Weight>(band, test::band_optimum(band, 4), seed).check_default();
  }
}

TEST_CASE_TEMPLATE("distances between points agree with enumeration", Weight, std::int64_t,
                   double) {
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(4); ++seed) {
    CAPTURE(seed);
    random_source random(seed);
    std::vector<std::array<int, 2>> points(26);
    quadratic_case<Weight> given{kind::diverse, edge_weighted_graph<Weight>(26), exactly(5)};
    for (vertex v = 0; v < points.size(); ++v) {
      points[v] = {static_cast<int>(random.below(12)), static_cast<int>(random.below(12))};
      for (vertex u = 0; u < v; ++u) {
        const double distance =
            std::hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]);
        given.graph.add_edge(u, v, static_cast<Weight>(3 * distance));
      }
    }
    const auto known = enumerated(given, seed);
    known.check_default();
    known.check_from_below(tree_without_help(concave{}));
  }
}

TEST_CASE_TEMPLATE("edge-weighted cliques agree with enumeration", Weight, std::int64_t, double) {
  const std::array sizes{size_range{}, at_most(4), exactly(3)};
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(4); ++seed) {
    CAPTURE(seed);
    for (const auto& [size, density] :
         {std::pair(36U, 0.7), std::pair(135U, 0.25), std::pair(260U, 0.05)}) {
      CAPTURE(size);
      const auto known = enumerated(
          banded<Weight>(kind::edge_clique, size, size, density, seed, sizes.at((seed + size) % 3)),
          seed);
      known.check_default();
      known.check_from_below(test::in_neighborhoods{});
    }
  }
}

TEST_CASE_TEMPLATE("the heaviest clique of disjoint parts is that of the best part", Weight,
                   std::int64_t, double) {
  constexpr std::size_t part_size = 4;
  for (std::uint64_t seed = 0; seed < test::scaled_seeds(4); ++seed) {
    CAPTURE(seed);
    quadratic_case<Weight> whole{kind::edge_clique, edge_weighted_graph<Weight>(2400)};
    std::optional<Weight> best;
    for (vertex first = 0; first < whole.graph.size(); first += part_size) {
      const auto part =
          banded<Weight>(kind::edge_clique, part_size, part_size, 0.9, seed + 12 * first);
      best = std::max(best, test::enumeration(part).optimum);
      for (vertex v = 0; v < part_size; ++v) {
        whole.graph.set_weight(first + v, part.graph.weight(v));
        for (const auto& [u, weight] : part.graph.arcs(v)) {
          whole.graph.add_edge(first + u, first + v, weight);
        }
      }
    }
    const known_case<Weight> known(whole, best, seed);
    known.check_default();
    known.check_from_below(test::in_neighborhoods{});
  }
}

} // namespace medium_quadratic
} // namespace
