// A search that is chosen at run time. The choice is made once, and never inside a node.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/search_context.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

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

/// The values of an option, each with what it stands for.
template <class Choice>
using menu = std::vector<std::pair<std::string, Choice>>;

template <class Choice>
std::string names_of(const menu<Choice>& choices) {
  std::string names;
  for (const auto& choice : choices) {
    names += (names.empty() ? "" : ", ") + choice.first;
  }
  return names;
}

template <class Choice>
Choice pick(const menu<Choice>& choices, std::string_view option, const std::string& name) {
  for (const auto& choice : choices) {
    if (choice.first == name) {
      return choice.second;
    }
  }
  throw argument_error(std::string(option) + " " + name + " is not one of " + names_of(choices));
}

inline void check_built_in(bool built_in, const std::string& lp_solver) {
  if (!built_in) {
    throw argument_error("this program was built without --lp " + lp_solver +
                         "; docs/lp.md tells how to add it");
  }
}

} // namespace cliquary::cli
