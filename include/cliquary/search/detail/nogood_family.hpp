// The path-like family of nogoods (Chvátal 1997), which stands in for the search tree.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/search/detail/decisions.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// How many nogoods are kept as sets of their own. More would cost memory and time in each update,
/// and fewer would weaken a deep search. With up to 23,000 items all are.
constexpr std::size_t nogoods_to_keep(std::size_t items) {
  constexpr std::size_t budget = std::size_t{1} << 29U; // bits
  constexpr std::size_t fewest = 64;
  return std::max(fewest, budget / (items + 1));
}

/// A nogood is a set of decisions that no solution above the record agrees with. Each one here has
/// a pivot, an item that no earlier nogood decides. `start()` reverses the decision on every pivot
/// and agrees with all others, so no nogood covers it. It follows that a nogood is known from its
/// items alone, and that there are never more nogoods than items.
///
/// A nogood after the first `kept` is *vague*: it is taken to hold every item of those before it as
/// well. That is still a nogood, and is known from the items that it adds, so that all of those
/// together take memory in proportion to the items.
template <concepts::vertex_set Set, class Restart>
class nogood_family {
public:
  nogood_family(std::size_t items, Restart restart)
      : nogood_family(items, std::move(restart), nogoods_to_keep(items)) {}

  nogood_family(std::size_t items, Restart restart, std::size_t kept)
      : restart_(std::move(restart)), kept_(kept), start_(items), eligible_(items),
        resolvent_(items) {}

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

  [[nodiscard]] std::size_t size() const { return size_ + vague_.size(); }
  [[nodiscard]] item pivot(std::size_t index) const {
    return index < size_ ? members_[index].pivot : vague_[index - size_].pivot;
  }

  [[nodiscard]] decisions<Set> nogood(std::size_t index) const {
    decisions<Set> spelled = start_;
    if (index < size_) {
      spelled.decided = members_[index].items;
    } else {
      erase_added(spelled.decided, index - size_ + 1);
    }
    spelled.chosen &= spelled.decided;
    reverse(spelled, pivot(index));
    return spelled;
  }

private:
  struct member {
    Set items;
    item pivot;
  };

  struct vague_member {
    std::size_t first_added; // in `added_`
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
    const item picked = pick_pivot();
    if (size_ == kept_) {
      push_vague(picked);
    } else if (size_++ == members_.size()) {
      members_.push_back({nogood.decided, picked});
    } else {
      members_[size_ - 1].items = nogood.decided;
      members_[size_ - 1].pivot = picked;
    }
    start_.decided |= nogood.decided;
    start_.chosen |= nogood.chosen;
    reverse(start_, picked);
  }

  /// Appends the vague nogood that adds the eligible items.
  void push_vague(item picked) {
    vague_.push_back({added_.size(), picked});
    for (const item each : eligible_) {
      added_.push_back(each);
    }
  }

  /// Where the items that vague nogood `index` adds begin.
  [[nodiscard]] std::size_t first_added(std::size_t index) const {
    return index < vague_.size() ? vague_[index].first_added : added_.size();
  }

  /// Erases the items that the vague nogoods from `index` on add.
  void erase_added(Set& from, std::size_t index) const {
    for (std::size_t i = first_added(index); i < added_.size(); ++i) {
      from.erase(added_[i]);
    }
  }

  /// The last vague nogood whose pivot the resolvent has brings in all items up to its own.
  void resolve_vague() {
    std::size_t end = vague_.size();
    while (end != 0 && !resolvent_.contains(vague_[end - 1].pivot)) {
      --end;
    }
    if (end != 0) {
      eligible_ = start_.decided;
      erase_added(eligible_, end);
      resolvent_ |= eligible_;
    }
    while (end != 0) {
      resolvent_.erase(vague_[--end].pivot);
    }
  }

  /// Drops the last vague nogood that adds an item of the resolvent, with all after it, and puts
  /// the resolvent in its place. Returns its pivot, or nothing if there is no such nogood.
  std::optional<item> absorb_as_vague() {
    std::size_t end = added_.size();
    while (end != 0 && !resolvent_.contains(added_[end - 1])) {
      --end;
    }
    if (end == 0) {
      return std::nullopt;
    }
    while (added_.size() >= end) {
      erase_added(start_.decided, vague_.size() - 1);
      added_.resize(vague_.back().first_added);
      vague_.pop_back();
    }
    eligible_ = resolvent_;
    eligible_ -= start_.decided;
    const item picked = pick_pivot();
    push_vague(picked);
    start_.decided |= resolvent_;
    return picked;
  }

  /// Resolves a nogood that `start()` agrees with against the family, until it has no pivot left.
  void resolve(const Set& items) {
    resolvent_ = items;
    resolve_vague();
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
    const std::optional<item> vague = absorb_as_vague();
    const item picked = vague ? *vague : absorb_as_kept();
    start_.chosen &= start_.decided;
    reverse(start_, picked);
    return picked;
  }

  item absorb_as_kept() {
    vague_.clear();
    added_.clear();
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
    return pivot;
  }

  Restart restart_;
  std::size_t kept_;
  light_vector<member> members_; // those from `size_` on are spare room
  std::size_t size_ = 0;
  light_vector<vague_member> vague_;
  std::vector<item> added_;
  decisions<Set> start_;
  Set eligible_;
  Set resolvent_;
};

} // namespace cliquary::detail
