// How long each run of a local search goes on without gain.
#pragma once

#include <algorithm>
#include <cstdint>

namespace cliquary::detail {

/// `least` times 1, 1, 2, 1, 1, 2, 4, ..., but at most `most` (Luby, Sinclair and Zuckerman 1993).
class restart_schedule {
public:
  restart_schedule(std::uint64_t least, std::uint64_t most)
      : least_(std::min(least, most)), most_(most) {}

  std::uint64_t next() {
    const std::uint64_t length = least_ > most_ / term_ ? most_ : least_ * term_;
    const bool at_peak = (round_ & (~round_ + 1)) == term_;
    round_ += at_peak ? 1 : 0;
    term_ = at_peak ? 1 : 2 * term_;
    return length;
  }

private:
  std::uint64_t least_;
  std::uint64_t most_;
  std::uint64_t round_ = 1;
  std::uint64_t term_ = 1;
};

} // namespace cliquary::detail
