// What is still open of a solve, written down so that another run or another process can go on.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <list>
#include <mutex>
#include <optional>
#include <vector>

namespace cliquary::detail {

/// An open part of a search, written as the decisions that lead to it.
template <concepts::weight Value>
struct subproblem {
  std::vector<item> chosen;
  std::vector<item> candidates; ///< Every other item is excluded.
  Value bound;
};

template <concepts::weight Value>
using subproblems = std::vector<subproblem<Value>>;

template <concepts::weight Value>
Value greatest_bound(const subproblems<Value>& open) {
  Value bound = no_solution<Value>;
  for (const subproblem<Value>& part : open) {
    bound = std::max(bound, part.bound);
  }
  return bound;
}

template <concepts::weight Value>
struct record {
  Value value;
  std::vector<item> solution;
};

/// All parts of a `division` before this one are done.
struct place_in_division {
  std::uint64_t shape; ///< A hash of how the problem was divided.
  std::uint64_t position;

  bool operator==(const place_in_division&) const = default;
};

/// A piece is a problem with a record of its own: the whole, or a component of it.
template <concepts::weight Value>
struct piece_state {
  std::uint64_t fingerprint = 0;
  std::optional<record<Value>> best{};
  Value bound = unbounded<Value>;
  std::vector<place_in_division> path{};    ///< From the outermost division to the current part.
  std::optional<std::uint64_t> method{};    ///< What trials have chosen for that part.
  std::optional<subproblems<Value>> open{}; ///< Of that part. If not set, all of it is open.

  void begin_part_at(std::size_t depth) {
    path.resize(depth);
    method.reset();
    open.reset();
  }
};

template <concepts::weight Value>
class durable_tree;

/// Shares the trees of a solve with other processes.
template <concepts::weight Value>
class tree_link {
public:
  tree_link() = default;
  tree_link(const tree_link&) = delete;
  tree_link& operator=(const tree_link&) = delete;
  virtual ~tree_link() = default;

  /// Whether this process only helps with the trees of another.
  [[nodiscard]] virtual bool helps() const = 0;

  /// False for a piece that a helper has to solve by itself, on its way to the tree.
  [[nodiscard]] virtual bool concerns(std::uint64_t piece) const = 0;

  /// False if a helper has come to another tree than the one that it was called to.
  virtual bool enter(durable_tree<Value>& tree) = 0;

  /// What all processes together have open. The second call ends the tree first.
  virtual subproblems<Value> open() = 0;
  virtual subproblems<Value> leave() = 0;
};

class running_tree {
public:
  running_tree() = default;
  running_tree(const running_tree&) = delete;
  running_tree& operator=(const running_tree&) = delete;
  virtual ~running_tree() = default;

  /// Brings the open subproblems of its piece up to date.
  virtual void refresh() = 0;
};

/// Any thread may offer a record. All else happens on the caller's thread, or on that of the member
/// of a portfolio whose turn it is.
template <concepts::weight Value>
struct ledger {
  std::list<piece_state<Value>> pieces{}; ///< The whole problem first.
  std::mutex records{};

  /// Called at each poll, to save the ledger if that is due.
  std::function<void()> tend{};
  tree_link<Value>* link = nullptr;

  /// Threads that report progress while another has the turn. Meanwhile none tends.
  std::atomic<int> onlookers = 0;

  /// The trees that are running. A portfolio has several.
  std::vector<running_tree*> trees{};

  void erase(const piece_state<Value>* page) {
    const std::scoped_lock lock(records);
    pieces.remove_if([&](const piece_state<Value>& each) { return &each == page; });
  }

  piece_state<Value>& piece(std::uint64_t fingerprint) {
    const auto found = algo::find(pieces, fingerprint, &piece_state<Value>::fingerprint);
    return found != pieces.end() ? *found : pieces.emplace_back(piece_state<Value>{fingerprint});
  }

  std::list<piece_state<Value>> copy() {
    const std::scoped_lock lock(records);
    return pieces;
  }
};

/// Raises a count of a bookmark for as long as it lives.
class scoped_count {
public:
  explicit scoped_count(std::size_t& count, bool raise = true) : count_(count), before_(count) {
    count += raise ? 1 : 0;
  }
  scoped_count(const scoped_count&) = delete;
  scoped_count& operator=(const scoped_count&) = delete;
  ~scoped_count() { count_ = before_; }

private:
  std::size_t& count_;
  std::size_t before_;
};

/// Where one monitor stands in a ledger.
template <concepts::weight Value>
struct bookmark {
  ledger<Value>* book = nullptr;
  piece_state<Value>* piece = nullptr;
  std::size_t depth = 0;     ///< How many divisions are around the current part.
  std::size_t suspended = 0; ///< By trials, companions, and parts after one that was left open.

  /// Whether what happens now is written down.
  [[nodiscard]] bool durable() const { return book != nullptr && suspended == 0; }

  /// The method that an earlier run chose for the current part.
  [[nodiscard]] std::optional<std::uint64_t> method() const {
    return durable() && piece->path.size() == depth ? piece->method : std::nullopt;
  }

  /// Says that the current part is divided in a way that `shape` names, and returns the position
  /// that an earlier run has reached in that division.
  [[nodiscard]] std::uint64_t divide(std::uint64_t shape) const {
    if (piece->path.size() <= depth || piece->path[depth].shape != shape) {
      piece->begin_part_at(depth);
      piece->path.push_back({shape, 0});
    }
    return piece->path[depth].position;
  }

  /// Says that the current part is not divided any further.
  void settle() const {
    if (piece->path.size() != depth) {
      piece->begin_part_at(depth);
    }
  }

  void note_method(std::uint64_t chosen) const {
    if (durable()) {
      settle();
      piece->method = chosen;
    }
  }
};

} // namespace cliquary::detail
