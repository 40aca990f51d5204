// Eliminates the narrow parts of a graph that hang on the rest by at most two items.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/marked_sets.hpp>
#include <cliquary/reduce/detail/elimination/bucket_tables.hpp>
#include <cliquary/reduce/detail/elimination/elimination_plan.hpp>
#include <cliquary/reduce/detail/elimination/narrow_orders.hpp>
#include <cliquary/reduce/detail/elimination/pairwise_model.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace cliquary::detail {

/// What such a part adds depends on the two items alone, and so is a constant, a weight on each,
/// and a weight on their pair.
template <concepts::weight Weight>
class narrow_parts {
public:
  using id = std::uint32_t;

  struct pair_term {
    id first;
    id second;
    Weight weight;
  };

  /// Parts of fewer than `smallest` items stay.
  narrow_parts(const pairwise_model<Weight>& model, id widest, std::size_t smallest, deadline until)
      : place_(model.size()) {
    order_maker maker(model.pairs, 0, until);
    maker.greedy(widest, false);
    keep_parts(elimination_plan{maker.order(), maker.scopes()}, model.size(), smallest);
    for (id v = 0; v < model.size(); ++v) {
      if (place_[v] != gone) {
        place_[v] = static_cast<id>(left_.size());
        left_.push_back(v);
        linear_.push_back(model.linear[v]);
      }
    }
    const auto total =
        plan_.order.empty() || until.expired()
            ? std::nullopt
            : tables_.emplace(model, plan_, until).fill(std::vector<std::uint8_t>(model.size()));
    if (total) {
      offset_ = *total;
      fold_tables();
    } else {
      tables_.reset();
    }
  }

  narrow_parts(const narrow_parts&) = delete;
  narrow_parts& operator=(const narrow_parts&) = delete;
  ~narrow_parts() = default;

  /// The other members are of use only if there are any.
  [[nodiscard]] bool found() const { return tables_.has_value(); }

  static constexpr id gone = UINT32_MAX;

  /// The items that are left, and the number of each item among those.
  [[nodiscard]] const std::vector<id>& left() const { return left_; }
  [[nodiscard]] id place(item i) const { return place_[i]; }

  /// What the parts add to any solution, the new weights of the items that are left, and what the
  /// parts add to their pairs.
  [[nodiscard]] Weight offset() const { return offset_; }
  [[nodiscard]] const std::vector<Weight>& linear() const { return linear_; }
  [[nodiscard]] const light_vector<pair_term>& pairs() const { return pairs_; }

  /// Completes a solution of what is left, and ignores items after those.
  [[nodiscard]] std::vector<item> lift(const std::vector<item>& solution) const {
    std::vector<std::uint8_t> in(place_.size());
    for (const item own : solution) {
      if (own < left_.size()) {
        in[left_[own]] = 1;
      }
    }
    tables_->read_back(in);
    return marked_items(in);
  }

private:
  /// A part is a step whose scope has at most two items, with all steps that lead to it.
  void keep_parts(const elimination_plan& all, std::size_t items, std::size_t smallest) {
    const std::vector<id> readers = all.find_readers(items);
    std::vector<std::size_t> sizes(all.order.size(), 1);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      if (readers[i] != elimination_plan::none) {
        sizes[readers[i]] += sizes[i];
      }
    }
    for (std::size_t i = sizes.size(); i-- > 0;) {
      if ((all.scopes[i].size() <= 2 && sizes[i] >= smallest) ||
          (readers[i] != elimination_plan::none && place_[all.order[readers[i]]] == gone)) {
        place_[all.order[i]] = gone;
      }
    }
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      if (place_[all.order[i]] == gone) {
        plan_.order.push_back(all.order[i]);
        algo::for_each(all.scopes[i], [&](id u) { plan_.scopes.add(u); });
        plan_.scopes.end_list();
      }
    }
    plan_.readers = plan_.find_readers(items);
  }

  void fold_tables() {
    for (id step = 0; step < plan_.order.size(); ++step) {
      const auto scope = tables_->scope(step);
      if (plan_.readers[step] != elimination_plan::none || scope.empty()) {
        continue;
      }
      const auto entry = [&](std::size_t index) { return tables_->entry(step, index); };
      offset_ += entry(0);
      for (std::size_t k = 0; k < scope.size(); ++k) {
        linear_[place_[scope[k]]] += entry(std::size_t{1} << k) - entry(0);
      }
      if (scope.size() == 2) {
        pairs_.push_back(
            {place_[scope[0]], place_[scope[1]], (entry(3) - entry(2)) - (entry(1) - entry(0))});
      }
    }
  }

  elimination_plan plan_;
  std::optional<bucket_tables<Weight>> tables_;
  std::vector<id> place_;
  std::vector<id> left_;
  Weight offset_{};
  std::vector<Weight> linear_;
  light_vector<pair_term> pairs_;
};

} // namespace cliquary::detail
