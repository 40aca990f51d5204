#include "cluster.hpp"
#include "output_files.hpp"
#include "process.hpp"
#include "report.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/mpi/solve.hpp>

#include <mpi.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <sstream>
#include <thread>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::cli::cluster {

namespace {

struct own_rank {
  int rank = 0;
  int threads = 1;
  std::optional<int> first_failed;
};

own_rank& this_rank() {
  static own_rank only;
  return only;
}

/// After a call that failed, another rank may wait for ever, so an exception would not do.
void check_mpi(int code) {
  if (code != MPI_SUCCESS) {
    std::ignore = std::fprintf(stderr, "cliquary: rank %d failed in a call of MPI, with error %d\n",
                               this_rank().rank, code);
    std::ignore = MPI_Abort(MPI_COMM_WORLD, 1);
    std::abort();
  }
}

/// Comes before every other collective call, and once more at the end. A rank that has failed goes
/// straight to that last one, and so meets the others at whichever is their next. After that there
/// are no more, and no rank waits for one that will never come.
std::optional<int> roll_call(bool failed) {
  own_rank& own = this_rank();
  if (!own.first_failed) {
    const int mine = failed ? own.rank : INT_MAX;
    int first = INT_MAX;
    MPI_Request request = MPI_REQUEST_NULL;
    check_mpi(MPI_Iallreduce(&mine, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD, &request));
    // MPI's own wait would take a core for as long as rank 0 reads or lists.
    for (int done = 0; check_mpi(MPI_Test(&request, &done, MPI_STATUS_IGNORE)), done == 0;) {
      std::this_thread::sleep_for(std::chrono::microseconds(500));
    }
    own.first_failed = first == INT_MAX ? std::nullopt : std::optional(first);
  }
  return own.first_failed;
}

void broadcast(std::string& bytes) {
  constexpr std::size_t piece = std::size_t{1} << 30U; // MPI counts in `int`.
  std::uint64_t size = bytes.size();
  check_others();
  check_mpi(MPI_Bcast(&size, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD));
  bytes.resize(size);
  check_others();
  for (std::size_t at = 0; at < bytes.size(); at += piece) {
    check_mpi(MPI_Bcast(&bytes[at], static_cast<int>(std::min(piece, bytes.size() - at)), MPI_BYTE,
                        0, MPI_COMM_WORLD));
  }
}

/// Each core is shared evenly by the ranks that may run on it.
int own_share_of_cores() {
  const std::vector<int> allowed = allowed_cores();
  std::vector<int> users(allowed.size());
  MPI_Comm here = MPI_COMM_NULL;
  check_mpi(MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &here));
  check_mpi(MPI_Allreduce(allowed.data(), users.data(), static_cast<int>(allowed.size()), MPI_INT,
                          MPI_SUM, here));
  check_mpi(MPI_Comm_free(&here));
  double share = 1e-6; // against rounding
  for (std::size_t core = 0; core < allowed.size(); ++core) {
    share += allowed[core] == 0 ? 0 : 1.0 / users[core];
  }
  return std::max(static_cast<int>(share), 1);
}

void warn_of_binding(int threads) {
  const int cores = usable_cores();
  if (threads > cores && std::cmp_less(cores, std::thread::hardware_concurrency())) {
    print_warning("rank 0 has " + std::to_string(threads) + " threads, but is bound to " +
                  std::to_string(cores) + (cores == 1 ? " core" : " cores") +
                  "; mpirun --bind-to none frees it");
  }
}

struct silence : std::streambuf {
  int overflow(int c) override { return c; }
};

std::string as_table(const std::vector<mpi::rank_work>& work) {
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
  own_rank& own = this_rank();
  int level = 0;
  check_mpi(MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &level));
  check_mpi(MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_RETURN));
  check_mpi(MPI_Comm_rank(MPI_COMM_WORLD, &own.rank));
  own.threads = own_share_of_cores();
  if (leads()) {
    end_on_interrupt();
  } else {
    stop_on_interrupt(); // The others outlive a signal, and leave it to rank 0.
  }

  silence nowhere;
  std::streambuf* const out = leads() ? std::cout.rdbuf() : std::cout.rdbuf(&nowhere);
  std::streambuf* const errors = leads() ? std::cerr.rdbuf() : std::cerr.rdbuf(&nowhere);
  std::string failure;
  const int code = run(failure);
  std::cout.rdbuf(out);
  std::cerr.rdbuf(errors);
  // mpirun signals the ranks that outlive a failed one. That is no interruption to report.
  stop_on_interrupt();

  const bool speaks = roll_call(code != 0) == own.rank;
  if (speaks) {
    const std::string who = leads() ? "" : "rank " + std::to_string(own.rank) + " failed: ";
    std::cerr << "cliquary: " + who + failure + '\n';
  }
  const bool ended = MPI_Finalize() == MPI_SUCCESS;
  return speaks ? code : ended ? 0 : 1;
}

bool alone() { return false; }

bool leads() { return this_rank().rank == 0; }

int usual_threads() { return this_rank().threads; }

void check_others() {
  if (roll_call(false)) {
    throw error("another rank has failed");
  }
}

/// So standard input works, and only the machine of rank 0 needs the file.
std::unique_ptr<std::streambuf>
share(const std::function<std::unique_ptr<std::streambuf>()>& open) {
  std::string bytes;
  if (leads()) {
    const auto file = open();
    std::array<char, BUFSIZ> piece{};
    while (const auto count = file->sgetn(piece.data(), piece.size())) {
      bytes.append(piece.data(), static_cast<std::size_t>(count));
    }
  }
  broadcast(bytes);
  return std::make_unique<std::stringbuf>(std::move(bytes));
}

template <concepts::weight Value>
result<Value> solve(const any_solve<Value>& job, const options<Value>& settings,
                    const std::string& rank_log) {
  warn_of_binding(settings.threads);
  check_others();

  std::vector<mpi::rank_work> work;
  result<Value> found = mpi::solve(MPI_COMM_WORLD, job, settings, &work);
  try {
    if (!rank_log.empty()) {
      write_file(rank_log, as_table(work));
    }
  } catch (const error& wrong) {
    print_warning(wrong.what()); // The result matters more.
  }
  return found;
}

template result<std::int64_t> solve(const any_solve<std::int64_t>&, const options<std::int64_t>&,
                                    const std::string&);
template result<double> solve(const any_solve<double>&, const options<double>&, const std::string&);

} // namespace cliquary::cli::cluster
