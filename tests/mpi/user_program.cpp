// A user's program on three or more ranks, which tests/cli/mpi_test.py starts. Its argument names
// what it tries.
#include <cliquary/bound/weight_sum.hpp>
#include <cliquary/branch/bound_order.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/mpi/solve.hpp>
#include <cliquary/problem/weighted_clique.hpp>
#include <cliquary/search/branch_and_bound.hpp>

#include <mpi.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace {

using namespace cliquary;

/// Slow on any machine, so that the other ranks have time to join.
struct failing_oracle {
  bool fails = false;

  void rank(const auto& problem, const auto& at, std::int64_t threshold,
            ranking<std::int64_t>& out) const {
    if (fails) {
      throw 7;
    }
    std::this_thread::sleep_for(std::chrono::microseconds(100));
    weight_sum::rank(problem, at, threshold, out);
  }
};

std::string outcome_on(MPI_Comm communicator, bool fails) {
  const auto graph = random_graph(50, 0.7, 1, 200);
  const branch_and_bound search{failing_oracle{fails}, bound_order{}};
  try {
    return std::string(to_string(mpi::solve(communicator, weighted_clique(graph), search).status));
  } catch (int) {
    return "its own exception";
  } catch (const error& wrong) {
    return wrong.what();
  }
}

/// Messages around the length of a piece, from all ranks at once.
std::string outcome_of_pieces() {
  constexpr std::size_t piece = 8;
  constexpr std::size_t messages = 3 * piece;
  const auto bytes_of = [](std::size_t from, std::size_t length) {
    return std::string("abcdefghijklmnopqrstuvwxyz0123456789").substr(from, length);
  };
  detail::mpi_transport network(MPI_COMM_WORLD, piece);
  for (std::size_t length = 0; length < messages; ++length) {
    network.send(0, bytes_of(network.rank(), length));
  }
  std::vector<std::size_t> heard(network.size());
  bool whole = true;
  for (std::size_t left = network.rank() == 0 ? messages * network.size() : 0; left != 0;) {
    if (const auto arrived = network.receive()) {
      whole = whole && arrived->second == bytes_of(arrived->first, heard[arrived->first]++);
      --left;
    }
  }
  return whole ? "whole" : "garbled";
}

std::string outcome_of(std::string_view trial, int rank) {
  if (trial == "pieces") {
    return outcome_of_pieces();
  }
  if (trial == "no-communicator") {
    return outcome_on(MPI_COMM_NULL, false);
  }
  if (trial == "failed-call") {
    detail::mpi_transport network(MPI_COMM_WORLD);
    if (rank == 1) {
      network.send(network.size(), "to no one");
    }
    MPI_Barrier(MPI_COMM_WORLD);
    return "went on";
  }
  const std::string first = outcome_on(MPI_COMM_WORLD, trial == std::to_string(rank));
  return first + ", then " + outcome_on(MPI_COMM_WORLD, false);
}

} // namespace

int main(int argc, char** argv) {
  int level = 0;
  int rank = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  std::cout << std::to_string(rank) + ": " + outcome_of(argv[1], rank) + '\n' << std::flush;
  return MPI_Finalize();
}
