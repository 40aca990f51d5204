// A quadratic problem as a cut in a graph with one more vertex, the origin, which is never chosen.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/model/detail/quadratic_base.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace cliquary::detail {

/// Adds the column z that is 1 where two items differ. Their product is (x + y - z) / 2.
inline std::size_t add_difference(lp::linear_model& model, item i, item j, double weight) {
  model.columns[i].objective += weight / 2;
  model.columns[j].objective += weight / 2;
  model.columns.push_back({.objective = -weight / 2, .name = column_name('z', i, j)});
  return model.columns.size() - 1;
}

/// Where the column of each pair stands in a model that has them all. The origin is vertex `items`,
/// and its pair with an item is the column of that item.
struct pair_columns {
  std::size_t items;

  std::size_t operator()(vertex u, vertex v) const {
    const auto [low, high] = std::minmax(u, v);
    return high == items ? low : items + high * (high - 1) / 2 + low;
  }
};

/// Keeps the `most` most violated of the cuts that it is offered.
template <class Cut>
class most_violated {
public:
  explicit most_violated(std::size_t most) : most_(most) {}

  void offer(double violation, Cut cut) {
    if (violation > least_) {
      found_.emplace_back(-violation, cut);
      if (found_.size() >= 4 * most_) {
        least_ = -kept().back().first;
      }
    }
  }

  const light_vector<std::pair<double, Cut>>& kept() {
    algo::sort(found_);
    found_.resize(std::min(found_.size(), most_));
    return found_;
  }

private:
  std::size_t most_;
  double least_ = integrality;
  light_vector<std::pair<double, Cut>> found_;
};

} // namespace cliquary::detail
