// All of the library that needs no linking. The header of one family is quicker to compile.
#pragma once

#include <cliquary/cliques.hpp>
#include <cliquary/core/stop_token.hpp>
#include <cliquary/graph/bitset_graph.hpp>
#include <cliquary/graph/boost_set.hpp>
#include <cliquary/intersections.hpp>
#include <cliquary/io.hpp>
#include <cliquary/lp/embedded.hpp>
#include <cliquary/lp/linear_model.hpp>
#include <cliquary/lp/model_files.hpp>
#include <cliquary/lp/safe_solver.hpp>
#include <cliquary/lp/solver.hpp>
#include <cliquary/quadratic.hpp>
#include <cliquary/searches.hpp>

#include <Eigen/Core>
