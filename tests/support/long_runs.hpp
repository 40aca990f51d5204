// What every default must do when it is stopped and resumed, and when it is spread over ranks.
#pragma once

#include "graphs.hpp"
#include "scratch.hpp"

#include <cliquary/mpi/detail/distributed.hpp>
#include <cliquary/solve/solve.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <future>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::test {

struct mailboxes {
  std::vector<std::deque<std::pair<std::size_t, std::string>>> of_rank;
  std::mutex mutex{};
};

/// A rank that is a thread.
class local_transport final : public detail::transport {
public:
  local_transport(mailboxes& all, std::size_t rank) : all_(all), rank_(rank) {}

  [[nodiscard]] std::size_t rank() const override { return rank_; }
  [[nodiscard]] std::size_t size() const override { return all_.of_rank.size(); }

  void send(std::size_t to, std::string bytes) override {
    const std::scoped_lock lock(all_.mutex);
    all_.of_rank[to].emplace_back(rank_, std::move(bytes));
  }

  std::optional<std::pair<std::size_t, std::string>> receive() override {
    const std::scoped_lock lock(all_.mutex);
    auto& own = all_.of_rank[rank_];
    if (own.empty()) {
      return std::nullopt;
    }
    auto first = std::move(own.front());
    own.pop_front();
    return first;
  }

  void abandon(const char* cause) override { FAIL_CHECK(std::string(cause)); }

private:
  mailboxes& all_;
  std::size_t rank_;
};

using integer_solve = detail::solve_in_ledger<std::int64_t>;
using integer_result = result<std::int64_t>;

integer_solve deferred(const auto& problem, const auto& search) {
  return detail::in_ledger(any_solve(problem, search));
}

/// Also checks that every rank gets the result of rank 0.
inline integer_result solve_on_ranks(std::size_t ranks, const integer_solve& run,
                                     const options<std::int64_t>& settings,
                                     std::vector<mpi::rank_work>* work = nullptr) {
  mailboxes all;
  all.of_rank.resize(ranks);
  const auto as_rank = [&](std::size_t rank) {
    local_transport network(all, rank);
    return detail::solve_on(network, run, settings, rank == 0 ? work : nullptr);
  };
  std::vector<std::future<integer_result>> others;
  for (std::size_t rank = 1; rank < ranks; ++rank) {
    others.push_back(std::async(std::launch::async, as_rank, rank));
  }
  integer_result found = as_rank(0);
  for (auto& other : others) {
    const integer_result same = other.get();
    CHECK(std::tie(same.status, same.value, same.bound, same.solution) ==
          std::tie(found.status, found.value, found.bound, found.solution));
  }
  return found;
}

/// Stops the solve about `stops` times, each time with a true bound, and resumes it; if `mixed`,
/// with other threads, ranks and seeds each time. Returns the nodes of all runs over those of one.
inline double check_resuming(const integer_solve& run, std::uint64_t stops, bool mixed = false) {
  const integer_result whole = run({}, nullptr);
  const scratch_file file;
  options<std::int64_t> settings{.node_limit = whole.nodes / (stops + 1) + 1,
                                 .checkpoint = file.path};
  std::uint64_t nodes = 0;
  for (std::uint64_t round = 0;; ++round) {
    settings.threads = mixed ? 1 + static_cast<int>(round % 2) : 1;
    settings.seed = mixed ? round : 0;
    const integer_result found =
        mixed && round % 3 == 1 ? solve_on_ranks(3, run, settings) : run(settings, nullptr);
    nodes += found.nodes;
    if (found.status != status::node_limit) {
      CHECK(std::tie(found.status, found.value) == std::tie(whole.status, whole.value));
      break;
    }
    CHECK((!whole.has_solution || found.bound >= whole.value));
    *settings.node_limit *= round > stops ? 2 : 1; // A run may need some nodes to find its place.
  }
  const integer_result again = run(settings, nullptr);
  CHECK(std::tie(again.status, again.value, again.bound) ==
        std::tie(whole.status, whole.value, whole.bound));
  CHECK(again.nodes == 0);
  return static_cast<double>(nodes) / static_cast<double>(std::max<std::uint64_t>(whole.nodes, 1));
}

} // namespace cliquary::test
