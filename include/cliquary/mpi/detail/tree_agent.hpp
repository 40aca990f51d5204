// Speaks for the threads of one rank while they are in a shared tree.
#pragma once

#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/mpi/detail/protocol.hpp>
#include <cliquary/search/detail/durable_tree.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace cliquary::detail {

template <concepts::weight Value>
class tree_agent {
public:
  tree_agent(durable_tree<Value>& tree, std::uint64_t id, std::size_t ranks,
             std::uint64_t nodes_before = 0)
      : tree_(tree), id_(id), known_(tree.watch().threshold()),
        between_reports_(std::chrono::milliseconds(std::max<std::size_t>(ranks, 50))),
        counted_(nodes_before) {}

  void hear(const message<Value>& said) {
    if (said.best) {
      tree_.watch().offer(said.best->value, said.best->solution);
      known_ = std::max(known_, with_tolerance(said.best->value));
    }
    if (said.kind == say::work) {
      tree_.give(*said.gift);
      ++taken_;
      said_idle_ = false;
    }
    asked_ = asked_ || said.kind == say::split;
  }

  /// A report, if there is news or one is due.
  std::optional<message<Value>> news() {
    auto gift = asked_ ? tree_.spare() : std::nullopt;
    const bool idle = tree_.pool().idle();
    if (!gift && idle == said_idle_ && tree_.watch().threshold() <= known_ &&
        (idle || clock::now() - reported_ < between_reports_)) {
      return std::nullopt;
    }
    asked_ = asked_ && !gift && !idle;
    message<Value> said = state(say::report);
    said.idle = said_idle_ = idle;
    said.gift = std::move(gift);
    return said;
  }

  /// What is open is read first, since it may rest on the record.
  message<Value> state(say kind) {
    message<Value> said{.kind = kind, .tree = id_, .taken = taken_, .open = tree_.open()};
    if (tree_.watch().threshold() > known_) {
      said.best = tree_.watch().best();
      known_ = said.best ? with_tolerance(said.best->value) : known_;
    }
    const std::uint64_t nodes = std::max(counted_, tree_.watch().nodes());
    said.nodes = nodes - std::exchange(counted_, nodes);
    reported_ = clock::now();
    return said;
  }

private:
  using clock = std::chrono::steady_clock;

  durable_tree<Value>& tree_;
  std::uint64_t id_;
  Value known_; // the threshold that rank 0 is known to have
  clock::duration between_reports_;
  clock::time_point reported_{};
  std::uint64_t taken_ = 0;
  std::uint64_t counted_;
  bool asked_ = false;
  bool said_idle_ = false;
};

} // namespace cliquary::detail
