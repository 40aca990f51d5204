// The graph whose rows are boost::dynamic_bitset.
#pragma once

#include <cliquary/core/weight.hpp>
#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/boost_set.hpp>

#include <cstdint>

namespace cliquary {

template <concepts::weight Weight = std::int64_t>
using bitset_graph = basic_graph<Weight, boost_set>;

} // namespace cliquary
