// Solves an independent piece of a problem, with a record of its own and the limits of the whole.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>

#include <tuple>

namespace cliquary::detail {

/// Looks for solutions that are worth more than `cutoff`. Its nodes count for `outer`.
template <concepts::problem Problem, concepts::search<Problem> Search,
          concepts::weight Value = typename Problem::value_type>
result<Value> solve_separately(const Problem& piece, const Search& search, Value cutoff,
                               monitor<Value>& outer) {
  const options<Value>& given = outer.settings();
  options<Value> own{.time_limit = outer.until().remaining(),
                     .stop_token = given.stop_token,
                     .cutoff = cutoff,
                     .threads = given.threads,
                     .seed = given.seed};
  if (given.node_limit) {
    own.node_limit = *given.node_limit - outer.nodes();
  }
  if (given.progress) {
    own.progress = [&](const progress<Value>& /*of_piece*/) { std::ignore = outer.poll(); };
  }
  monitor inner(own);
  search.run(piece, search_context(inner));
  result<Value> found = inner.finish();
  outer.count(found.nodes);
  if (found.status == status::node_limit) {
    outer.stop(status::node_limit);
  }
  return found;
}

} // namespace cliquary::detail
