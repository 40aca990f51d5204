// Lets the compiled targets hold a default search, so that other source files only call it.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/solve/solve.hpp>

#include <concepts>
#include <utility>

namespace cliquary::detail {

// Neither function is inline, so that `extern template` keeps a compiler from instantiating it.

template <class Search, class Problem>
void run_out_of_line(const Search& search, const Problem& problem,
                     const search_context<typename Problem::value_type>& context) {
  search.run(problem, context);
}

template <class Problem, class Search>
result<typename Problem::value_type>
solve_out_of_line(const Problem& problem, const Search& search,
                  const options<typename Problem::value_type>& settings) {
  return cliquary::solve(problem, search, settings);
}

template <std::copy_constructible Search>
class out_of_line {
public:
  using inner_type = Search;

  constexpr explicit out_of_line(Search search) : search_(std::move(search)) {}

  template <concepts::problem Problem>
    requires concepts::search<Search, Problem>
  void run(const Problem& problem, const context_for<Problem>& context) const {
    detail::run_out_of_line(search_, problem, context);
  }

private:
  Search search_;
};

} // namespace cliquary::detail
