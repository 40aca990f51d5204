// The processes of the program. `cliquary` is alone, and `cliquary-mpi` is one of its ranks; each
// links its own source for this header.
#pragma once

#include <cliquary/searches.hpp>

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>

namespace cliquary::cli::cluster {

extern const char* const program_name;

/// Returns the exit code of `run()`, which sets its argument to the message of a failure. Only one
/// process prints that.
int run_program(int& argc, char**& argv, const std::function<int(std::string&)>& run);

/// Whether the program never has another process.
bool alone();

/// Whether this process prints the result and writes the files.
bool leads();

/// How many threads a search uses unless it is told.
int usual_threads();

/// Throws if another process has failed. All that have not must call it, and it waits for them.
void check_others();

/// The bytes that `open()` gives on the leading process.
std::unique_ptr<std::streambuf> share(const std::function<std::unique_ptr<std::streambuf>()>& open);

/// If `rank_log` names a file, that gets what each process did.
template <concepts::weight Value>
result<Value> solve(const any_solve<Value>& job, const options<Value>& settings,
                    const std::string& rank_log);

} // namespace cliquary::cli::cluster
