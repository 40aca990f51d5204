// An LP solver whose answers cannot be trusted.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/lp/embedded.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace cliquary::test {

/// The embedded solver with noise on every answer. About one solve in four also has a false status,
/// a NaN, an infinity, wrong signs or a wrong size. The same calls give the same answers.
class perturbed_solver {
public:
  explicit perturbed_solver(std::span<const lp::column> columns)
      : solver_(columns), random_(columns.size()) {
    for (const lp::column& each : columns) { // So that even the first solve differs between LPs.
      random_ = random_source(random_.next() ^ std::bit_cast<std::uint64_t>(each.objective));
    }
  }

  void add_rows(std::span<const lp::row> rows) { solver_.add_rows(rows); }
  void remove_rows(std::span<const std::size_t> ascending) { solver_.remove_rows(ascending); }
  void set_bounds(std::size_t column, double lower, double upper) {
    solver_.set_bounds(column, lower, upper);
  }

  lp::status solve(const deadline& until) {
    const lp::status truth = solver_.solve(until);
    constexpr std::array noises{1e-9, 1e-6, 1e-3, 1e-1};
    const double noise = noises[random_.below(noises.size())];
    spoil(solver_.primal(), noise, primal_);
    spoil(solver_.duals(), noise, duals_);
    constexpr std::array lies{lp::status::optimal, lp::status::infeasible, lp::status::stopped,
                              lp::status::failed};
    return random_.below(10) == 0 ? lies[random_.below(lies.size())] : truth;
  }

  [[nodiscard]] std::span<const double> primal() const { return primal_; }
  [[nodiscard]] std::span<const double> duals() const { return duals_; }

private:
  void spoil(std::span<const double> exact, double noise, std::vector<double>& spoiled) {
    const auto error = [&] { return noise * (2 * random_.fraction() - 1); };
    spoiled.clear();
    for (const double value : exact) {
      const double relative = error();
      spoiled.push_back(value * (1 + relative) + error());
    }
    if (spoiled.empty()) {
      return;
    }
    double& victim = spoiled[random_.below(spoiled.size())];
    switch (random_.below(60)) {
    case 0: victim = std::numeric_limits<double>::quiet_NaN(); break;
    case 1: victim = -lp::infinity; break;
    case 2: victim = 1e300; break;
    case 3: victim = -victim; break;
    case 4: spoiled.pop_back(); break;
    case 5: spoiled.push_back(1); break;
    default: break;
    }
  }

  lp::embedded solver_;
  random_source random_;
  std::vector<double> primal_;
  std::vector<double> duals_;
};

} // namespace cliquary::test
