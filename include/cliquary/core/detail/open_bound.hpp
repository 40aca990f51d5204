// The best known bound on what is still open of a solve, and of the part that is being searched.
#pragma once

#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <atomic>

namespace cliquary::detail {

/// Any thread may tighten it and read `of_part`. The rest is for the caller's thread.
template <concepts::weight Value>
class open_bound {
public:
  /// For as long as it lives, `tighten` speaks of a part of what was open before. However it ends,
  /// what is known of that part then counts for no more than the part.
  class part {
  public:
    /// `elsewhere` bounds what is open outside the part.
    part(open_bound& of, Value elsewhere)
        : of_(of), around_(of.innermost_), whole_(of.of_part()), elsewhere_(elsewhere) {
      of.innermost_ = this;
    }
    part(const part&) = delete;
    part& operator=(const part&) = delete;
    ~part() {
      of_.bound_ = whole_with(of_.of_part());
      of_.innermost_ = around_;
    }

  private:
    friend open_bound;

    [[nodiscard]] Value whole_with(Value own) const {
      return std::min(whole_, std::max(own, elsewhere_));
    }

    open_bound& of_;
    const part* around_;
    Value whole_;
    Value elsewhere_;
  };

  void tighten(Value bound) {
    for (Value known = bound_; bound < known && !bound_.compare_exchange_weak(known, bound);) {
    }
  }

  [[nodiscard]] Value of_part() const { return bound_; }

  [[nodiscard]] Value of_whole() const {
    Value bound = bound_;
    for (const part* at = innermost_; at != nullptr; at = at->around_) {
      bound = at->whole_with(bound);
    }
    return bound;
  }

private:
  std::atomic<Value> bound_ = unbounded<Value>;
  const part* innermost_ = nullptr;
};

} // namespace cliquary::detail
