// Some sets of a family, with the greedy and the exchange steps of the published heuristics.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/incidence.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Works on the lists of neighbors, so a step takes time in proportion to what it touches.
class set_selection {
public:
  struct exchange {
    item out;
    item in;
    std::size_t common;
  };

  set_selection(const incidence& graph, deadline until)
      : graph_(graph), until_(std::move(until)), chosen_(graph.count(set_side)),
        overlap_(graph.count(set_side)), held_by_(graph.size()) {}

  [[nodiscard]] const std::vector<item>& sets() const { return sets_; }
  [[nodiscard]] bool contains(item set) const { return chosen_[set] != 0; }
  [[nodiscard]] std::size_t common() const { return common_; }
  [[nodiscard]] bool expired() { return until_.expired_after(std::exchange(work_, 0)); }

  /// Starts again, and adds `pick(overlaps)` until there are `k` sets. The overlap of a set is what
  /// would be common with it, and -1 for one that is chosen. Once the time is up any sets do.
  template <class Pick>
  void construct(std::size_t k, Pick pick) {
    assign({});
    std::vector<item> common = graph_.common_neighbors(element_side, {});
    for (item set = 0; set < overlap_.size(); ++set) {
      overlap_[set] = std::ssize(graph_.neighbors(set));
    }
    for (item next = 0; sets_.size() < k;) {
      const bool hurry = common.empty() || expired();
      while (hurry && contains(next)) {
        ++next;
      }
      const item added = hurry ? next : pick(std::span<const std::ptrdiff_t>(overlap_));
      add(added);
      if (hurry) {
        continue;
      }
      overlap_[added] = -1;
      work_ += overlap_.size();
      std::erase_if(common, [&](item element) {
        if (held_by_[element] != sets_.size()) {
          count_holders(element, -1);
        }
        return held_by_[element] != sets_.size();
      });
    }
  }

  void assign(std::span<const item> sets) {
    while (!sets_.empty()) {
      remove(sets_.back());
    }
    for (const item set : sets) {
      add(set);
    }
  }

  void make(const exchange& move) {
    remove(move.out);
    add(move.in);
  }

  /// The best exchange of one of `outs` for one of `ins`, or the first that gains if `eager`.
  /// Chosen sets among `ins` are passed over.
  std::optional<exchange> best_exchange(std::span<const item> outs, std::span<const item> ins,
                                        bool eager) {
    std::vector<item> near; // The elements that one chosen set lacks.
    algo::fill(overlap_, 0);
    for (item element = graph_.begin(element_side); element < graph_.size(); ++element) {
      if (held_by_[element] == sets_.size()) {
        count_holders(element, 1);
      } else if (held_by_[element] + 1 == sets_.size()) {
        near.push_back(element);
      }
    }
    std::optional<exchange> best;
    for (const item out : outs) {
      std::vector<item> freed = near;
      std::erase_if(freed, [&](item element) { return graph_.adjacent(out, element); });
      if (best && common_ + freed.size() <= best->common) {
        continue;
      }
      algo::for_each(freed, [&](item element) { count_holders(element, 1); });
      for (const item in : ins) {
        if (!contains(in) && (!best || std::cmp_greater(overlap_[in], best->common))) {
          best = {out, in, static_cast<std::size_t>(overlap_[in])};
        }
      }
      algo::for_each(freed, [&](item element) { count_holders(element, -1); });
      work_ += ins.size() + near.size();
      if ((eager && best && best->common > common_) || expired()) {
        break;
      }
    }
    return best;
  }

private:
  void add(item set) {
    chosen_[set] = 1;
    sets_.push_back(set);
    common_ = 0;
    for (const item element : graph_.neighbors(set)) {
      common_ += ++held_by_[element] == sets_.size() ? 1U : 0U;
    }
  }

  void remove(item set) {
    chosen_[set] = 0;
    sets_.erase(std::find(sets_.rbegin(), sets_.rend(), set).base() - 1);
    for (const item element : graph_.neighbors(set)) {
      --held_by_[element];
    }
  }

  void count_holders(item element, std::ptrdiff_t change) {
    for (const item set : graph_.neighbors(element)) {
      overlap_[set] += contains(set) ? 0 : change;
    }
    work_ += graph_.neighbors(element).size();
  }

  const incidence& graph_;
  deadline until_;
  std::size_t work_ = 0;
  std::vector<item> sets_;
  std::vector<std::uint8_t> chosen_;
  std::vector<std::ptrdiff_t> overlap_;
  std::vector<std::uint32_t> held_by_;
  std::size_t common_ = 0; // after an `add`
};

} // namespace cliquary::detail
