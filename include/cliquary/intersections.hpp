// Subset intersection and edge biclique: set families, their problems, parts, linear models and
// one-call functions.
#pragma once

#include <cliquary/bound/cost_sharing.hpp>
#include <cliquary/bound/iterative_bound.hpp>
#include <cliquary/bound/lp_bound.hpp>
#include <cliquary/branch/maximal_only.hpp>
#include <cliquary/branch/most_fractional_on.hpp>
#include <cliquary/compiled/intersections.hpp>
#include <cliquary/graph/incidence.hpp>
#include <cliquary/graph/random_family.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/heuristic/greedy_biclique.hpp>
#include <cliquary/heuristic/greedy_intersection.hpp>
#include <cliquary/heuristic/intersection_tabu.hpp>
#include <cliquary/heuristic/reactive_grasp.hpp>
#include <cliquary/model/clique_model.hpp>
#include <cliquary/model/formulation.hpp>
#include <cliquary/model/intersection_models.hpp>
#include <cliquary/problem/edge_biclique.hpp>
#include <cliquary/problem/subset_intersection.hpp>
#include <cliquary/reduce/by_size.hpp>
#include <cliquary/reduce/reduced.hpp>
#include <cliquary/searches.hpp>
#include <cliquary/solve/exact_cliques.hpp>
#include <cliquary/solve/first_sets.hpp>
#include <cliquary/solve/intersection.hpp>
#include <cliquary/solve/intersection_methods.hpp>
