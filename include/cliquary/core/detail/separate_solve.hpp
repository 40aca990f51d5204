// Solves an independent piece of a problem, with a record of its own and the limits of the whole.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/monitor.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/search_context.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>

namespace cliquary::detail {

template <concepts::weight Value>
options<Value> limits_left(const search_context<Value>& outer) {
  const options<Value>& given = outer.settings();
  options<Value> left{.time_limit = outer.until().remaining(),
                      .stop_token = given.stop_token,
                      .threads = given.threads,
                      .seed = given.seed};
  if (given.node_limit) {
    left.node_limit =
        *given.node_limit - std::min(*given.node_limit, monitor_of(outer).all_nodes());
  }
  return left;
}

/// Runs `search()` under `inner`, which gets a page of the ledger of `outer`, and returns the
/// result. A piece that was quickly solved is not worth keeping there.
template <concepts::problem Problem, concepts::weight Value, std::invocable Search>
result<Value> search_piece(const Problem& piece, monitor<Value>& inner,
                           const search_context<Value>& outer, Search search) {
  constexpr double quickly = 0.01;
  ledger<Value>* const book = bookmark_of(outer).durable() ? bookmark_of(outer).book : nullptr;
  const std::size_t pages = book == nullptr ? 0 : book->pieces.size();
  if (book != nullptr) {
    inner.write_in(
        *book,
        hasher()
            .add(piece.fingerprint(), inner.settings().cutoff.value_or(no_solution<Value>))
            .value(),
        piece.size());
  }
  const bool new_page = book != nullptr && book->pieces.size() > pages;
  inner.share_meter_of(monitor_of(outer));
  if (!inner.proven() && inner.poll()) {
    inner.while_memory_lasts(search);
  }
  result<Value> found = inner.finish();
  if (new_page && inner.proven() && found.seconds < quickly) {
    book->erase(inner.mark().piece);
  }
  if (!inner.proven() && found.status != status::feasible) {
    monitor_of(outer).stop(found.status);
  }
  return found;
}

/// Looks for solutions that are worth more than `cutoff`. Its nodes count for `outer`.
template <concepts::problem Problem, concepts::search<Problem> Search,
          concepts::weight Value = typename Problem::value_type>
result<Value> solve_separately(const Problem& piece, const Search& search, Value cutoff,
                               const search_context<Value>& outer) {
  options<Value> own = limits_left(outer);
  own.cutoff = cutoff;
  if (outer.settings().progress) {
    own.progress = [&](const progress<Value>& /*of_piece*/) { monitor_of(outer).report(); };
  }
  monitor inner(own);
  result<Value> found =
      search_piece(piece, inner, outer, [&] { search.run(piece, search_context(inner)); });
  outer.count(found.nodes);
  return found;
}

} // namespace cliquary::detail
