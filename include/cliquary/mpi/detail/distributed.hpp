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
#include <cliquary/solve/any_solve.hpp>

#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// A solve that is still to get its options and its ledger.
template <concepts::weight Value>
using solve_in_ledger = std::function<result<Value>(const options<Value>&, ledger<Value>*)>;

template <concepts::weight Value>
solve_in_ledger<Value> in_ledger(const any_solve<Value>& job) {
  return [job](const options<Value>& settings, ledger<Value>* book) {
    return solve_access::run(job, settings, book);
  };
}

/// How a solve ended on one rank.
template <concepts::weight Value>
struct ending {
  result<Value> found{};
  std::exception_ptr own_failure{};
  std::optional<std::string> failure{}; ///< The first of any rank.
};

template <concepts::weight Value>
message<Value> verdict_of(const ending<Value>& ended) {
  if (ended.failure) {
    return {.kind = say::verdict, .text = {ended.failure->begin(), ended.failure->end()}};
  }
  const result<Value>& found = ended.found;
  return {.kind = say::verdict,
          .taken = static_cast<std::uint64_t>(found.status),
          .nodes = found.nodes,
          .idle = !found.has_solution,
          .best = record<Value>{found.value, found.solution},
          .open = {{{}, {}, found.bound}}};
}

template <concepts::weight Value>
ending<Value> lead(transport& network, const solve_in_ledger<Value>& run, options<Value> settings,
                   std::vector<mpi::rank_work>* work) {
  ledger<Value> book;
  coordinator<Value> link(network, book, settings.stop_token);
  book.link = &link;
  settings.stop_token = link.token();
  ending<Value> ended;
  try {
    ended.found = run(settings, &book);
  } catch (...) {
    ended.own_failure = std::current_exception();
    ended.failure = failure_of(0, current_cause());
  }
  if (auto others = link.dismiss(); !ended.failure) {
    ended.failure = std::move(others);
  }
  link.send_to_others(verdict_of(ended));
  if (work != nullptr) {
    *work = link.work();
  }
  return ended;
}

/// Limits, progress and the checkpoint are rank 0's to mind.
template <concepts::weight Value>
ending<Value> help(transport& network, const solve_in_ledger<Value>& run,
                   const options<Value>& settings) {
  const deadline clock({}, {});
  helper_rank<Value> link(network);
  ending<Value> ended;
  for (auto call = link.next(); call.first.kind != say::quit; call = link.next()) {
    try {
      ledger<Value> book{.pieces = std::move(call.first.pieces), .link = &link};
      if (!ended.own_failure) {
        run({.stop_token = call.second,
             .cutoff = settings.cutoff,
             .threads = settings.threads,
             .seed = settings.seed + network.rank()},
            &book);
      }
    } catch (...) {
      ended.own_failure = std::current_exception();
      link.fail(current_cause());
    }
  }
  message<Value> said = link.say_goodbye();
  if (!said.best) {
    ended.failure.emplace(said.text.begin(), said.text.end());
    return ended;
  }
  ended.found = {
      static_cast<status>(said.taken), !said.idle, said.best->value,       said.open.front().bound,
      std::move(said.best->solution),  said.nodes, clock.elapsed().count()};
  return ended;
}

/// Every rank calls it for the same problem and search, and gets the same result, or all
/// throw. `work` is filled on rank 0.
template <concepts::weight Value>
result<Value> solve_on(transport& network, const solve_in_ledger<Value>& run,
                       const options<Value>& settings,
                       std::vector<mpi::rank_work>* work = nullptr) {
  ending<Value> ended = or_abandon(network, [&] {
    return network.rank() == 0 ? lead(network, run, settings, work) : help(network, run, settings);
  });
  if (ended.own_failure) {
    std::rethrow_exception(ended.own_failure);
  }
  if (ended.failure) {
    throw error(*ended.failure);
  }
  return std::move(ended.found);
}

} // namespace cliquary::detail
