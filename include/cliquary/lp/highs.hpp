// The adapter for HiGHS. Link the CMake target cliquary::highs.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/lp/detail/own_thread.hpp>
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
#include <string>
#include <vector>

namespace cliquary::lp {

namespace detail {

/// HiGHS keeps a scheduler for each thread. The first solve there fixes its size, and destroying
/// any model there frees it, even in the middle of another's solve. So whatever touches the
/// scheduler happens on a thread that runs nothing else.
struct highs_instance {
  own_thread thread;
  void* model = Highs_create();

  ~highs_instance() {
    thread.call([this] { Highs_destroy(model); });
  }
};

/// Uses the C interface, because binary distributions of HiGHS may have another std::string.
class highs_simplex {
public:
  explicit highs_simplex(std::span<const column> columns) : primal_(columns.size()) {
    for (const HighsInt answer :
         {Highs_setBoolOptionValue(model(), "output_flag", 0),
          Highs_setIntOptionValue(model(), "threads", 1),
          Highs_setStringOptionValue(model(), "solver", "simplex"),
          Highs_setStringOptionValue(model(), "presolve", "off"), // It would leave no ray.
          Highs_setDoubleOptionValue(model(), "primal_feasibility_tolerance", 1e-9),
          Highs_setDoubleOptionValue(model(), "dual_feasibility_tolerance", 1e-9),
          Highs_setDoubleOptionValue(model(), "small_matrix_value", 1e-12)}) {
      check(answer, "an option");
    }
    const packed_columns packed(columns);
    check(Highs_addCols(model(), narrowed<HighsInt>(columns.size()), packed.costs.data(),
                        packed.lower.data(), packed.upper.data(), 0, nullptr, nullptr, nullptr),
          "the columns");
  }

  void add_rows(std::span<const row> added) {
    const packed_rows<HighsInt> packed(added, infinity, rows(),
                                       static_cast<std::size_t>(Highs_getNumNz(model())));
    check(Highs_addRows(model(), static_cast<HighsInt>(added.size()), packed.lower.data(),
                        packed.upper.data(), packed.starts.back(), packed.starts.data(),
                        packed.columns.data(), packed.coefficients.data()),
          "the rows");
  }

  void remove_rows(std::span<const std::size_t> ascending) {
    const std::vector<HighsInt> indices(ascending.begin(), ascending.end());
    check(Highs_deleteRowsBySet(model(), static_cast<HighsInt>(indices.size()), indices.data()),
          "to remove the rows");
  }

  void set_bounds(std::size_t column, double lower, double upper) {
    check(Highs_changeColBounds(model(), static_cast<HighsInt>(column), within_reach(lower),
                                within_reach(upper)),
          "the bounds of a column");
  }

  status solve(deadline until) {
    status outcome = status::failed;
    instance_->thread.call([&] {
      check(Highs_setCallback(model(), watch, &until), "a callback");
      check(Highs_startCallback(model(), kHighsCallbackSimplexInterrupt), "a callback");
      const bool ran = Highs_run(model()) != kHighsStatusError;
      outcome = read_answer(ran, until);
      check(Highs_stopCallback(model(), kHighsCallbackSimplexInterrupt), "a callback");
    });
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

  /// A warning, as for a coefficient that is too small to count, is no error.
  static void check(HighsInt answer, const char* what) {
    if (answer == kHighsStatusError) {
      throw error(std::string("HiGHS refused ") + what);
    }
  }

  [[nodiscard]] void* model() const { return instance_->model; }
  [[nodiscard]] std::size_t rows() const {
    return static_cast<std::size_t>(Highs_getNumRow(model()));
  }

  status read_answer(bool ran, const deadline& until) {
    // Never shorter than before: after an error HiGHS writes the duals of an earlier solve.
    duals_.assign(std::max(duals_.size(), rows()), 0);
    const bool read = Highs_getSolution(model(), primal_.data(), nullptr, nullptr, duals_.data()) !=
                      kHighsStatusError;
    const HighsInt verdict = ran && read ? Highs_getModelStatus(model()) : kHighsModelStatusNotset;
    HighsInt has_ray = 0;
    if (verdict == kHighsModelStatusInfeasible &&
        Highs_getDualRay(model(), &has_ray, duals_.data()) == kHighsStatusError) {
      has_ray = 0;
    }
    cliquary::detail::algo::transform(duals_, duals_.begin(), std::negate{});
    if (verdict == kHighsModelStatusOptimal) {
      return status::optimal;
    }
    if (has_ray != 0) {
      return status::infeasible;
    }
    return until.expired() ? status::stopped : status::failed;
  }

  std::unique_ptr<highs_instance> instance_ = std::make_unique<highs_instance>();
  std::vector<double> primal_;
  std::vector<double> duals_;
};

} // namespace detail

/// The dual simplex method of HiGHS, for large sparse LPs. It is silent, and leaves alone whatever
/// else the program does with HiGHS.
class highs : public detail::scaled<detail::highs_simplex> {
public:
  using scaled::scaled;
};

} // namespace cliquary::lp
