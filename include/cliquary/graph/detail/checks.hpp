// The argument checks that all graphs share.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>

namespace cliquary::detail {

/// Shows a negative number that was converted to an index as what it was.
inline std::string as_signed(std::size_t index) {
  return std::to_string(static_cast<std::ptrdiff_t>(index));
}

inline std::size_t checked_size(std::size_t size) {
  if (size > std::size_t{INT32_MAX}) {
    throw argument_error("no graph can hold " + as_signed(size) + " vertices");
  }
  return size;
}

[[noreturn]] inline void throw_out_of_range(vertex v, std::size_t size) {
  throw argument_error("vertex " + as_signed(v) + " is not in a graph of " + std::to_string(size) +
                       " vertices");
}

inline vertex checked_vertex(vertex v, std::size_t size) {
  if (v >= size) [[unlikely]] {
    throw_out_of_range(v, size);
  }
  return v;
}

inline void check_weight_count(std::size_t weights, std::size_t vertices) {
  if (weights != vertices) {
    throw argument_error(std::to_string(weights) + " weights were given for " +
                         std::to_string(vertices) + " vertices");
  }
}

template <concepts::weight Weight>
void check_finite(vertex v, Weight weight) {
  if (!std::isfinite(weight)) {
    throw argument_error("the weight of vertex " + as_signed(v) + " is not a finite number");
  }
}

} // namespace cliquary::detail
