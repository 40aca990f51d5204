// The values of a QUBO as its file states them: with its offset, and for spins as their energy.
#pragma once

#include <cliquary/core/result.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/io/read_results.hpp>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <type_traits>
#include <variant>
#include <vector>

namespace cliquary::cli {

/// `level + by`. The two extremes stand for no value and stay, and no sum passes them.
template <concepts::weight Value>
Value offset_by(Value level, Value by) {
  if (level == no_solution<Value> || level == unbounded<Value>) {
    return level;
  }
  return by > 0 ? std::min(level, unbounded<Value> - by) + by
                : std::max(level, no_solution<Value> - by) + by;
}

template <concepts::weight Value>
struct file_values {
  Value offset{};
  const spin_model* spins = nullptr;

  /// An energy is summed from the file's own biases, so that nothing cancels that the file lacks.
  void restate(result<Value>& found) const {
    if (offset == 0 && spins == nullptr) {
      return;
    }
    const bool closed = found.has_solution && found.bound == found.value;
    if (found.has_solution) {
      found.value = spins == nullptr ? found.value + offset : energy(found.solution);
    }
    found.bound = closed ? found.value : offset_by(found.bound, offset);
  }

private:
  [[nodiscard]] Value energy(const std::vector<item>& up) const {
    using sum = std::conditional_t<std::integral<Value>, Value, long double>;
    const auto& biases = std::get<edge_weighted_graph<Value>>(spins->biases);
    std::vector<bool> is_up(biases.size());
    for (const item v : up) {
      is_up[v] = true;
    }
    sum total = std::get<Value>(spins->offset);
    for (vertex u = 0; u < biases.size(); ++u) {
      total += is_up[u] ? biases.weight(u) : -biases.weight(u);
      for (const auto& [v, coupling] : biases.arcs(u)) {
        total += v < u ? 0 : is_up[u] == is_up[v] ? coupling : -coupling;
      }
    }
    return static_cast<Value>(total);
  }
};

} // namespace cliquary::cli
