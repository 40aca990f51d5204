#include "cluster.hpp"
#include "output_files.hpp"
#include "process.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/mpi/solve.hpp>

#include <mpi.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <iostream>
#include <optional>
#include <sstream>
#include <thread>
#include <utility>
#include <vector>

namespace cliquary::cli::cluster {

namespace {

struct job {
  int rank = 0;
  int ranks_here = 1;
  std::optional<int> first_failed; // once the ranks have met; INT_MAX if none had failed by then
};

job& this_job() {
  static job only;
  return only;
}

/// Each rank comes here once: before the search, or when it has failed or finished without one. So
/// no rank waits in a search for another that will never come.
int meet(bool failed) {
  job& own = this_job();
  if (!own.first_failed) {
    const int mine = failed ? own.rank : INT_MAX;
    MPI_Allreduce(&mine, &own.first_failed.emplace(), 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  }
  return *own.first_failed;
}

void broadcast(std::string& bytes) {
  constexpr std::size_t piece = std::size_t{1} << 30U;
  std::uint64_t size = bytes.size();
  MPI_Bcast(&size, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  bytes.resize(size);
  for (std::size_t at = 0; at < size; at += piece) {
    MPI_Bcast(&bytes[at], static_cast<int>(std::min(piece, size - at)), MPI_BYTE, 0,
              MPI_COMM_WORLD);
  }
}

struct silence : std::streambuf {
  int overflow(int c) override { return c; }
};

std::string as_table(const std::vector<detail::rank_work>& work) {
  std::ostringstream table;
  table << "rank\tnodes\tmessages\tseconds_waiting\tshares\n";
  for (std::size_t rank = 0; rank < work.size(); ++rank) {
    table << rank << '\t' << work[rank].nodes << '\t' << work[rank].messages << '\t'
          << work[rank].seconds_waiting << '\t';
    for (const std::uint64_t share : work[rank].shares) {
      table << share << ' ';
    }
    table << '\n';
  }
  return table.str();
}

} // namespace

const char* const program_name = "cliquary-mpi";

int run_program(int& argc, char**& argv, const std::function<int(std::string&)>& run) {
  job& own = this_job();
  int level = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &own.rank);
  MPI_Comm here = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &here);
  MPI_Comm_size(here, &own.ranks_here);
  MPI_Comm_free(&here);

  silence nowhere;
  std::streambuf* const out = leads() ? std::cout.rdbuf() : std::cout.rdbuf(&nowhere);
  std::streambuf* const errors = leads() ? std::cerr.rdbuf() : std::cerr.rdbuf(&nowhere);
  std::string failure;
  const int code = run(failure);
  std::cout.rdbuf(out);
  std::cerr.rdbuf(errors);

  const int first_failed = meet(code != 0);
  const bool speaks = code != 0 && own.rank == (first_failed == INT_MAX ? 0 : first_failed);
  if (speaks) {
    std::cerr << "cliquary: " << failure << '\n';
  }
  MPI_Finalize();
  return speaks ? code : 0;
}

bool leads() { return this_job().rank == 0; }

/// The ranks on one machine share its cores.
int usual_threads() {
  const auto all = static_cast<int>(std::thread::hardware_concurrency());
  return std::clamp(all / this_job().ranks_here, 1, usable_cores());
}

/// So standard input works, and only the machine of rank 0 needs the file.
std::unique_ptr<std::streambuf>
share(const std::function<std::unique_ptr<std::streambuf>()>& open) {
  std::string bytes;
  std::string failure;
  try {
    const auto file = leads() ? open() : std::make_unique<std::stringbuf>();
    std::array<char, BUFSIZ> piece{};
    while (const auto count = file->sgetn(piece.data(), piece.size())) {
      bytes.append(piece.data(), static_cast<std::size_t>(count));
    }
  } catch (const std::exception& wrong) {
    failure = wrong.what();
  }
  broadcast(failure);
  if (!failure.empty()) {
    throw input_error(failure);
  }
  broadcast(bytes);
  return std::make_unique<std::stringbuf>(std::move(bytes));
}

template <concepts::weight Value>
result<Value> solve(const detail::solve_in_ledger<Value>& run, const options<Value>& settings,
                    const std::string& rank_log) {
  if (meet(false) != INT_MAX) {
    throw error("another rank has failed");
  }
  detail::mpi_transport network(MPI_COMM_WORLD);
  std::vector<detail::rank_work> work;
  result<Value> found = detail::solve_on(network, run, settings, &work);
  if (!rank_log.empty()) {
    write_file(rank_log, as_table(work));
  }
  return found;
}

template result<std::int64_t> solve(const detail::solve_in_ledger<std::int64_t>&,
                                    const options<std::int64_t>&, const std::string&);
template result<double> solve(const detail::solve_in_ledger<double>&, const options<double>&,
                              const std::string&);

} // namespace cliquary::cli::cluster
