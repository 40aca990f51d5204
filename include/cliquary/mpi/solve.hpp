// Solves on the ranks of an MPI communicator. Link `cliquary::mpi`.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/mpi/detail/distributed.hpp>
#include <cliquary/mpi/detail/protocol.hpp>

#include <mpi.h>

#include <cstddef>
#include <list>
#include <optional>
#include <string>
#include <utility>

namespace cliquary {

namespace detail {

/// Works on a communicator of its own, so that it meets no message of the caller's.
class mpi_transport final : public transport {
public:
  explicit mpi_transport(MPI_Comm given) {
    int level = 0;
    MPI_Query_thread(&level);
    if (level < MPI_THREAD_SERIALIZED) {
      throw argument_error(
          "MPI must be started by MPI_Init_thread, with MPI_THREAD_SERIALIZED or more");
    }
    MPI_Comm_dup(given, &own_);
    MPI_Comm_rank(own_, &rank_);
    MPI_Comm_size(own_, &size_);
  }

  mpi_transport(const mpi_transport&) = delete;
  mpi_transport& operator=(const mpi_transport&) = delete;

  ~mpi_transport() override {
    for (outgoing& each : sending_) {
      MPI_Wait(&each.request, MPI_STATUS_IGNORE);
    }
    MPI_Comm_free(&own_);
  }

  [[nodiscard]] std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
  [[nodiscard]] std::size_t size() const override { return static_cast<std::size_t>(size_); }

  void send(std::size_t to, std::string bytes) override {
    outgoing& sent = sending_.emplace_back(outgoing{std::move(bytes), MPI_REQUEST_NULL});
    MPI_Isend(sent.bytes.data(), static_cast<int>(sent.bytes.size()), MPI_BYTE,
              static_cast<int>(to), 0, own_, &sent.request);
  }

  std::optional<std::pair<std::size_t, std::string>> receive() override {
    sending_.remove_if([](outgoing& each) {
      int done = 0;
      MPI_Test(&each.request, &done, MPI_STATUS_IGNORE);
      return done != 0;
    });
    int there = 0;
    MPI_Status found{};
    MPI_Iprobe(MPI_ANY_SOURCE, 0, own_, &there, &found);
    if (there == 0) {
      return std::nullopt;
    }
    int length = 0;
    MPI_Get_count(&found, MPI_BYTE, &length);
    std::string bytes(static_cast<std::size_t>(length), '\0');
    MPI_Recv(bytes.data(), length, MPI_BYTE, found.MPI_SOURCE, 0, own_, MPI_STATUS_IGNORE);
    return std::pair(static_cast<std::size_t>(found.MPI_SOURCE), std::move(bytes));
  }

private:
  struct outgoing {
    std::string bytes;
    MPI_Request request;
  };

  MPI_Comm own_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  std::list<outgoing> sending_;
};

} // namespace detail

namespace mpi {

/// Every rank calls it with the same problem, search and cutoff, and gets the same result. Each
/// uses its own `threads`; the other options are those of rank 0. No other thread may call MPI
/// meanwhile, unless that was started with `MPI_THREAD_MULTIPLE`.
template <concepts::problem Problem, concepts::search<Problem> Search>
[[nodiscard]] result<typename Problem::value_type>
solve(MPI_Comm communicator, const Problem& problem, const Search& search,
      const options<typename Problem::value_type>& settings = {}) {
  detail::mpi_transport network(communicator);
  return detail::solve_on(network, detail::deferred(problem, search), settings);
}

} // namespace mpi
} // namespace cliquary
