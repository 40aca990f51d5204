// One solve on several processes, over any transport.
#pragma once

#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/mpi/detail/coordinator.hpp>
#include <cliquary/mpi/detail/helper_rank.hpp>
#include <cliquary/mpi/detail/protocol.hpp>
#include <cliquary/solve/solve.hpp>

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

template <concepts::weight Value>
result<Value> lead(transport& network, const solve_in_ledger<Value>& run,
                   const options<Value>& settings, std::vector<rank_work>* work) {
  ledger<Value> book;
  coordinator<Value> link(network, book);
  book.link = &link;
  result<Value> found;
  try {
    found = run(settings, &book);
  } catch (const std::exception& wrong) {
    const std::string_view cause = wrong.what();
    link.dismiss({.kind = say::quit, .text = {cause.begin(), cause.end()}});
    throw;
  }
  const std::string failure = link.dismiss({.kind = say::quit,
                                            .taken = static_cast<std::uint64_t>(found.status),
                                            .nodes = found.nodes,
                                            .idle = !found.has_solution,
                                            .best = record<Value>{found.value, found.solution},
                                            .open = {{{}, {}, found.bound}}});
  if (!failure.empty() && found.status == status::interrupted) {
    throw error(failure);
  }
  if (work != nullptr) {
    *work = link.work();
  }
  return found;
}

/// Limits, progress and the checkpoint are rank 0's to mind.
template <concepts::weight Value>
result<Value> help(transport& network, const solve_in_ledger<Value>& run,
                   const options<Value>& settings) {
  const deadline clock({}, {});
  helper_rank<Value> link(network);
  for (bool failed = false;;) {
    auto [said, stop] = link.next();
    if (said.kind == say::quit) {
      link.say_goodbye();
      if (!said.best) {
        throw error("rank 0 failed: " + std::string(said.text.begin(), said.text.end()));
      }
      return {static_cast<status>(said.taken),
              !said.idle,
              said.best->value,
              said.open.front().bound,
              std::move(said.best->solution),
              said.nodes,
              clock.elapsed().count()};
    }
    try {
      ledger<Value> book{.pieces = std::move(said.pieces), .link = &link};
      if (!failed) {
        run({.stop_token = stop,
             .cutoff = settings.cutoff,
             .threads = settings.threads,
             .seed = settings.seed + network.rank()},
            &book);
      }
    } catch (const std::exception& wrong) {
      link.fail(wrong.what());
      failed = true;
    }
  }
}

/// Every rank calls it for the same problem and search, and gets the same result. `work` is filled
/// on rank 0.
template <concepts::weight Value>
result<Value> solve_on(transport& network, const solve_in_ledger<Value>& run,
                       const options<Value>& settings, std::vector<rank_work>* work = nullptr) {
  return network.rank() == 0 ? lead(network, run, settings, work) : help(network, run, settings);
}

} // namespace cliquary::detail
