// Work that takes turns with a search, such as an interleaved heuristic.
#pragma once

#include <cliquary/core/detail/node_budget.hpp>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <utility>

namespace cliquary::detail {

/// It runs on the caller's thread at fixed node counts, so that it is reproducible. It gets the
/// nodes so far, and returns the count at which it wants to run again.
using companion = std::function<std::uint64_t(std::uint64_t)>;

/// A companion may count nodes and run searches itself. During its turn the list is empty, so that
/// it is not called again from within.
class companions {
public:
  /// Is in the list for as long as it lives, and is due at once.
  class member {
  public:
    member(companions& of, companion work) : work_(std::move(work)), of_(of), link_(&of.first_) {
      ++of.count_;
      while (*link_ != nullptr) {
        link_ = &(*link_)->next_;
      }
      *link_ = this;
    }
    member(const member&) = delete;
    member& operator=(const member&) = delete;
    ~member() {
      --of_.count_;
      *link_ = next_;
      if (next_ != nullptr) {
        next_->link_ = link_;
      }
    }

  private:
    friend companions;

    companion work_;
    companions& of_;
    std::uint64_t due_ = 0;
    member** link_; // the pointer that leads here
    member* next_ = nullptr;
  };

  [[nodiscard]] bool empty() const { return first_ == nullptr; }

  /// Any thread may ask, during a turn too.
  [[nodiscard]] bool exist() const { return count_ != 0; }

  /// Runs those that are due. Returns how many of `wanted` nodes can pass before another is.
  std::uint64_t take_turns(const node_budget& nodes, std::uint64_t wanted) {
    const set_aside all(first_);
    for (member* each = all.first; each != nullptr; each = each->next_) {
      if (const std::uint64_t now = nodes.used(); now >= each->due_) {
        each->due_ = std::max(each->work_(now), now + 1);
      }
      wanted = std::min(wanted, each->due_ - std::min(each->due_ - 1, nodes.used()));
    }
    return wanted;
  }

  /// Lets all do now what they would have done by the time of `nodes` nodes.
  void anticipate(std::uint64_t nodes) {
    const set_aside all(first_);
    for (const member* each = all.first; each != nullptr; each = each->next_) {
      each->work_(nodes);
    }
  }

private:
  struct set_aside {
    explicit set_aside(member*& list) : from(list), first(std::exchange(list, nullptr)) {}
    set_aside(const set_aside&) = delete;
    set_aside& operator=(const set_aside&) = delete;
    ~set_aside() { from = first; }

    member*& from;
    member* first;
  };

  member* first_ = nullptr;
  std::atomic<int> count_ = 0;
};

} // namespace cliquary::detail
