// Solves on the ranks of an MPI communicator. Link `cliquary::mpi`.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/mpi/detail/distributed.hpp>
#include <cliquary/mpi/detail/mpi_transport.hpp>
#include <cliquary/mpi/rank_work.hpp>
#include <cliquary/solve/any_solve.hpp>
#include <cliquary/solve/solve.hpp>

#include <mpi.h>

#include <type_traits>
#include <vector>

namespace cliquary::mpi {

/// The next function, for a problem and a search whose types are not at hand. If `work` is given,
/// on rank 0 it gets what each rank did.
template <concepts::weight Value>
[[nodiscard]] result<Value> solve(MPI_Comm communicator, const any_solve<Value>& job,
                                  const options<std::type_identity_t<Value>>& settings = {},
                                  std::vector<rank_work>* work = nullptr) {
  detail::mpi_transport network(communicator);
  return detail::solve_on(network, detail::in_ledger(job), settings, work);
}

/// Every rank calls it with the same problem, search and cutoff, and gets the same result. Each
/// uses its own `threads`; the other options are those of rank 0. No other thread may call MPI
/// meanwhile, unless that was started with `MPI_THREAD_MULTIPLE`.
///
/// If it throws on one rank, it throws on all: there the exception itself, and elsewhere an `error`
/// that names that rank and the cause. If messages can no longer be passed, it calls `MPI_Abort`.
template <concepts::problem Problem, concepts::search<Problem> Search>
[[nodiscard]] result<typename Problem::value_type>
solve(MPI_Comm communicator, const Problem& problem, const Search& search,
      const options<typename Problem::value_type>& settings = {}) {
  return mpi::solve(communicator, any_solve(problem, search), settings);
}

} // namespace cliquary::mpi
