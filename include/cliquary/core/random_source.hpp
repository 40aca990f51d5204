// Random numbers that depend on the seed alone.
#pragma once

#include <cstdint>

namespace cliquary {

/// SplitMix64 (Steele, Lea and Flood 2014). The standard distributions differ between standard
/// libraries, and seeding a Mersenne twister takes as long as solving a small instance.
class random_source {
public:
  explicit random_source(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31U);
  }

  /// From 0 to `end` - 1.
  std::uint64_t below(std::uint64_t end) { return next() % end; }

  /// From 0 up to, and not including, 1.
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

private:
  std::uint64_t state_;
};

} // namespace cliquary
