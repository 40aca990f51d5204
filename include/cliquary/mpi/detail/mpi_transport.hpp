// The messages of a distributed solve, over MPI.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/mpi/detail/protocol.hpp>

#include <mpi.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// MPI counts in `int`, so more bytes than this go in pieces.
inline constexpr std::size_t longest_mpi_piece = std::size_t{1} << 30U;

/// Ends all ranks, when the others can no longer be told in good order. It allocates nothing.
[[noreturn]] inline void abort_job(const char* context, const char* cause) {
  int rank = 0;
  std::ignore = MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  std::ignore = std::fprintf(stderr, "cliquary: rank %d failed %s: %s\n", rank, context, cause);
  std::ignore = MPI_Abort(MPI_COMM_WORLD, 1);
  std::abort();
}

/// After a call that failed, another rank may wait for ever, so an exception would not do.
inline void check_mpi(int code) {
  if (code != MPI_SUCCESS) {
    std::array<char, MPI_MAX_ERROR_STRING> text{};
    int length = 0;
    const bool known = MPI_Error_string(code, text.data(), &length) == MPI_SUCCESS;
    abort_job("in a call of MPI", known ? text.data() : "an unknown error");
  }
}

/// Works on a communicator of its own, so that it meets no message of the caller's.
class mpi_transport final : public transport {
public:
  explicit mpi_transport(MPI_Comm given, std::size_t longest_piece = longest_mpi_piece)
      : longest_piece_(longest_piece) {
    check_usable(given);
    check_mpi(MPI_Comm_dup(given, &own_));
    check_mpi(MPI_Comm_set_errhandler(own_, MPI_ERRORS_RETURN));
    check_mpi(MPI_Comm_rank(own_, &rank_));
    check_mpi(MPI_Comm_size(own_, &size_));
    or_abandon(*this, [this] { arriving_.resize(size()); });
  }

  mpi_transport(const mpi_transport&) = delete;
  mpi_transport& operator=(const mpi_transport&) = delete;

  ~mpi_transport() override {
    for (outgoing& each : sending_) {
      check_mpi(MPI_Waitall(each.count(), each.pieces.data(), MPI_STATUSES_IGNORE));
    }
    check_mpi(MPI_Comm_free(&own_));
  }

  [[nodiscard]] std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
  [[nodiscard]] std::size_t size() const override { return static_cast<std::size_t>(size_); }

  /// The last piece, and no other, is shorter than the longest. It may be empty.
  void send(std::size_t to, std::string bytes) override {
    outgoing& sent = sending_.emplace_back(outgoing{std::move(bytes), {}});
    for (std::size_t at = 0; at <= sent.bytes.size(); at += longest_piece_) {
      const auto length = static_cast<int>(std::min(longest_piece_, sent.bytes.size() - at));
      check_mpi(MPI_Isend(sent.bytes.data() + at, length, MPI_BYTE, static_cast<int>(to), 0, own_,
                          &sent.pieces.emplace_back(MPI_REQUEST_NULL)));
    }
  }

  std::optional<std::pair<std::size_t, std::string>> receive() override {
    sending_.remove_if([](outgoing& each) {
      int done = 0;
      check_mpi(MPI_Testall(each.count(), each.pieces.data(), &done, MPI_STATUSES_IGNORE));
      return done != 0;
    });
    for (;;) {
      int there = 0;
      MPI_Status found{};
      check_mpi(MPI_Iprobe(MPI_ANY_SOURCE, 0, own_, &there, &found));
      if (there == 0) {
        return std::nullopt;
      }
      int length = 0;
      check_mpi(MPI_Get_count(&found, MPI_BYTE, &length));
      const auto from = static_cast<std::size_t>(found.MPI_SOURCE);
      std::string& bytes = arriving_[from];
      const std::size_t before = bytes.size();
      bytes.resize(before + static_cast<std::size_t>(length));
      check_mpi(MPI_Recv(bytes.data() + before, length, MPI_BYTE, found.MPI_SOURCE, 0, own_,
                         MPI_STATUS_IGNORE));
      if (std::cmp_less(length, longest_piece_)) {
        return std::pair(from, std::exchange(bytes, {}));
      }
    }
  }

  void abandon(const char* cause) override { abort_job("while it passed messages", cause); }

private:
  struct outgoing {
    std::string bytes;
    std::vector<MPI_Request> pieces;

    [[nodiscard]] int count() const { return static_cast<int>(pieces.size()); }
  };

  static void check_usable(MPI_Comm given) {
    int started = 0;
    int ended = 0;
    int level = MPI_THREAD_SINGLE;
    check_mpi(MPI_Initialized(&started));
    check_mpi(MPI_Finalized(&ended));
    if (started != 0 && ended == 0) {
      check_mpi(MPI_Query_thread(&level));
    }
    if (level < MPI_THREAD_SERIALIZED) {
      throw argument_error(
          "MPI must be started by MPI_Init_thread, with MPI_THREAD_SERIALIZED or more");
    }
    int two_groups = 0;
    if (given != MPI_COMM_NULL) {
      check_mpi(MPI_Comm_test_inter(given, &two_groups));
    }
    if (given == MPI_COMM_NULL || two_groups != 0) {
      throw argument_error("the communicator must be neither null nor an intercommunicator");
    }
  }

  std::size_t longest_piece_;
  MPI_Comm own_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  std::list<outgoing> sending_;
  std::vector<std::string> arriving_; // the pieces so far of each rank's next message
};

} // namespace cliquary::detail
