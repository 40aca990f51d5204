// The upper levels of a deep path, without their nodes.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <cstddef>
#include <vector>

namespace cliquary::detail {

/// A stack. The candidates of each level are kept as their difference from those of the level
/// before, and an item leaves the candidates about once on a path, so all levels together take
/// memory in proportion to the items.
template <concepts::vertex_set Set, concepts::weight Value>
class forgotten_levels {
public:
  struct level {
    Value bound;
    std::size_t refuted;
    std::size_t first_change;
  };

  explicit forgotten_levels(std::size_t items) : items_(items), last_(items), changed_(items) {}

  [[nodiscard]] std::size_t size() const { return levels_.size(); }
  [[nodiscard]] level& operator[](std::size_t depth) { return levels_[depth]; }
  [[nodiscard]] const level& operator[](std::size_t depth) const { return levels_[depth]; }

  /// The candidates of the deepest level.
  [[nodiscard]] const Set& last_candidates() const { return last_; }

  [[nodiscard]] Set candidates(std::size_t depth) const {
    Set own(items_);
    toggle(own, 0, depth + 1 == size() ? changes_.size() : levels_[depth + 1].first_change);
    return own;
  }

  void push(const Set& candidates, Value bound, std::size_t refuted) {
    levels_.push_back({bound, refuted, changes_.size()});
    changed_ = last_;
    changed_ ^= candidates;
    for (const item i : changed_) {
      changes_.push_back(i);
    }
    last_ = candidates;
  }

  void pop() {
    toggle(last_, levels_.back().first_change, changes_.size());
    changes_.resize(levels_.back().first_change);
    levels_.pop_back();
  }

  void clear() {
    levels_.clear();
    changes_.clear();
    last_.clear();
  }

private:
  void toggle(Set& in, std::size_t first, std::size_t end) const {
    for (std::size_t i = first; i < end; ++i) {
      if (in.contains(changes_[i])) {
        in.erase(changes_[i]);
      } else {
        in.insert(changes_[i]);
      }
    }
  }

  std::size_t items_;
  light_vector<level> levels_;
  std::vector<item> changes_;
  Set last_;
  Set changed_;
};

} // namespace cliquary::detail
