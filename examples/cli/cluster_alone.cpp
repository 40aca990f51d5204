#include "cluster.hpp"
#include "process.hpp"

#include <cliquary/core/error.hpp>

#include <cstdint>
#include <iostream>

namespace cliquary::cli::cluster {

const char* const program_name = "cliquary";

int run_program(int& /*argc*/, char**& /*argv*/, const std::function<int(std::string&)>& run) {
  end_on_interrupt();
  std::string failure;
  const int code = run(failure);
  if (code != 0) {
    std::cerr << "cliquary: " << failure << '\n';
  }
  return code;
}

bool alone() { return true; }

bool leads() { return true; }

int usual_threads() { return usable_cores(); }

void check_others() {}

std::unique_ptr<std::streambuf>
share(const std::function<std::unique_ptr<std::streambuf>()>& open) {
  return open();
}

template <concepts::weight Value>
result<Value> solve(const any_solve<Value>& job, const options<Value>& settings,
                    const std::string& rank_log) {
  if (!rank_log.empty()) {
    throw argument_error("--rank-log needs the program cliquary-mpi");
  }
  return job(settings);
}

template result<std::int64_t> solve(const any_solve<std::int64_t>&, const options<std::int64_t>&,
                                    const std::string&);
template result<double> solve(const any_solve<double>&, const options<double>&, const std::string&);

} // namespace cliquary::cli::cluster
