// The parts that the program offers for the problems on a set family.
#pragma once

#include "any_oracle.hpp"
#include "any_search.hpp"

#include <cliquary/core/deadline.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/problem/subset_intersection.hpp>

#include <functional>

namespace cliquary::cli {

using family_search = any_search<subset_intersection>;
using family_oracle = any_oracle_for<subset_intersection>;

struct family_model {
  std::function<formulation(const subset_intersection&, const deadline&)> formulate;
  bool inverse = false; ///< It counts sets, for `iterative_bound`.
};

/// What an LP solver can do with a model. Both are null if it is not built in.
struct family_lp {
  family_oracle (*oracle)(const family_model&) = nullptr;
  double (*relax)(const subset_intersection&, const family_model&, const deadline&) = nullptr;
};

/// With an oracle it branches on fractions; without one it runs `cost_sharing`.
using family_search_maker = family_search (*)(const family_oracle*, branch_on);

menu<family_search_maker> family_searches();
menu<family_search> family_heuristics();
menu<family_model> family_models(bool exact_cuts);
menu<family_lp> family_lp_solvers();

} // namespace cliquary::cli
