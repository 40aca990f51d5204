// How many seeds the seeded tests try.
#pragma once

#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string_view>
#include <system_error>

namespace cliquary::test {

/// Multiplies the seeds of the slowest tests.
inline constexpr std::uint64_t effort = 3;

/// The number of seeds for a medium test that tries `usual` of them in CI. The environment variable
/// CLIQUARY_TEST_SCALE, a whole number from 1 on, multiplies it for a longer run.
inline std::uint64_t scaled_seeds(std::uint64_t usual) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no test changes the environment
  const char* const given = std::getenv("CLIQUARY_TEST_SCALE");
  const std::string_view text = given == nullptr || *given == '\0' ? "1" : given;
  std::uint32_t scale = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), scale);
  if (failure != std::errc{} || end != text.data() + text.size() || scale == 0) {
    throw std::invalid_argument("CLIQUARY_TEST_SCALE must be a whole number from 1 on");
  }
  return usual * scale;
}

} // namespace cliquary::test
