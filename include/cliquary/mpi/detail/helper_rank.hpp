// A rank other than 0: it follows the ledger to each tree that it is called to, and works there.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/stop_token.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/mpi/detail/protocol.hpp>
#include <cliquary/mpi/detail/tending_thread.hpp>
#include <cliquary/mpi/detail/tree_agent.hpp>
#include <cliquary/search/detail/durable_tree.hpp>

#include <cstdint>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// It gets work only once it has reached the tree, so a rank that never does holds nothing up.
template <concepts::weight Value>
class helper_rank final : public tree_link<Value> {
public:
  explicit helper_rank(transport& network)
      : network_(network), tending_(network, [this] { return step(); }) {}

  [[nodiscard]] bool helps() const override { return true; }
  [[nodiscard]] bool concerns(std::uint64_t piece) const override { return piece == piece_; }

  /// Waits for a call or for the end of the solve. The token of a call is stopped with its tree.
  std::pair<message<Value>, stop_token> next() {
    for (;; rest_between_messages()) {
      const std::scoped_lock lock(mutex_);
      if (waiting_) {
        stop_ = {};
        id_ = waiting_->tree;
        piece_ = waiting_->piece;
        if (const auto piece =
                algo::find(waiting_->pieces, piece_, &piece_state<Value>::fingerprint);
            piece != waiting_->pieces.end()) {
          path_ = piece->path;
        }
        return {*std::exchange(waiting_, std::nullopt), stop_.get_token()};
      }
    }
  }

  bool enter(durable_tree<Value>& tree) override {
    const std::scoped_lock lock(mutex_);
    if (tree.piece().path != path_ || stop_.stop_requested()) {
      return false;
    }
    tree.pool().share(true, unbounded<Value>);
    agent_.emplace(tree, id_, network_.size());
    or_abandon(network_, [this] { agent_->hear({.kind = say::better, .best = best_}); });
    return true;
  }

  subproblems<Value> open() override { return whole(); }

  subproblems<Value> leave() override {
    return or_abandon(network_, [this] {
      const std::scoped_lock lock(mutex_);
      send(network_, 0, agent_->state(say::left));
      agent_.reset();
      stop_.request_stop();
      return whole();
    });
  }

  void fail(std::string_view cause) {
    const std::scoped_lock lock(mutex_);
    send<Value>(network_, 0, {.kind = say::failed, .text = {cause.begin(), cause.end()}});
  }

  /// Answers `quit`, and waits for the verdict.
  message<Value> say_goodbye() {
    tending_.end();
    send<Value>(network_, 0, {.kind = say::gone});
    for (;; rest_between_messages()) {
      if (auto arrived = receive<Value>(network_)) {
        return std::move(arrived->second);
      }
    }
  }

private:
  /// A helper never knows that a tree is done.
  static subproblems<Value> whole() { return {{{}, {}, unbounded<Value>}}; }

  /// Hears all that has come, so there is never a reason not to rest.
  bool step() {
    const std::scoped_lock lock(mutex_);
    while (auto arrived = receive<Value>(network_)) {
      hear(std::move(arrived->second));
    }
    if (const auto news = agent_ ? agent_->news() : std::nullopt) {
      send(network_, 0, *news);
    }
    return false;
  }

  void hear(message<Value> said) {
    if (said.kind == say::call || said.kind == say::quit || said.kind == say::end) {
      stop_.request_stop();
      best_.reset();
      waiting_ = said.kind == say::end ? std::nullopt : std::optional(std::move(said));
      return;
    }
    if (said.best && (!best_ || said.best->value > best_->value)) {
      best_ = said.best;
    }
    if (agent_ && said.tree == id_) {
      agent_->hear(said);
    }
  }

  transport& network_;
  std::mutex mutex_;
  std::optional<message<Value>> waiting_;
  stop_source stop_;
  std::uint64_t id_ = 0;
  std::uint64_t piece_ = 0;
  std::vector<place_in_division> path_;
  std::optional<record<Value>> best_; // of the last tree that it was called to
  std::optional<tree_agent<Value>> agent_;
  tending_thread tending_;
};

} // namespace cliquary::detail
