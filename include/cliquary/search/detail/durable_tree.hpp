// Ties one run of branch and bound to the ledger of its solve.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/work_pool.hpp>

#include <cstddef>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Subproblems leave and enter under lasting names, which do not depend on the order that a run has
/// chosen or on what its record let it remove.
template <concepts::weight Value>
class durable_tree final : running_tree {
public:
  /// Fills the pool with what is open of `whole`, which is the root.
  durable_tree(work_pool<Value>& pool, const search_context<Value>& context,
               subproblem<Value> whole)
      : pool_(pool), context_(context), mark_(bookmark_of(context)),
        link_(mark_.book->link != nullptr && mark_.book->link->concerns(mark_.piece->fingerprint)
                  ? mark_.book->link
                  : nullptr) {
    for (const item own : whole.candidates) {
      own_names_[lasting_name(context, own)] = own;
    }
    pool.keep_cover();
    mark_.settle();
    if (link_ == nullptr || !link_->helps()) {
      if (mark_.piece->open) {
        algo::for_each(*mark_.piece->open, [&](const auto& part) { give(part); });
      } else {
        pool.give(std::move(whole));
      }
    }
    mark_.book->trees.reserve(mark_.book->trees.size() + 1);
    if (link_ != nullptr && !link_->enter(*this)) {
      monitor_of(context).stop(status::interrupted);
      pool.share(false, unbounded<Value>);
      return;
    }
    mark_.book->trees.push_back(this);
  }

  durable_tree(const durable_tree&) = delete;
  durable_tree& operator=(const durable_tree&) = delete;

  /// All workers must have ended. If memory runs out, the ledger keeps what it last knew to be
  /// open.
  ~durable_tree() override {
    if (std::erase(mark_.book->trees, static_cast<running_tree*>(this)) != 0) {
      Value elsewhere = link_ != nullptr ? unbounded<Value> : no_solution<Value>;
      watch().while_memory_lasts([&] {
        mark_.piece->open = link_ != nullptr ? link_->leave() : open();
        elsewhere = greatest_bound(*mark_.piece->open);
      });
      pool_.share(false, elsewhere);
    }
  }

  [[nodiscard]] work_pool<Value>& pool() { return pool_; }
  [[nodiscard]] monitor<Value>& watch() { return monitor_of(context_); }
  [[nodiscard]] const piece_state<Value>& piece() const { return *mark_.piece; }

  [[nodiscard]] subproblems<Value> open() const {
    subproblems<Value> cover = pool_.cover();
    std::erase_if(cover, [&](const auto& part) { return part.bound <= context_.threshold(); });
    algo::for_each(cover, [&](auto& part) { rename(part); });
    return cover;
  }

  [[nodiscard]] std::optional<subproblem<Value>> spare() {
    auto part = pool_.spare();
    if (part) {
      rename(*part);
    }
    return part;
  }

  /// An item that this run does not have is in no solution above the record.
  void give(const subproblem<Value>& part) {
    subproblem<Value> own{own_items(part.chosen), own_items(part.candidates), part.bound};
    if (own.chosen.size() == part.chosen.size()) {
      pool_.give(std::move(own));
    }
  }

private:
  void refresh() override { mark_.piece->open = link_ != nullptr ? link_->open() : open(); }

  void rename(subproblem<Value>& part) const {
    for (auto* items : {&part.chosen, &part.candidates}) {
      algo::for_each(*items, [&](item& own) { own = lasting_name(context_, own); });
    }
  }

  [[nodiscard]] std::vector<item> own_items(const std::vector<item>& names) const {
    std::vector<item> items;
    for (const item name : names) {
      if (const auto found = own_names_.find(name); found != own_names_.end()) {
        items.push_back(found->second);
      }
    }
    return items;
  }

  work_pool<Value>& pool_;
  search_context<Value> context_;
  bookmark<Value> mark_;
  tree_link<Value>* link_;
  std::unordered_map<item, item> own_names_;
};

} // namespace cliquary::detail
