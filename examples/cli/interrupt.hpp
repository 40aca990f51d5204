// Ctrl-C as a stop request.
#pragma once

#include <stop_token>

namespace cliquary::cli {

/// From this call on, SIGINT and SIGTERM request a stop through the token.
std::stop_token stop_on_interrupt();

} // namespace cliquary::cli
