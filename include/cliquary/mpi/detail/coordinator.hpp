// Rank 0 of a distributed solve: it runs the search, and calls the others to each long tree.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/stop_token.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/mpi/detail/protocol.hpp>
#include <cliquary/mpi/detail/tending_thread.hpp>
#include <cliquary/mpi/detail/tree_agent.hpp>
#include <cliquary/mpi/rank_work.hpp>
#include <cliquary/search/detail/durable_tree.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

inline std::string failure_of(std::size_t rank, const std::string& cause) {
  return "rank " + std::to_string(rank) + " failed: " + cause;
}

/// Knows what each rank last said that it held. That and the queue cover all that is open, so a
/// checkpoint needs no pause. A thread of its own tends the messages.
template <concepts::weight Value>
class coordinator final : public tree_link<Value> {
public:
  coordinator(transport& network, ledger<Value>& book, stop_token callers)
      : network_(network), book_(book), callers_(std::move(callers)), ranks_(network.size()),
        work_(network.size()), tending_(network, [this] { return step(); }) {
    forward_stop();
  }

  /// Stopped with the caller's token, and when a rank fails.
  [[nodiscard]] stop_token token() const { return stop_.get_token(); }

  [[nodiscard]] bool helps() const override { return false; }
  [[nodiscard]] bool concerns(std::uint64_t /*piece*/) const override { return true; }

  bool enter(durable_tree<Value>& tree) override {
    const std::scoped_lock lock(mutex_);
    call_ = {.kind = say::call,
             .tree = id_ + 1,
             .pieces = book_.copy(),
             .piece = tree.piece().fingerprint};
    tree_ = &tree; // Nothing throws from here on.
    agent_.emplace(tree, ++id_, ranks_.size(), tree.watch().nodes());
    counted_ = 0;
    entered_ = clock::now();
    algo::fill(ranks_, rank_state{});
    return true;
  }

  subproblems<Value> open() override {
    const std::scoped_lock lock(mutex_);
    return with_others(tree_->open());
  }

  subproblems<Value> leave() override {
    return or_abandon(network_, [this] { return end_tree(); });
  }

  /// Waits until all others have ended their search. Returns the first failure among them, if any.
  std::optional<std::string> dismiss() {
    tending_.end();
    send_to_others({.kind = say::quit});
    while (gone_ + 1 < ranks_.size()) {
      if (!listen()) {
        rest_between_messages();
      }
    }
    return failure_;
  }

  void send_to_others(const message<Value>& said) {
    for (std::size_t to = 1; to < ranks_.size(); ++to) {
      tell(to, said);
    }
  }

  [[nodiscard]] const std::vector<mpi::rank_work>& work() const { return work_; }

private:
  using clock = std::chrono::steady_clock;

  struct rank_state {
    bool present = false;
    bool idle = false;
    bool asked = false;
    std::uint64_t given = 0;
    std::uint64_t nodes_before = 0;
    clock::time_point since{};
    subproblems<Value> open{};
  };

  /// A shorter tree is done before the others could come.
  static constexpr std::chrono::milliseconds long_tree{5};

  void forward_stop() {
    if (callers_.stop_requested()) {
      stop_.request_stop();
    }
  }

  subproblems<Value> end_tree() {
    std::unique_lock lock(mutex_);
    ending_ = true;
    if (!call_) {
      send_to_others({.kind = say::end, .tree = id_});
    }
    while (std::any_of(ranks_.begin() + 1, ranks_.end(),
                       [](const rank_state& r) { return r.present; })) {
      lock.unlock();
      rest_between_messages();
      lock.lock();
    }
    subproblems<Value> open = with_others(tree_->open());
    queue_.clear();
    call_.reset();
    agent_.reset();
    tree_ = nullptr;
    ending_ = false;
    return open;
  }

  /// Tells whether a message came.
  bool step() {
    forward_stop();
    const std::scoped_lock lock(mutex_);
    if (tree_ != nullptr && !ending_ && call_ && clock::now() - entered_ >= long_tree) {
      tree_->pool().share(true, no_solution<Value>);
      send_to_others(*std::exchange(call_, std::nullopt));
      send_to_others({.kind = say::better, .tree = id_, .best = tree_->watch().best()});
    }
    bool heard = false;
    for (std::size_t count = 0; count < ranks_.size() && listen(); ++count) {
      heard = true;
    }
    if (tree_ != nullptr && !ending_ && !call_) {
      if (auto own = agent_->news()) {
        hear(0, std::move(*own));
      }
      balance();
    }
    return heard;
  }

  bool listen() {
    auto arrived = receive<Value>(network_);
    if (!arrived) {
      return false;
    }
    auto& [from, said] = *arrived;
    ++work_[from].messages;
    if (said.kind == say::gone) {
      ++gone_;
    } else if (said.kind == say::failed) {
      failure_ = failure_.value_or(failure_of(from, {said.text.begin(), said.text.end()}));
      ranks_[from].present = false;
      stop_.request_stop();
    } else if (tree_ != nullptr && said.tree == id_) {
      tree_->watch().count(said.nodes);
      counted_ += said.nodes;
      hear(from, std::move(said));
    }
    return true;
  }

  void hear(std::size_t from, message<Value> said) {
    rank_state& rank = ranks_[from];
    work_[from].nodes +=
        from == 0 ? said.nodes - std::min(said.nodes, std::exchange(counted_, 0)) : said.nodes;
    if (said.best) {
      const message<Value> better{.kind = say::better, .tree = id_, .best = std::move(said.best)};
      agent_->hear(better);
      send_to_others(better);
    }
    rank.present = said.kind == say::report && (rank.present || !ending_);
    rank.asked = rank.asked && rank.present && !said.gift && !said.idle;
    if (said.gift) {
      queue_.push_back(std::move(*said.gift));
    }
    if (said.taken != rank.given && rank.present) {
      return; // A subproblem is on its way there.
    }
    if (said.taken != rank.given) {
      said.open = std::move(rank.open); // It came too late.
    }
    if (said.idle && !rank.idle) {
      work_[from].shares.push_back(work_[from].nodes -
                                   std::exchange(rank.nodes_before, work_[from].nodes));
      rank.since = clock::now();
    }
    rank.idle = said.idle;
    rank.open = std::move(said.open);
    if (!rank.present) {
      queue_.insert(queue_.end(), rank.open.begin(), rank.open.end());
      rank.open.clear();
    }
  }

  /// Gives the queue to idle ranks, and asks as many busy ones to split as are still idle: first
  /// those whose work is nearest to the root.
  void balance() {
    std::ptrdiff_t wanted = 0;
    std::vector<std::pair<std::size_t, std::size_t>> donors;
    bool busy = false;
    Value elsewhere = no_solution<Value>;
    for (std::size_t r = 0; r < ranks_.size(); ++r) {
      rank_state& rank = ranks_[r];
      if (rank.present && rank.idle && !queue_.empty()) {
        assign(r);
      }
      wanted += (rank.present && rank.idle ? 1 : 0) - (rank.asked ? 1 : 0);
      busy = busy || (rank.present ? !rank.idle : r == 0 || !rank.open.empty());
      elsewhere = std::max(elsewhere, greatest_bound(rank.open));
      if (rank.present && !rank.idle && !rank.asked && !rank.open.empty()) {
        donors.emplace_back(SIZE_MAX - rank.open.front().candidates.size(), r);
      }
    }
    algo::sort(donors);
    for (std::size_t i = 0; i < donors.size() && std::cmp_less(i, wanted); ++i) {
      ranks_[donors[i].second].asked = true;
      tell(donors[i].second, {.kind = say::split, .tree = id_});
    }
    tree_->pool().share(busy || !queue_.empty(), std::max(elsewhere, greatest_bound(queue_)));
  }

  void assign(std::size_t to) {
    rank_state& rank = ranks_[to];
    work_[to].seconds_waiting += std::chrono::duration<double>(clock::now() - rank.since).count();
    rank.idle = false;
    ++rank.given;
    rank.open = {std::move(queue_.back())};
    queue_.pop_back();
    tell(to, {.kind = say::work, .tree = id_, .gift = rank.open.front()});
  }

  void tell(std::size_t to, const message<Value>& said) {
    ++work_[to].messages;
    to == 0 ? agent_->hear(said) : send(network_, to, said);
  }

  [[nodiscard]] subproblems<Value> with_others(subproblems<Value> open) const {
    open.insert(open.end(), queue_.begin(), queue_.end());
    for (std::size_t r = 1; r < ranks_.size(); ++r) {
      open.insert(open.end(), ranks_[r].open.begin(), ranks_[r].open.end());
    }
    return open;
  }

  transport& network_;
  ledger<Value>& book_;
  stop_token callers_;
  stop_source stop_;
  std::mutex mutex_;
  durable_tree<Value>* tree_ = nullptr;
  std::optional<tree_agent<Value>> agent_;
  std::uint64_t id_ = 0;
  clock::time_point entered_{};
  std::optional<message<Value>> call_; // until it is sent
  bool ending_ = false;
  std::vector<rank_state> ranks_;
  subproblems<Value> queue_;
  std::vector<mpi::rank_work> work_;
  std::uint64_t counted_ = 0; // nodes of other ranks since this one's last report
  std::size_t gone_ = 0;
  std::optional<std::string> failure_;
  tending_thread tending_;
};

} // namespace cliquary::detail
