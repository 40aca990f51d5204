// What a problem chooses from.
#pragma once

#include <cstddef>

namespace cliquary {

/// The index of something that can be chosen. A problem of size n has the items 0 to n - 1.
using item = std::size_t;

/// The items of a graph problem.
using vertex = item;

} // namespace cliquary
