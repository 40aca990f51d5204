#pragma once

#include <cstdint>

namespace cliquary::test {

/// Multiplies the seeds of the slowest tests. It is 1 under the sanitizers.
#ifdef CLIQUARY_TEST_EFFORT
inline constexpr std::uint64_t effort = CLIQUARY_TEST_EFFORT;
#else
inline constexpr std::uint64_t effort = 1;
#endif

} // namespace cliquary::test
