// How the work of a distributed solve was shared.
#pragma once

#include <cstdint>
#include <vector>

namespace cliquary::mpi {

/// What one rank did.
struct rank_work {
  std::uint64_t nodes = 0;
  std::uint64_t messages = 0;          ///< To it and from it.
  double seconds_waiting = 0;          ///< Between running dry and the next subproblem.
  std::vector<std::uint64_t> shares{}; ///< Its nodes from each subproblem until it ran dry.
};

} // namespace cliquary::mpi
