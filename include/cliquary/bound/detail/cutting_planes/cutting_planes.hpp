// Solves a relaxation at one node after another: the LP, its cuts, and when to stop cutting.
#pragma once

#include <cliquary/bound/detail/cutting_planes/cut_pool.hpp>
#include <cliquary/bound/detail/subtree.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/safe_solver.hpp>
#include <cliquary/lp/solver.hpp>
#include <cliquary/model/formulation.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Nodes may come in any order, so it serves every search.
template <concepts::lp_solver Solver>
class cutting_planes {
public:
  cutting_planes(formulation relaxed, std::size_t items, deadline until)
      : items_(items), separators_(std::move(relaxed.separators)), margin_(relaxed.margin),
        own_rows_(relaxed.model.rows.size()), until_(std::move(until)),
        lp_(std::move(relaxed.model.columns)) {
    lp_.add_rows(relaxed.model.rows);
  }

  void drop_separators(cut_scope scope) {
    std::erase_if(separators_, [&](const separator& each) { return each.scope == scope; });
  }

  /// Adds the cuts that are tight at a solution, by separating it with all else at its upper bound.
  void begin_from(std::span<const item> solution) {
    std::vector<double> point;
    for (const lp::column& each : lp_.columns()) {
      point.push_back(point.size() < items_ ? 0 : each.upper);
    }
    for (const item chosen : solution) {
      point[chosen] = 1;
    }
    const dynamic_set none(items_);
    const auto all = full_set<dynamic_set>(items_);
    here_ = std::make_shared<subtree>(subtree{none, all});
    std::ignore = separate({point, none, all, -lp::infinity, until_}, false);
  }

  /// A bound on the completions of a node. It cuts until the bound is at most `enough`, or no cut
  /// is left, or, unless `to_the_end`, the cuts have ceased to pay.
  double bound(const dynamic_set& chosen, const dynamic_set& candidates, double enough,
               bool to_the_end = false) {
    move_to(chosen, candidates);
    double best = lp::infinity;
    std::size_t idle_rounds = 0;
    while (true) {
      const double before = best;
      best = std::min(best, lp_.solve(until_) + margin_);
      if (best <= enough || lp_.last_status() != lp::status::optimal) {
        return best;
      }
      const double gap = std::isfinite(enough) ? best - enough : std::abs(best);
      idle_rounds = before - best > (to_the_end ? 0 : paying_share * gap) ? 0 : idle_rounds + 1;
      age_cuts(idle_rounds == 0);
      if (idle_rounds >= (to_the_end ? most_idle_rounds : idle_rounds_at_node) ||
          !separate({lp_.primal(), chosen, candidates, enough, until_}, true)) {
        return best;
      }
    }
  }

  /// As of the last `bound`.
  [[nodiscard]] double fraction(item i) const { return lp_.primal()[i]; }
  [[nodiscard]] double bound_if(item i, bool chosen) const {
    return lp_.bound_if(i, chosen ? 1 : 0) + margin_;
  }
  [[nodiscard]] std::size_t active_cuts() const { return cuts_.size(); }

private:
  static constexpr double paying_share = 0.05; // of the gap; a round that closes less is idle
  static constexpr std::size_t idle_rounds_at_node = 2;
  static constexpr std::size_t most_idle_rounds = 1000;
  static constexpr std::size_t oldest = 10;
  static constexpr std::size_t most_active_terms = 2'000'000;

  /// A row of the LP beyond the model's own.
  struct active_cut {
    std::shared_ptr<const subtree> scope; // null if it holds everywhere
    std::size_t age = 0;                  // the solves since it last had a multiplier
  };

  void move_to(const dynamic_set& chosen, const dynamic_set& candidates) {
    here_ = std::make_shared<subtree>(subtree{chosen, chosen});
    here_->allowed |= candidates;
    for (item i = 0; i < items_; ++i) {
      lp_.set_bounds(i, chosen.contains(i) ? 1 : 0, here_->allowed.contains(i) ? 1 : 0);
    }
    remove_cuts([&](const active_cut& cut) { return cut.scope && !cut.scope->contains(*here_); });
  }

  /// Cuts leave only after the bound has fallen, so that the rounds cannot cycle.
  void age_cuts(bool remove_old) {
    const auto duals = lp_.duals().subspan(own_rows_);
    for (std::size_t i = 0; i < cuts_.size(); ++i) {
      cuts_[i].age = duals[i] == 0 ? cuts_[i].age + 1 : 0;
    }
    retiring_ = remove_old;
  }

  template <class Predicate>
  void remove_cuts(Predicate leaves) {
    leaving_.clear();
    std::size_t kept = 0;
    for (std::size_t i = 0; i < cuts_.size(); ++i) {
      if (!leaves(cuts_[i])) {
        std::swap(cuts_[kept++], cuts_[i]);
        continue;
      }
      const lp::row& row = lp_.rows()[own_rows_ + i];
      active_terms_ -= row.terms.size();
      leaving_.push_back(own_rows_ + i);
      if (!cuts_[i].scope) {
        pool_.add(row);
      }
    }
    cuts_.resize(kept);
    if (!leaving_.empty()) {
      lp_.remove_rows(leaving_);
    }
  }

  /// Adds cuts from the pool and the separators, and retires old ones. False if there are none.
  bool separate(const relaxed_point& point, bool all_scopes) {
    fresh_.clear();
    fresh_scopes_.clear();
    pool_.take_violated(point.values, items_, fresh_);
    fresh_scopes_.resize(fresh_.size());
    for (separator& each : separators_) {
      found_.clear();
      if (all_scopes || each.scope != cut_scope::optima) {
        each.find(point, found_);
      }
      for (lp::row& cut : found_) {
        if (cuts_off(cut, point.values) && !is_fresh(cut)) {
          fresh_.push_back(std::move(cut));
          fresh_scopes_.push_back({each.scope == cut_scope::subtree ? here_ : nullptr});
        }
      }
    }
    if (fresh_.empty()) {
      return false;
    }
    const bool full = active_terms_ > most_active_terms;
    if (retiring_ || full) {
      remove_cuts([&](const active_cut& cut) { return cut.age > (full ? 0 : oldest); });
    }
    if (active_terms_ > most_active_terms) {
      return false;
    }
    for (const lp::row& cut : fresh_) {
      active_terms_ += cut.terms.size();
    }
    for (const active_cut& scope : fresh_scopes_) {
      cuts_.push_back(scope);
    }
    lp_.add_rows(fresh_);
    return true;
  }

  [[nodiscard]] bool is_fresh(const lp::row& cut) const {
    const auto same_term = [](const lp::term& a, const lp::term& b) {
      return a.column == b.column && a.coefficient == b.coefficient;
    };
    return algo::any_of(fresh_, [&](const lp::row& other) {
      return other.upper == cut.upper && other.lower == cut.lower &&
             std::ranges::equal(other.terms, cut.terms, same_term);
    });
  }

  std::size_t items_;
  std::vector<separator> separators_;
  double margin_;
  std::size_t own_rows_;
  deadline until_;
  lp::safe_solver<Solver> lp_;

  light_vector<active_cut> cuts_;
  std::size_t active_terms_ = 0;
  bool retiring_ = false;
  cut_pool pool_;
  std::shared_ptr<subtree> here_;

  std::vector<lp::row> found_;
  std::vector<lp::row> fresh_;
  light_vector<active_cut> fresh_scopes_;
  std::vector<std::size_t> leaving_;
};

} // namespace cliquary::detail
