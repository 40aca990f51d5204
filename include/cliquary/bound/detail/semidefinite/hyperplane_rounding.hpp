// Turns the vectors of a semidefinite relaxation into a solution (Goemans and Williamson 1995).
#pragma once

#include <cliquary/bound/detail/semidefinite/low_rank_relaxation.hpp>
#include <cliquary/bound/detail/semidefinite/sign_form.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/detail/vectors.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/random_source.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

class hyperplane_rounding {
public:
  /// Cuts the vectors by a random plane, moved so that the size is allowed, and climbs from there.
  /// Returns about what the result is worth.
  double round(const sign_form& form, const unit_vectors& vectors) {
    factor_row direction = vectors[0];
    const double spread = 2 * random_.fraction();
    for (std::size_t k = 0; k < factor_rank; ++k) {
      direction.set(k, direction.at(k) + static_cast<float>(spread * (random_.fraction() - 0.5)));
    }
    direction = direction.times(direction.dot(vectors[0]) < 0 ? -1 : 1);
    order_.clear();
    count_ = 0;
    for (std::size_t i = 1; i < form.size(); ++i) {
      const float height = direction.dot(vectors[i]);
      order_.emplace_back(height > -2e9F ? -height : 0, i);
      count_ += height > 0 ? 1 : 0;
    }
    count_ = std::clamp(count_, form.sizes.least, form.sizes.most);
    std::sort(order_.begin(), order_.end());
    signs_.assign(form.matrix.rows(), -1);
    signs_[0] = 1;
    for (std::size_t i = 0; i < count_; ++i) {
      signs_[order_[i].second] = 1;
    }
    field_.assign(form.size(), 0);
    for (std::size_t i = 0; i < form.size(); ++i) {
      add_multiple(field_, signs_[i], &form.matrix(0, i));
    }
    for (std::size_t moves = 0; moves < form.size() && improve(form);) {
      ++moves;
    }
    return form.constant + form.scale * dot(signs_, field_.data());
  }

  std::span<const item> chosen(const sign_form& form) {
    chosen_.clear();
    for (std::size_t i = 1; i < form.size(); ++i) {
      if (signs_[i] > 0) {
        chosen_.push_back(form.items[i - 1]);
      }
    }
    return chosen_;
  }

private:
  /// Makes the best flip, or swaps the best to leave for the best to enter, if that gains.
  bool improve(const sign_form& form) {
    constexpr double noise = 1e-9;
    std::size_t in = 0;
    std::size_t out = 0;
    for (std::size_t i = 1; i < signs_.size(); ++i) {
      std::size_t& best = signs_[i] > 0 ? out : in;
      best = best == 0 || gain(i) > gain(best) ? i : best;
    }
    const bool adds = count_ < form.sizes.most && gain(in) > noise;
    const bool drops = !adds && count_ > form.sizes.least && gain(out) > noise;
    const bool swaps = !adds && !drops && in != 0 && out != 0 &&
                       gain(in) + gain(out) - 2 * form.matrix(in, out) > noise;
    if (adds || swaps) {
      flip(form, in);
      ++count_;
    }
    if (drops || swaps) {
      flip(form, out);
      --count_;
    }
    return adds || drops || swaps;
  }

  [[nodiscard]] double gain(std::size_t i) const { return -signs_[i] * field_[i]; }

  void flip(const sign_form& form, std::size_t i) {
    signs_[i] = -signs_[i];
    add_multiple(field_, 2 * signs_[i], &form.matrix(0, i));
  }

  random_source random_{1};
  light_vector<std::pair<float, std::size_t>> order_;
  std::vector<double> signs_;
  std::vector<double> field_;
  std::size_t count_ = 0;
  std::vector<item> chosen_;
};

} // namespace cliquary::detail
