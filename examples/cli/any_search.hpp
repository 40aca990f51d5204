// A search that is chosen at run time. The choice is made once, and never inside a node.
#pragma once

#include "menu.hpp"

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/search_context.hpp>

#include <functional>

namespace cliquary::cli {

template <concepts::problem Problem>
struct any_search {
  std::function<void(const Problem&, const context_for<Problem>&)> run;
};

template <concepts::problem Problem, concepts::search<Problem> Search>
any_search<Problem> erased(const Search& search) {
  return {[search](const Problem& problem, const context_for<Problem>& context) {
    search.run(problem, context);
  }};
}

/// A search that is a constant. A pointer is far quicker to compile than a `std::function`.
template <concepts::problem Problem>
using plain_search = void (*)(const Problem&, const context_for<Problem>&);

template <const auto& Search, concepts::problem Problem>
void run_constant(const Problem& problem, const context_for<Problem>& context) {
  Search.run(problem, context);
}

/// The same for a search with its usual settings.
template <class Search, concepts::problem Problem>
void run_plain(const Problem& problem, const context_for<Problem>& context) {
  Search{}.run(problem, context);
}

} // namespace cliquary::cli
