// What the library asks of an LP solver. docs/lp.md shows how to write an adapter.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

namespace cliquary {

namespace lp {

enum class status : std::uint8_t {
  optimal,
  infeasible,
  stopped, ///< The deadline expired.
  failed,  ///< The solver gave up, as on numerical trouble. It can still be changed and used.
};

} // namespace lp

namespace concepts {

/// Maximizes over the columns that it was made with, and starts each solve from the last basis.
///
/// `remove_rows` gets ascending indices, and the other rows keep their order. After a solve,
/// `primal()` has a value for each column and `duals()` one for each row: positive where the upper
/// side binds, and negative where the lower does. If the status is `infeasible`, the duals are a
/// ray that shows it, with the same signs. Nothing that a solver returns is trusted.
template <class S>
concept lp_solver =
    std::movable<S> && std::constructible_from<S, std::span<const lp::column>> &&
    requires(S& solver, std::span<const lp::row> rows, std::span<const std::size_t> indices,
             std::size_t column, double bound, const deadline& until) {
      solver.add_rows(rows);
      solver.remove_rows(indices);
      solver.set_bounds(column, bound, bound);
      { solver.solve(until) } -> std::same_as<lp::status>;
      { solver.primal() } -> std::convertible_to<std::span<const double>>;
      { solver.duals() } -> std::convertible_to<std::span<const double>>;
    };

} // namespace concepts
} // namespace cliquary
