// The adapter for HiGHS. Link the CMake target cliquary::highs.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/lp/detail/packed.hpp>
#include <cliquary/lp/detail/scaled.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/solver.hpp>

#include <interfaces/highs_c_api.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace cliquary::lp {

namespace detail {

/// Uses the C interface, because binary distributions of HiGHS may have another std::string.
class highs_simplex {
public:
  explicit highs_simplex(std::span<const column> columns)
      : model_(Highs_create(), Highs_destroy), primal_(columns.size()) {
    Highs_setBoolOptionValue(model(), "output_flag", 0);
    Highs_setIntOptionValue(model(), "threads", 1);
    Highs_setStringOptionValue(model(), "solver", "simplex");
    Highs_setStringOptionValue(model(), "presolve", "off"); // It would leave no ray.
    Highs_setDoubleOptionValue(model(), "primal_feasibility_tolerance", 1e-9);
    Highs_setDoubleOptionValue(model(), "dual_feasibility_tolerance", 1e-9);
    Highs_setDoubleOptionValue(model(), "small_matrix_value", 1e-12);
    const packed_columns packed(columns);
    Highs_addCols(model(), static_cast<HighsInt>(columns.size()), packed.costs.data(),
                  packed.lower.data(), packed.upper.data(), 0, nullptr, nullptr, nullptr);
  }

  void add_rows(std::span<const row> rows) {
    const packed_rows<HighsInt> packed(rows, infinity);
    Highs_addRows(model(), static_cast<HighsInt>(rows.size()), packed.lower.data(),
                  packed.upper.data(), static_cast<HighsInt>(packed.columns.size()),
                  packed.starts.data(), packed.columns.data(), packed.coefficients.data());
  }

  void remove_rows(std::span<const std::size_t> ascending) {
    const std::vector<HighsInt> indices(ascending.begin(), ascending.end());
    Highs_deleteRowsBySet(model(), static_cast<HighsInt>(indices.size()), indices.data());
  }

  void set_bounds(std::size_t column, double lower, double upper) {
    Highs_changeColBounds(model(), static_cast<HighsInt>(column), lower, upper);
  }

  status solve(deadline until) {
    Highs_setCallback(model(), watch, &until);
    Highs_startCallback(model(), kHighsCallbackSimplexInterrupt);
    if (Highs_run(model()) == kHighsStatusError) {
      // It refuses if other code has given this thread a pool of another size. 0 accepts that
      // pool, which the simplex method does not use.
      Highs_setIntOptionValue(model(), "threads", 0);
      Highs_run(model());
    }
    const status outcome = read_answer(until);
    Highs_stopCallback(model(), kHighsCallbackSimplexInterrupt);
    return outcome;
  }

  [[nodiscard]] std::span<const double> primal() const { return primal_; }
  [[nodiscard]] std::span<const double> duals() const { return std::span(duals_).first(rows()); }

private:
  /// HiGHS's own time limit would count all the solves of a model together.
  static void watch(int /*event*/, const char* /*message*/, const HighsCallbackDataOut* /*state*/,
                    HighsCallbackDataIn* reply, void* until) {
    reply->user_interrupt = static_cast<const deadline*>(until)->expired() ? 1 : 0;
  }

  [[nodiscard]] void* model() const { return model_.get(); }
  [[nodiscard]] std::size_t rows() const {
    return static_cast<std::size_t>(Highs_getNumRow(model()));
  }

  status read_answer(const deadline& until) {
    // Never shorter than before: after an error HiGHS writes the duals of an earlier solve.
    duals_.assign(std::max(duals_.size(), rows()), 0);
    Highs_getSolution(model(), primal_.data(), nullptr, nullptr, duals_.data());
    const HighsInt verdict = Highs_getModelStatus(model());
    HighsInt has_ray = 0;
    if (verdict == kHighsModelStatusInfeasible) {
      Highs_getDualRay(model(), &has_ray, duals_.data());
    }
    std::ranges::transform(duals_, duals_.begin(), std::negate{});
    if (verdict == kHighsModelStatusOptimal) {
      return status::optimal;
    }
    if (has_ray != 0) {
      return status::infeasible;
    }
    return until.expired() ? status::stopped : status::failed;
  }

  std::unique_ptr<void, void (*)(void*)> model_;
  std::vector<double> primal_;
  std::vector<double> duals_;
};

} // namespace detail

/// The dual simplex method of HiGHS, for large sparse LPs. Silent, and runs on the calling thread.
class highs : public detail::scaled<detail::highs_simplex> {
public:
  using scaled::scaled;
};

} // namespace cliquary::lp
