#include "interrupt.hpp"

#include <csignal>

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
  return token;
}

} // namespace cliquary::cli
