#include "process.hpp"

#include <sched.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstddef>
#include <string_view>
#include <system_error>
#include <thread>
#include <tuple>

namespace cliquary::cli {

namespace {

stop_source& source() {
  static stop_source only;
  return only;
}

// Safe in a handler: the source exists by now, and with no stop callback registered the request
// is an operation on a lock-free atomic.
extern "C" void request_stop(int /*signal*/) { source().request_stop(); }

/// Dies of the signal, so that a shell ends its script too. The first process of a container
/// cannot.
extern "C" void end_at_once(int signal) {
  constexpr std::string_view said = "cliquary: interrupted before there was a result\n";
  std::ignore = write(STDERR_FILENO, said.data(), said.size());
  std::ignore = std::signal(signal, SIG_DFL);
  sigset_t own{};
  sigemptyset(&own);
  sigaddset(&own, signal);
  pthread_sigmask(SIG_UNBLOCK, &own, nullptr);
  std::ignore = std::raise(signal);
  _exit(128 + signal);
}

void on_interrupt(void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigfillset(&action.sa_mask);
  for (const int signal : {SIGINT, SIGTERM}) {
    sigaction(signal, &action, nullptr);
  }
  std::ignore = std::signal(SIGXFSZ, SIG_IGN); // A file that is too large is then a failed write.
}

} // namespace

void end_on_interrupt() { on_interrupt(end_at_once); }

stop_token stop_on_interrupt() {
  stop_token token = source().get_token();
  on_interrupt(request_stop);
  return token;
}

void survive_closed_pipes() { std::ignore = std::signal(SIGPIPE, SIG_IGN); }

std::vector<int> allowed_cores() {
  constexpr std::size_t most_cores = 4096;
  std::vector<int> allowed(most_cores);
  std::fill_n(allowed.begin(),
              std::min<std::size_t>(std::thread::hardware_concurrency(), most_cores), 1);
#ifdef CPU_ISSET
  if (cpu_set_t mask{}; sched_getaffinity(0, sizeof mask, &mask) == 0) {
    for (std::size_t core = 0; core < most_cores; ++core) {
      allowed[core] = core < CPU_SETSIZE && CPU_ISSET(core, &mask) ? 1 : 0;
    }
  }
#endif
  return allowed;
}

int usable_cores() { return std::max(static_cast<int>(std::ranges::count(allowed_cores(), 1)), 1); }

std::string last_system_error() { return std::generic_category().message(errno); }

bool is_open_as(int descriptor, const std::string& path) {
  struct stat opened{};
  struct stat named{};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         S_ISREG(opened.st_mode) && opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

} // namespace cliquary::cli
