// Decides from its own results whether a step is worth its time.
#pragma once

#include <algorithm>

namespace cliquary::detail {

/// A step runs while it earns what it costs, and else only now and then, to see if that has
/// changed. It counts no time, so a search stays reproducible.
class credit {
public:
  [[nodiscard]] bool allows() {
    balance_ += balance_ < 0 ? recovery : 0;
    return balance_ >= 0;
  }

  void book(double gain) { balance_ = std::min(most, balance_ + gain); }

private:
  static constexpr double most = 100;
  static constexpr double recovery = 0.02;

  double balance_ = 0;
};

} // namespace cliquary::detail
