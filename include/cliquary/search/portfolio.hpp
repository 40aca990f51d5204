// Several searches on one problem, in turns.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/mistakes.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/search/detail/portfolio_run.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>

namespace cliquary {

/// Gives searches and heuristics turns of growing length, until one has a proof or all have ended.
/// They share the record and the best bound, each goes on where it paused, and the one that is
/// nearest to a proof gets most of the time. Turns are counted in work and not in seconds, so one
/// thread and one seed give one result. With more threads, members run side by side until one
/// leads.
template <std::copy_constructible First, std::copy_constructible... Others>
class portfolio {
public:
  constexpr explicit portfolio(First first, Others... others)
      : members_(std::move(first), std::move(others)...) {}

  /// The same portfolio, whose first member runs alone for so much work: about nanoseconds.
  [[nodiscard]] constexpr portfolio with_head_start(std::uint64_t work) const {
    portfolio changed = *this;
    changed.head_start_ = work;
    return changed;
  }

  template <concepts::problem Problem>
    requires concepts::search<First, Problem> && (... && concepts::search<Others, Problem>)
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::run_portfolio<typename Problem::value_type>({1 + sizeof...(Others),
                                                         static_cast<double>(head_start_),
                                                         &members_, &problem, run_member<Problem>},
                                                        context);
  }

private:
  using members = std::tuple<First, Others...>;

  template <concepts::problem Problem>
  static void run_member(const void* searches, std::size_t which, const void* problem,
                         const context_for<Problem>& context) {
    std::apply(
        [&](const auto&... each) {
          ((which-- == 0 ? void(each.run(*static_cast<const Problem*>(problem), context)) : void()),
           ...);
        },
        *static_cast<const members*>(searches));
  }

  members members_;
  std::uint64_t head_start_ = std::uint64_t{1} << 19U; // ten times what starting a thread takes
};

namespace detail {

template <class... Members>
struct mistake_in<portfolio<Members...>> {
  template <concepts::problem Problem>
  static void explain() {
    explain_search<Problem, Members...>();
  }
};

} // namespace detail
} // namespace cliquary
