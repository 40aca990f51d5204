// Solves the semidefinite relaxation at one node after another: the warm start, the rounds of cuts,
// and when to stop.
#pragma once

#include <cliquary/bound/detail/dense_matrix.hpp>
#include <cliquary/bound/detail/semidefinite/low_rank_relaxation.hpp>
#include <cliquary/bound/detail/semidefinite/odd_sum_cuts.hpp>
#include <cliquary/bound/detail/semidefinite/odd_sum_separator.hpp>
#include <cliquary/bound/detail/semidefinite/semidefinite_certificate.hpp>
#include <cliquary/bound/detail/semidefinite/sign_form.hpp>
#include <cliquary/bound/detail/semidefinite/sphere_ascent.hpp>
#include <cliquary/bound/detail/subtree.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/word_set.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Nodes may come in any order. Each starts from the nearest ancestor that is still remembered.
class semidefinite_solver {
public:
  sign_form form;

  explicit semidefinite_solver(deadline until) : until_(std::move(until)) {}

  /// Begins on the node that `form` was loaded from.
  void begin(const dynamic_set& chosen, const dynamic_set& candidates) {
    here_.chosen = here_.allowed = chosen;
    here_.allowed |= candidates;
    while (depth_ != 0 && !ancestors_[depth_ - 1].scope.contains(here_)) {
      --depth_;
    }
    relaxation_.load(form);
    depth_ == 0 ? start_afresh() : inherit(ancestors_[depth_ - 1]);
    rounds_ = 0;
    estimate_ = std::numeric_limits<double>::infinity();
    bound_ = form.plain_bound();
  }

  /// One round of cuts and climbing. False if the node is pruned, or not worth another round: at
  /// the present pace, pruning must be a few rounds away.
  bool improve(double enough) {
    constexpr std::size_t most_rounds = 30;
    if (bound_ <= enough || until_.expired_after(relaxation_.work())) {
      return false;
    }
    const bool root = depth_ == 0;
    if (rounds_++ != 0 || !root) {
      separate();
    }
    const double before = estimate_;
    climb(1, 3, 5);
    const double gap = std::isfinite(enough) ? estimate_ - enough + usual_excess() : unit();
    const bool more = rounds_ < (root ? 8 : 2) ||
                      (rounds_ < most_rounds && (before - estimate_) * (root ? 20 : 6) > gap);
    if (more && gap >= 0) {
      return true;
    }
    settle(enough);
    return false;
  }

  /// The bound of the node. Unless it prunes, the node is remembered for its children.
  double finish(double enough) {
    has_falls_ = false;
    if (bound_ <= enough || until_.expired_after(relaxation_.work())) {
      return bound_;
    }
    const bool root = depth_ == 0;
    if (std::isfinite(estimate_)) { // A numerical failure is not handed down.
      remember();
    }
    if (root) { // This is the bound that a stopped search reports.
      climb(0.3F, 2, 12);
      climb(0.1F, 2, 12);
    }
    certificate_.load(form, relaxation_);
    const double gap = std::isfinite(enough) ? std::abs(estimate_ - enough) : unit() / 16;
    if (const auto proven = certificate_.bound(0.15 * gap, root ? 2 : 0, until_)) {
      has_falls_ = !root && *proven < bound_;
      bound_ = std::min(bound_, *proven);
    }
    return bound_;
  }

  /// Whether `falls` may be asked.
  [[nodiscard]] bool has_falls() {
    return has_falls_ && !until_.expired_after(form.size() * form.size());
  }
  std::pair<double, double> falls(std::size_t sign) { return certificate_.falls(sign); }

  /// How much a branch on a sign promises: it is heavy, and many others move with it in a way that
  /// the origin does not explain.
  [[nodiscard]] double promise(std::size_t sign) const {
    factor_row own = vectors()[sign];
    own.add(-own.dot(vectors()[0]), vectors()[0]);
    double shared = 0.1;
    for (const factor_row& other : vectors()) {
      const double product = own.dot(other);
      shared += product * product;
    }
    return shared * shared * std::sqrt(dot(form.matrix.column(sign), &form.matrix(0, sign)));
  }

  [[nodiscard]] const unit_vectors& vectors() const { return relaxation_.state.vectors; }

private:
  struct ancestor {
    subtree scope;
    std::vector<item> items;
    double scale = 1;
    relaxed_state state;
  };

  /// The size of the form's values.
  [[nodiscard]] double unit() const { return form.scale * static_cast<double>(form.size()); }

  /// By how much a proven bound tends to stay above the estimate.
  [[nodiscard]] double usual_excess() const { return 0.008 * unit(); }

  void climb(float penalty, int updates, int steps) {
    relaxation_.set_penalty(penalty);
    ascent_.restart(relaxation_);
    for (; updates > 0 && !until_.expired_after(0); --updates) {
      estimate_ = form.constant + form.scale * ascent_.climb(relaxation_, steps, until_);
    }
  }

  /// While the estimate would prune, makes the multipliers precise enough to prove it.
  void settle(double enough) {
    constexpr int most_tries = 8;
    float penalty = 1;
    for (int tries = 0; estimate_ < enough && tries < most_tries && !until_.expired_after(0);
         ++tries) {
      penalty = std::max(penalty / 2, 0.04F);
      climb(penalty, 2, 12);
      certificate_.load(form, relaxation_);
      if (const auto proven = certificate_.prove(enough, until_)) {
        bound_ = *proven;
        return;
      }
    }
  }

  /// Climbing never raises the rank, so a vector that is handed down gets a little noise too.
  void disturb(factor_row& vector, float noise) {
    for (std::size_t k = 0; k < factor_rank; ++k) {
      vector.set(k, vector.at(k) + noise * static_cast<float>(random_.fraction() - 0.5));
    }
    vector = vector.times(1 / std::sqrt(vector.dot(vector)));
  }

  void start_afresh() {
    relaxed_state& state = relaxation_.state;
    state.vectors.assign(form.size(), {});
    for (factor_row& vector : state.vectors) {
      disturb(vector, 1);
    }
    state.cuts.clear();
    state.limits.assign(2 * form.size(), 0);
  }

  /// An item that has been decided becomes the origin or its opposite in every cut.
  void inherit(const ancestor& from) {
    relaxed_state& state = relaxation_.state;
    const auto rescale = static_cast<float>(std::min(from.scale / form.scale, 4.0));
    state.vectors.assign(1, from.state.vectors[0]);
    state.limits.assign({rescale * from.state.limits[0], 0});
    renamed_.assign(1, 0);
    for (std::size_t old = 1; old <= from.items.size(); ++old) {
      const item which = from.items[old - 1];
      if (here_.allowed.contains(which) && !here_.chosen.contains(which)) {
        renamed_.push_back(odd_sum::term_of(state.vectors.size(), false));
        state.vectors.push_back(from.state.vectors[old]);
        disturb(state.vectors.back(), 0.08F);
        state.limits.push_back(rescale * from.state.limits[2 * old]);
        state.limits.push_back(rescale * from.state.limits[2 * old + 1]);
      } else {
        renamed_.push_back(odd_sum::term_of(0, !here_.chosen.contains(which)));
        state.limits[0] += rescale * odd_sum::sign_of(renamed_.back()) * from.state.limits[2 * old];
      }
    }
    state.cuts.clear();
    for (odd_sum cut : from.state.cuts) {
      for (std::size_t i = 0; i < cut.size; ++i) {
        cut.terms[i] = renamed_[cut.terms[i] / 2] ^ (cut.terms[i] & 1U);
      }
      cut.normalize();
      cut.multiplier *= rescale;
      if (cut.multiplier > 0 && cut.useful()) {
        state.cuts.push_back(cut);
      }
    }
    merge_equal(state.cuts);
  }

  void remember() {
    constexpr std::size_t most_ancestors = 128;
    depth_ = std::min(depth_ + 1, most_ancestors);
    ancestors_.resize(std::max(ancestors_.size(), depth_));
    ancestor& last = ancestors_[depth_ - 1];
    last.scope = here_;
    last.items = form.items;
    last.scale = form.scale;
    last.state = relaxation_.state;
  }

  void separate() {
    relaxed_state& state = relaxation_.state;
    state.cuts.erase_if([](const odd_sum& cut) { return !(cut.multiplier > 0); });
    const auto size = form.size();
    products_.resize(odd_sum_separator::padded(size), size);
    for (std::size_t i = 0; i < size; ++i) {
      std::fill_n(products_.column(i, size).data(), products_.rows() - size, 0.0F);
      const factor_row own = state.vectors[i];
      for (std::size_t j = 0; j <= i; ++j) {
        products_(i, j) = products_(j, i) = own.dot(state.vectors[j]);
      }
    }
    separator_.separate(products_, state.cuts, depth_ != 0 || rounds_ > 4, random_, until_);
  }

  deadline until_;
  random_source random_{0};
  low_rank_relaxation relaxation_;
  sphere_ascent ascent_;
  odd_sum_separator separator_;
  semidefinite_certificate certificate_;
  dense_matrix<float> products_;

  subtree here_;
  light_vector<ancestor> ancestors_;
  std::size_t depth_ = 0;
  light_vector<odd_sum::term> renamed_;

  std::size_t rounds_ = 0;
  double estimate_ = 0; // of the value of the relaxation; it is no bound
  double bound_ = 0;
  bool has_falls_ = false;
};

} // namespace cliquary::detail
