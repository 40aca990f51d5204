// The path-like family of nogoods (Chvátal 1997), which stands in for the search tree.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Decisions on some items: those in `chosen` are chosen, and the others in `decided` excluded.
template <concepts::vertex_set Set>
struct decisions {
  explicit decisions(std::size_t size) : decided(size), chosen(size) {}

  void decide(item which, bool choose) {
    decided.insert(which);
    if (choose) {
      chosen.insert(which);
    }
  }

  void undo(item which) {
    decided.erase(which);
    chosen.erase(which);
  }

  Set decided;
  Set chosen;
};

/// A nogood is a set of decisions that no solution above the record agrees with. Each one here has
/// a pivot, an item that no earlier nogood decides. `start()` reverses the decision on every pivot
/// and agrees with all others, so no nogood covers it. It follows that a nogood is known from its
/// items alone, and that there are never more nogoods than items.
template <concepts::vertex_set Set, class Restart>
class nogood_family {
public:
  nogood_family(std::size_t items, Restart restart)
      : restart_(std::move(restart)), start_(items), eligible_(items), resolvent_(items) {}

  /// Decisions that lead to a part of the space that is not covered yet.
  [[nodiscard]] const decisions<Set>& start() const { return start_; }

  /// Takes in a nogood that does not contradict `start()`. False once the whole space is covered.
  [[nodiscard]] bool add(const decisions<Set>& nogood) {
    while (true) {
      eligible_ = nogood.decided;
      eligible_ -= start_.decided;
      if (!eligible_.empty()) {
        append(nogood);
        return true;
      }
      resolve(nogood.decided);
      if (resolvent_.empty()) {
        return false;
      }
      if (nogood.decided.contains(absorb_resolvent())) {
        return true;
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] item pivot(std::size_t index) const { return members_[index].pivot; }

  [[nodiscard]] decisions<Set> nogood(std::size_t index) const {
    decisions<Set> spelled = start_;
    spelled.decided = members_[index].items;
    spelled.chosen &= spelled.decided;
    reverse(spelled, pivot(index));
    return spelled;
  }

private:
  struct member {
    Set items;
    item pivot;
  };

  static void reverse(decisions<Set>& in, item which) {
    if (in.chosen.contains(which)) {
      in.chosen.erase(which);
    } else {
      in.chosen.insert(which);
    }
  }

  item pick_pivot() {
    const item picked = restart_.restart(std::as_const(eligible_));
    if (picked > eligible_.last() || !eligible_.contains(picked)) {
      throw argument_error("the restart policy picked item " + std::to_string(picked) +
                           ", which is not eligible");
    }
    return picked;
  }

  void append(const decisions<Set>& nogood) {
    if (size_ == members_.size()) {
      members_.push_back({nogood.decided, 0});
    }
    member& added = members_[size_++];
    added.items = nogood.decided;
    added.pivot = pick_pivot();
    start_.decided |= nogood.decided;
    start_.chosen |= nogood.chosen;
    reverse(start_, added.pivot);
  }

  /// Resolves a nogood that `start()` agrees with against the family, until it has no pivot left.
  void resolve(const Set& items) {
    resolvent_ = items;
    for (std::size_t i = size_; i-- > 0;) {
      if (resolvent_.contains(members_[i].pivot)) {
        resolvent_ |= members_[i].items;
        resolvent_.erase(members_[i].pivot);
      }
    }
  }

  /// The resolvent replaces the first nogood by which all its items are decided. Later nogoods stay
  /// unless they hold its pivot, which is returned.
  item absorb_resolvent() {
    start_.decided.clear();
    std::size_t place = 0;
    for (;; ++place) {
      eligible_ = resolvent_;
      eligible_ -= start_.decided;
      eligible_ -= members_[place].items;
      if (eligible_.empty()) {
        break;
      }
      start_.decided |= members_[place].items;
    }
    eligible_ = resolvent_;
    eligible_ -= start_.decided;
    const item pivot = pick_pivot();
    members_[place].items = resolvent_;
    members_[place].pivot = pivot;
    start_.decided |= resolvent_;

    std::size_t kept = place + 1;
    for (std::size_t i = kept; i < size_; ++i) {
      if (!members_[i].items.contains(pivot)) {
        start_.decided |= members_[i].items;
        std::swap(members_[kept++], members_[i]);
      }
    }
    size_ = kept;
    start_.chosen &= start_.decided;
    reverse(start_, pivot);
    return pivot;
  }

  Restart restart_;
  std::vector<member> members_; // those from `size_` on are spare room
  std::size_t size_ = 0;
  decisions<Set> start_;
  Set eligible_;
  Set resolvent_;
};

} // namespace cliquary::detail
