// One of several oracles, chosen at run time, so that the search around them is compiled once.
#pragma once

#include <cliquary/bound/balanced_rows.hpp>
#include <cliquary/bound/concave.hpp>
#include <cliquary/bound/row_sum.hpp>
#include <cliquary/bound/semidefinite.hpp>
#include <cliquary/bound/sparse_cycles.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/problem/binary_quadratic.hpp>

#include <concepts>
#include <variant>

namespace cliquary::detail {

/// A checkpoint names an oracle by its place here.
using quadratic_bound = std::variant<row_sum, balanced_rows, concave, semidefinite, sparse_cycles>;

/// Only `row_sum` and the `Kinds` are compiled. Any other choice gives row sums.
template <concepts::weight Weight, class... Kinds>
class chosen_oracle {
public:
  using problem_type = binary_quadratic<Weight>;

  chosen_oracle(const quadratic_bound& bound, const problem_type& problem, const deadline& until)
      : oracle_(std::visit(
            [&]<class Kind>(Kind /*kind*/) -> any {
              if constexpr ((... || std::same_as<Kind, Kinds>)) {
                return Kind::prepare(problem, until);
              } else {
                return row_sum::prepare(problem, until);
              }
            },
            bound)) {}

  void rank(const problem_type& problem, const typename problem_type::node& at, Weight threshold,
            ranking<Weight>& out) {
    std::visit([&](auto& own) { own.rank(problem, at, threshold, out); }, oracle_);
  }

  void report_to(const search_context<Weight>& context) {
    std::visit(
        [&]([[maybe_unused]] auto& own) {
          if constexpr (requires { own.report_to(context); }) {
            own.report_to(context);
          }
        },
        oracle_);
  }

private:
  using any = std::variant<row_summer<Weight>, prepared_t<Kinds, problem_type>...>;
  any oracle_;
};

template <class... Kinds>
struct chosen_among {
  quadratic_bound bound;

  template <concepts::weight Weight>
  [[nodiscard]] chosen_oracle<Weight, Kinds...> prepare(const binary_quadratic<Weight>& problem,
                                                        const deadline& until) const {
    return {bound, problem, until};
  }
};

using cut_bound = chosen_among<semidefinite, sparse_cycles>;
using size_bound = chosen_among<balanced_rows, concave, semidefinite>;

} // namespace cliquary::detail
