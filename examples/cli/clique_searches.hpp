// The clique searches that the program offers, for integer and for real weights.
#pragma once

#include "any_search.hpp"
#include "arguments.hpp"
#include "report.hpp"

#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/list/listing.hpp>
#include <cliquary/problem/sparse_problems.hpp>
#include <cliquary/problem/weighted_clique.hpp>

#include <functional>
#include <span>
#include <string>

namespace cliquary::cli {

template <concepts::weight Weight>
using clique_problem = weighted_clique<dense_graph<Weight>>;

template <concepts::weight Weight>
using clique_search = any_search<clique_problem<Weight>>;

template <concepts::weight Weight>
struct clique_defaults {
  clique_search<Weight> on_matrix;
  any_search<sparse_clique<Weight>> on_lists;
  any_search<sparse_independent_set<Weight>> independent_on_lists;
};

template <concepts::weight Weight>
clique_defaults<Weight> tuned_cliques();

template <concepts::weight Weight>
menu<clique_search<Weight>> clique_heuristics();

template <concepts::weight Weight>
menu<clique_search<Weight>> clique_methods();

/// By bound, and then by search. They take the vertices in the order that they come in.
template <concepts::weight Weight>
menu<menu<clique_search<Weight>>> clique_compositions();

/// One of those in a good order, with the tabu search beside it.
template <concepts::weight Weight>
clique_search<Weight> composed_clique_search(const std::string& search, const std::string& bound);

template <concepts::weight Weight>
using clique_receiver = std::function<bool(std::span<const vertex>, Weight)>;

template <concepts::weight Weight>
using listing_method = listing_result (*)(const sparse_graph<Weight>&,
                                          const listing_options<Weight>&,
                                          const clique_receiver<Weight>&);

template <concepts::weight Weight>
menu<listing_method<Weight>> listing_methods();

/// If `best` is optimal, lists the cliques that weigh as much, and adds that work to it.
template <concepts::weight Weight>
void list_equally_good(const sparse_graph<Weight>& graph, result<Weight>& best, solution_list& list,
                       const solve_arguments& given);

} // namespace cliquary::cli
