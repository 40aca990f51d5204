#include "process.hpp"

#include <sched.h>

#include <algorithm>
#include <csignal>
#include <thread>
#include <tuple>

namespace cliquary::cli {

namespace {

std::stop_source& source() {
  static std::stop_source only;
  return only;
}

// Safe in a handler: the source exists by now, and with no stop callback registered the request
// is an operation on a lock-free atomic.
extern "C" void request_stop(int /*signal*/) { source().request_stop(); }

} // namespace

std::stop_token stop_on_interrupt() {
  std::stop_token token = source().get_token();
  struct sigaction action{};
  action.sa_handler = request_stop;
  action.sa_flags = SA_RESTART;
  sigfillset(&action.sa_mask);
  for (const int signal : {SIGINT, SIGTERM}) {
    sigaction(signal, &action, nullptr);
  }
  std::ignore = std::signal(SIGXFSZ, SIG_IGN); // A file that is too large is then a failed write.
  return token;
}

int usable_cores() {
  auto cores = static_cast<int>(std::thread::hardware_concurrency());
#ifdef CPU_COUNT
  if (cpu_set_t allowed{}; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    cores = CPU_COUNT(&allowed);
  }
#endif
  return std::max(cores, 1);
}

} // namespace cliquary::cli
