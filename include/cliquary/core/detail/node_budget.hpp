// Counts the nodes of a solve, against its limit and against that of an attempt.
#pragma once

#include <cliquary/core/options.hpp>

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace cliquary::detail {

/// Any thread may take nodes from it.
class node_budget {
public:
  /// For as long as it lives, only `nodes` more nodes are granted.
  class attempt {
  public:
    attempt(node_budget& of, std::uint64_t nodes) : of_(of), outer_(of.pause_at_) {
      const std::uint64_t used = of.used();
      of.pause_at_ = std::min(outer_, used + std::min(nodes, no_node_limit - used));
    }
    attempt(const attempt&) = delete;
    attempt& operator=(const attempt&) = delete;
    ~attempt() { of_.pause_at_ = outer_; }

  private:
    node_budget& of_;
    std::uint64_t outer_;
  };

  explicit node_budget(std::uint64_t limit) : limit_(limit) {}

  [[nodiscard]] std::uint64_t used() const { return used_; }

  /// Whether anything may refuse a node.
  [[nodiscard]] bool limited() const { return std::min(limit_, pause_at_.load()) != no_node_limit; }

  struct grant {
    std::uint64_t nodes;
    bool exhausted; ///< Whether the limit of the solve was reached before.
  };

  /// Counts up to `wanted` nodes as used.
  [[nodiscard]] grant take(std::uint64_t wanted) {
    std::uint64_t before = used_;
    std::uint64_t granted = 0;
    do {
      granted = std::min(wanted, std::max(before, std::min(limit_, pause_at_.load())) - before);
    } while (!used_.compare_exchange_weak(before, before + granted));
    return {granted, before >= limit_};
  }

  void count(std::uint64_t nodes) { used_ += nodes; }

  /// Takes back nodes that were granted and not visited.
  void refund(std::uint64_t nodes) { used_ -= nodes; }

  /// Ends the innermost attempt.
  void pause() { pause_at_ = 0; }

private:
  std::uint64_t limit_;
  std::atomic<std::uint64_t> used_ = 0;
  std::atomic<std::uint64_t> pause_at_ = no_node_limit;
};

} // namespace cliquary::detail
