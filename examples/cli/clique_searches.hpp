// The clique searches that the program offers, for integer and for real weights.
#pragma once

#include "any_search.hpp"

#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/problem/weighted_clique.hpp>

namespace cliquary::cli {

template <concepts::weight Weight>
using clique_problem = weighted_clique<dense_graph<Weight>>;

template <concepts::weight Weight>
using clique_search = any_search<clique_problem<Weight>>;

template <concepts::weight Weight>
clique_search<Weight> tuned_clique();

template <concepts::weight Weight>
menu<clique_search<Weight>> clique_heuristics();

template <concepts::weight Weight>
menu<clique_search<Weight>> clique_methods();

/// By bound, and then by search. They take the vertices in the order that they come in.
template <concepts::weight Weight>
menu<menu<clique_search<Weight>>> clique_compositions();

} // namespace cliquary::cli
