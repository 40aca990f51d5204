// The clique searches that the program offers, for integer and for real weights.
#pragma once

#include "any_search.hpp"
#include "arguments.hpp"
#include "report.hpp"

#include <cliquary/cliques.hpp>

#include <functional>
#include <span>
#include <string>

namespace cliquary::cli {

template <concepts::weight Weight>
using clique_problem = weighted_clique<dense_graph<Weight>>;

template <concepts::weight Weight>
using clique_search = any_search<clique_problem<Weight>>;

template <concepts::weight Weight>
menu<plain_search<clique_problem<Weight>>> clique_heuristics();

template <concepts::weight Weight>
menu<plain_search<clique_problem<Weight>>> clique_methods();

/// What --search and --bound say, in a good order, with the tabu search beside it.
template <concepts::weight Weight>
clique_search<Weight> composed_clique_search(const std::string& search, const std::string& bound);

template <concepts::weight Weight>
using list_search = any_search<sparse_independent_set<Weight>>;

/// What the options say, if that is a search on the lists of the conflicts. If not, `run` is unset.
template <concepts::weight Weight>
list_search<Weight> search_on_lists(const solve_arguments& given);

template <concepts::weight Weight>
using clique_receiver = std::function<bool(std::span<const vertex>, Weight)>;

/// The listings of one type of graph.
template <concepts::matrix_or_lists Graph>
struct listings {
  using weight = typename Graph::weight_type;
  using method = listing_result (*)(const Graph&, const listing_options<weight>&,
                                    const clique_receiver<weight>&);

  static menu<method> methods();

  /// If `best` is optimal, lists the cliques or the independent sets that weigh as much, and adds
  /// that work to it.
  static void list_ties(const Graph& graph, bool independent, result<weight>& best,
                        solution_list& list, const solve_arguments& given);
};

} // namespace cliquary::cli
