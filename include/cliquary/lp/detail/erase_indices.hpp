// Removes the entries of removed rows from an array.
#pragma once

#include <cstddef>
#include <span>
#include <utility>

namespace cliquary::lp::detail {

/// Erases the entries at `offset` plus each index. The others keep their order.
void erase_indices(auto& entries, std::span<const std::size_t> ascending, std::size_t offset = 0) {
  if (ascending.empty()) {
    return;
  }
  std::size_t erased = 0;
  for (std::size_t i = offset + ascending.front(); i < entries.size(); ++i) {
    if (erased < ascending.size() && i == offset + ascending[erased]) {
      ++erased;
    } else {
      entries[i - erased] = std::move(entries[i]);
    }
  }
  entries.resize(entries.size() - erased);
}

} // namespace cliquary::lp::detail
