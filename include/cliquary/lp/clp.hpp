// The adapter for COIN-OR Clp. Link the CMake target cliquary::clp.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/lp/detail/packed.hpp>
#include <cliquary/lp/detail/scaled.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/solver.hpp>

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::lp {

namespace detail {

/// Stops Clp when a deadline expires. Clp's own limit counts the processor time of all threads.
class clp_watch : public ClpEventHandler {
public:
  explicit clp_watch(deadline until) : until_(std::move(until)) {}

  int event(Event happened) override {
    constexpr int stop = 0;
    constexpr int go_on = -1;
    return happened == endOfIteration && until_.expired() ? stop : go_on;
  }

  [[nodiscard]] ClpEventHandler* clone() const override { return new clp_watch(*this); }

private:
  deadline until_;
};

/// Clp throws a type that is no `std::exception`.
template <std::invocable Call>
auto calling_clp(Call call) {
  try {
    return call();
  } catch (const CoinError& wrong) {
    throw error("Clp failed in " + wrong.methodName() + ": " + wrong.message());
  }
}

class clp_simplex {
public:
  explicit clp_simplex(std::span<const column> columns) : model_(std::make_unique<ClpSimplex>()) {
    model_->setLogLevel(0);
    model_->scaling(0);
    model_->setPrimalTolerance(1e-9);
    model_->setDualTolerance(1e-9);
    model_->setSpecialOptions(model_->specialOptions() | always_make_a_ray);
    const packed_columns packed(columns);
    const std::vector<CoinBigIndex> starts(columns.size() + 1);
    calling_clp([&] {
      model_->loadProblem(narrowed<int>(columns.size()), 0, starts.data(), nullptr, nullptr,
                          packed.lower.data(), packed.upper.data(), packed.costs.data(), nullptr,
                          nullptr);
    });
  }

  void add_rows(std::span<const row> rows) {
    const packed_rows<int, CoinBigIndex> packed(rows, COIN_DBL_MAX,
                                                static_cast<std::size_t>(model_->numberRows()),
                                                static_cast<std::size_t>(model_->getNumElements()));
    calling_clp([&] {
      model_->addRows(static_cast<int>(rows.size()), packed.lower.data(), packed.upper.data(),
                      packed.starts.data(), packed.columns.data(), packed.coefficients.data());
    });
  }

  void remove_rows(std::span<const std::size_t> ascending) {
    const std::vector<int> indices(ascending.begin(), ascending.end());
    calling_clp([&] { model_->deleteRows(static_cast<int>(indices.size()), indices.data()); });
  }

  void set_bounds(std::size_t column, double lower, double upper) {
    model_->setColumnBounds(static_cast<int>(column), within_reach(lower), within_reach(upper));
  }

  status solve(const deadline& until) {
    return calling_clp([&] {
      const clp_watch watch(until);
      model_->passInEventHandler(&watch);
      model_->dual();
      read_duals(*model_);
      if (model_->isProvenOptimal()) {
        return status::optimal;
      }
      if (model_->isProvenPrimalInfeasible() && (take_ray() || compute_ray())) {
        return status::infeasible;
      }
      return until.expired() ? status::stopped : status::failed;
    });
  }

  [[nodiscard]] std::span<const double> primal() const {
    return {model_->getColSolution(), static_cast<std::size_t>(model_->numberColumns())};
  }

  [[nodiscard]] std::span<const double> duals() const { return duals_; }

private:
  static constexpr unsigned always_make_a_ray = 32U | 2097152U;

  void read_duals(const ClpSimplex& solved) {
    duals_.resize(static_cast<std::size_t>(solved.numberRows()));
    cliquary::detail::algo::transform(std::span(solved.getRowPrice(), duals_.size()),
                                      duals_.begin(), std::negate{});
  }

  /// Clp 1.17 sometimes has no ray, or a wrong one.
  bool take_ray() {
    if (!model_->rayExists()) {
      return false;
    }
    std::copy_n(model_->internalRay(), duals_.size(), duals_.begin());
    return duals_are_a_ray();
  }

  /// Minimizes the rows' total violation, in a copy. The duals of that LP are a ray of this one.
  bool compute_ray() {
    ClpSimplex elastic(*model_);
    for (int j = 0; j < model_->numberColumns(); ++j) {
      elastic.setObjectiveCoefficient(j, 0);
    }
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> signs;
    for (int i = 0; i < model_->numberRows(); ++i) {
      for (const double sign : {1.0, -1.0}) {
        starts.push_back(starts.back() + 1);
        rows.push_back(i);
        signs.push_back(sign);
      }
    }
    const std::vector<double> costs(rows.size(), 1);
    elastic.addColumns(static_cast<int>(rows.size()), nullptr, nullptr, costs.data(), starts.data(),
                       rows.data(), signs.data());
    elastic.primal();
    read_duals(elastic);
    return duals_are_a_ray();
  }

  /// Whether the combined row is violated everywhere, by more than rounding explains.
  bool duals_are_a_ray() {
    double slack = 0;
    double magnitude = 0;
    const auto add = [&](double part) {
      slack += part;
      magnitude += std::abs(part);
    };
    for (std::size_t i = 0; i < duals_.size(); ++i) {
      const double side = duals_[i] > 0 ? model_->getRowUpper()[i] : model_->getRowLower()[i];
      duals_[i] = std::abs(side) < COIN_DBL_MAX ? duals_[i] : 0;
      add(duals_[i] * side);
    }
    std::vector<double> combined(primal().size());
    model_->transposeTimes(-1, duals_.data(), combined.data());
    for (std::size_t j = 0; j < combined.size(); ++j) {
      add(combined[j] * (combined[j] > 0 ? model_->getColUpper()[j] : model_->getColLower()[j]));
    }
    return slack < -1e-11 * (magnitude + largest_dual());
  }

  [[nodiscard]] double largest_dual() const {
    double largest = 0;
    for (const double dual : duals_) {
      largest = std::max(largest, std::abs(dual));
    }
    return largest;
  }

  std::unique_ptr<ClpSimplex> model_;
  std::vector<double> duals_;
};

} // namespace detail

/// Clp's dual simplex method, for large sparse LPs. Silent, and runs on the calling thread.
class clp : public detail::scaled<detail::clp_simplex> {
public:
  using scaled::scaled;
};

} // namespace cliquary::lp
