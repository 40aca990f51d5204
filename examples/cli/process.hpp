// What the program asks of the operating system: signals, its cores, and its standard streams.
#pragma once

#include <cliquary/core/stop_token.hpp>

#include <string>
#include <vector>

namespace cliquary::cli {

/// From this call on, SIGINT and SIGTERM end the process at once, with a message, whatever it waits
/// for. It is for the time in which there is no result to lose.
void end_on_interrupt();

/// From this call on, they request a stop through the token.
stop_token stop_on_interrupt();

/// From this call on, a pipe that no one reads makes a write fail, and does not end the process.
void survive_closed_pipes();

/// For each core that a machine may have: 1 if this process may run on it, and otherwise 0.
std::vector<int> allowed_cores();

/// How many cores this process may run on.
int usable_cores();

/// What `errno` says.
std::string last_system_error();

/// Whether `path` leads to the regular file that is open as this descriptor.
bool is_open_as(int descriptor, const std::string& path);

} // namespace cliquary::cli
