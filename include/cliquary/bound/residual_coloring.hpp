// The coloring of Held, Cook and Sewell (2012).
#pragma once

#include <cliquary/bound/detail/colorings/clique_oracle.hpp>
#include <cliquary/bound/detail/colorings/split_colorer.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/weight.hpp>

#include <cstddef>

namespace cliquary {

namespace detail {

template <class Problem>
class residual_colorer : split_colorer<Problem> {
public:
  using value_type = typename Problem::value_type;
  using split_colorer<Problem>::split_colorer;

  void rank(const Problem& problem, const typename Problem::node& at, value_type /*threshold*/,
            ranking<value_type>& out) {
    const auto fill = [&](auto& open, auto add) {
      std::size_t work = 0;
      do {
        vertex least = open.first();
        work = 0;
        for (const vertex v : open) {
          least = this->residual(v) < this->residual(least) ? v : least;
          ++work;
        }
        add(least);
        open.erase(least);
        open -= problem.graph().neighbors(least);
      } while (!open.empty() && !this->until().expired_after(3 * work));
    };
    this->template color<true>(problem, at, unbounded<value_type>, fill, out);
  }
};

} // namespace detail

/// `split_coloring` with each class filled in order of rising residual weight.
struct residual_coloring : detail::clique_oracle<detail::residual_colorer> {};

template <>
inline constexpr bool reusable<residual_coloring> = true;

} // namespace cliquary
