// All that a problem of your own needs: the searches, `solve`, sets of items and the policies that
// suit any problem. It includes none of the library's problems.
#pragma once

#include <cliquary/branch/bound_order.hpp>
#include <cliquary/branch/most_fractional.hpp>
#include <cliquary/branch/static_order.hpp>
#include <cliquary/compiled/searches.hpp>
#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/reusable.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/search/branch_and_bound.hpp>
#include <cliquary/search/dolls_then_resolution.hpp>
#include <cliquary/search/obstacles.hpp>
#include <cliquary/search/portfolio.hpp>
#include <cliquary/search/resolution_search.hpp>
#include <cliquary/search/restart_policies.hpp>
#include <cliquary/search/russian_dolls.hpp>
#include <cliquary/search/with_heuristic.hpp>
#include <cliquary/solve/any_solve.hpp>
#include <cliquary/solve/solve.hpp>
