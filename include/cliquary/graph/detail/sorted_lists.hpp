// The intersection of two ascending lists, however their lengths compare.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace cliquary::detail {

/// Erases from `common` what `other` lacks.
inline void keep_common(std::vector<std::size_t>& common, std::span<const std::uint32_t> other) {
  constexpr std::size_t far_longer = 16; // times, from where bisecting is sooner than stepping
  const bool bisect = other.size() > far_longer * common.size();
  auto next = other.begin();
  std::size_t kept = 0;
  for (const std::size_t each : common) {
    next = bisect ? std::lower_bound(next, other.end(), each) : next;
    while (next != other.end() && *next < each) {
      ++next;
    }
    if (next != other.end() && *next == each) {
      common[kept++] = each;
    }
  }
  common.resize(kept);
}

} // namespace cliquary::detail
