// The defaults take long to compile, so each type of weight has a source of its own.
#pragma once

#include "clique_searches.hpp"

#include <cliquary/solve/clique_methods.hpp>

namespace cliquary::cli {

template <concepts::weight Weight>
clique_defaults<Weight> tuned_cliques() {
  return {erased<clique_problem<Weight>>(methods::tuned_clique),
          erased<sparse_clique<Weight>>(methods::tuned_sparse_clique),
          erased<sparse_independent_set<Weight>>(methods::tuned_sparse_independent_set)};
}

} // namespace cliquary::cli
