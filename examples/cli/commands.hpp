// The commands. Each prints its result, and throws on bad usage or input.
#pragma once

#include "arguments.hpp"

namespace cliquary::cli {

void run_clique(const clique_arguments& given);
void run_independent_set(const clique_arguments& given);
void run_cliques(const clique_arguments& given);
void run_edge_clique(const quadratic_arguments& given);
void run_diverse(const quadratic_arguments& given);
void run_cut(const quadratic_arguments& given);
void run_qubo(const quadratic_arguments& given);
void run_intersect(const family_arguments& given);
void run_biclique(const family_arguments& given);
void run_generate(const generate_arguments& given);

} // namespace cliquary::cli
