// What the program asks of the operating system: Ctrl-C as a stop request, and its cores.
#pragma once

#include <stop_token>

namespace cliquary::cli {

/// From this call on, SIGINT and SIGTERM request a stop through the token.
std::stop_token stop_on_interrupt();

/// How many cores this process may run on.
int usable_cores();

} // namespace cliquary::cli
