// What a solve returns.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary {

/// Why a solve ended.
enum class status : std::uint8_t {
  optimal,        ///< The solution is proven best.
  infeasible,     ///< It is proven that there is no solution, or none above the cutoff.
  feasible,       ///< A heuristic ran to its end. Nothing is proven but the bound.
  relaxed,        ///< Only the relaxation at the root was solved.
  time_limit,     ///< The time ran out.
  node_limit,     ///< The nodes ran out.
  target_reached, ///< A solution is at least as good as the target.
  interrupted,    ///< A stop was requested.
  out_of_memory,  ///< Memory ran out.
};

/// The name of a status, as it is spelled in the enumeration.
constexpr std::string_view to_string(status value) {
  switch (value) {
  case status::optimal: return "optimal";
  case status::infeasible: return "infeasible";
  case status::feasible: return "feasible";
  case status::relaxed: return "relaxed";
  case status::time_limit: return "time_limit";
  case status::node_limit: return "node_limit";
  case status::target_reached: return "target_reached";
  case status::interrupted: return "interrupted";
  case status::out_of_memory: return "out_of_memory";
  }
  return "unknown";
}

template <concepts::weight Value>
struct result {
  cliquary::status status = cliquary::status::infeasible;
  bool has_solution = false;        ///< If false, `value` is 0 and `solution` is empty.
  Value value{};                    ///< What `solution` is worth.
  Value bound{};                    ///< No solution is worth more, whatever the status.
  std::vector<item> solution{};     ///< In ascending order.
  std::uint64_t nodes = 0;          ///< The number of subproblems that were bounded.
  double seconds = 0;               ///< Wall-clock time.
  std::string checkpoint_failure{}; ///< Why the last checkpoint could not be written, if so.
};

} // namespace cliquary
