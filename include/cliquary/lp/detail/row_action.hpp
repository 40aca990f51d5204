// A first-order LP solver whose time for a sweep and whose memory are linear in the coefficients.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/lp/detail/erase_indices.hpp>
#include <cliquary/lp/detail/scaled.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/solver.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::lp::detail {

using cliquary::detail::light_vector;

/// The proximal point method, with each step solved roughly by raising the dual one row at a time
/// (Hildreth 1957). It is made for columns in [0, 1] and rows of ones and minus ones with an upper
/// side. A solve is a fixed number of sweeps: it says `optimal` for an answer that is only nearer,
/// and never finds an LP infeasible. Solving again goes on from there.
class row_action : public scales_itself {
public:
  explicit row_action(std::span<const column> columns) : primal_(columns.size()) {
    double total = 0;
    double used = 0;
    for (const column& each : columns) {
      total += std::sqrt(std::abs(each.objective));
      used += each.objective != 0 ? 1 : 0;
    }
    columns_.reserve(columns.size());
    costs_.reserve(columns.size());
    unit_ = std::max(total * total / std::max(used * used, 1.0), 1e-290);
    for (const column& each : columns) {
      const double cost = each.objective / unit_;
      const double reach = 3 / (1 + 0.3 * std::abs(cost));
      columns_.push_back({0, each.lower, each.upper, reach});
      costs_.push_back(cost);
    }
  }

  void add_rows(std::span<const row> rows) {
    for (const row& added : rows) {
      double curvature = 0;
      for (const auto& [column, coefficient] : added.terms) {
        terms_.push_back({static_cast<std::uint32_t>(column), static_cast<float>(coefficient)});
        curvature += coefficient * coefficient * columns_[column].reach;
      }
      rows_.push_back({added.terms.size(), added.upper, curvature > 0 ? 1 / curvature : 0});
    }
    duals_.resize(rows_.size());
  }

  void remove_rows(std::span<const std::size_t> ascending) {
    auto leaving = ascending.begin();
    auto* from = terms_.begin();
    auto* to = terms_.begin();
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const bool stays = leaving == ascending.end() || *leaving != i;
      leaving += stays ? 0 : 1;
      for (std::size_t k = 0; k < rows_[i].size; ++k, ++from) {
        *to = *from;
        to += stays ? 1 : 0;
      }
    }
    terms_.truncate(to);
    erase_indices(rows_, ascending);
    erase_indices(duals_, ascending);
  }

  void set_bounds(std::size_t column, double lower, double upper) {
    columns_[column].lower = lower;
    columns_[column].upper = upper;
  }

  status solve(deadline until) {
    reset_points();
    int left = sweeps;
    for (; left > 0 && !until.expired_after(4 * terms_.size() + columns_.size()); --left) {
      sweep();
      for (std::size_t j = 0; j < columns_.size(); ++j) {
        const double x = columns_[j].value();
        columns_[j].point += x - primal_[j];
        primal_[j] = x;
      }
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      duals_[i] = unit_ * rows_[i].multiplier;
    }
    return left == 0 ? status::optimal : status::stopped;
  }

  [[nodiscard]] std::span<const double> primal() const { return primal_; }
  [[nodiscard]] std::span<const double> duals() const { return duals_; }

private:
  static constexpr int sweeps = 60;

  struct variable {
    double point; // the last value, plus `reach` times the reduced cost
    double lower;
    double upper;
    double reach;

    [[nodiscard]] double value() const {
      const double raised = point > lower ? point : lower;
      return raised < upper ? raised : upper;
    }
  };

  struct packed_term {
    std::uint32_t column;
    float coefficient;
  };

  struct constraint {
    std::size_t size = 0;
    double side = 0;
    double step = 0;
    double multiplier = 0;
  };

  void reset_points() {
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      columns_[j].point = primal_[j] + columns_[j].reach * costs_[j];
    }
    const packed_term* next = terms_.data();
    for (const constraint& each : rows_) {
      pull({next, each.size}, each.multiplier);
      next += each.size;
    }
  }

  void pull(std::span<const packed_term> terms, double amount) {
    for (const auto [column, coefficient] : terms) {
      columns_[column].point -= amount * coefficient * columns_[column].reach;
    }
  }

  void sweep() {
    const packed_term* next = terms_.data();
    for (constraint& each : rows_) {
      const std::span terms(next, each.size);
      next += each.size;
      double excess = -each.side;
      for (const auto [column, coefficient] : terms) {
        excess += coefficient * columns_[column].value();
      }
      if (const double rise = std::max(excess * each.step, -each.multiplier); rise != 0) {
        each.multiplier += rise;
        pull(terms, rise);
      }
    }
  }

  double unit_ = 1; // of the objective
  light_vector<variable> columns_;
  std::vector<double> costs_;
  light_vector<packed_term> terms_;
  light_vector<constraint> rows_;
  std::vector<double> primal_;
  std::vector<double> duals_;
};

} // namespace cliquary::lp::detail
