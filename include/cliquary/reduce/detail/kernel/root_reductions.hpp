// The order in which the rules are applied to a whole graph.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/reduce/detail/kernel/clique_cover.hpp>
#include <cliquary/reduce/detail/kernel/independent_kernel.hpp>

#include <cstddef>
#include <cstdint>

namespace cliquary::detail {

/// The relaxation settles a bipartite graph, and most structions would leave it bipartite no more.
template <concepts::weight Weight>
void reduce_locally(independent_kernel<Weight>& kernel) {
  kernel.reduce(kernel.has_many_triangles() ? daring::careful : daring::bipartite);
}

template <concepts::weight Weight>
void relax_fully(independent_kernel<Weight>& kernel, daring how) {
  while (kernel.relax()) {
    kernel.reduce(how);
  }
}

/// Bold structions make a graph denser and wider, so a component keeps them only if they halve it,
/// or shrink it somewhat and add few edges.
template <concepts::weight Weight>
void reduce_boldly(independent_kernel<Weight>& kernel) {
  constexpr std::size_t few = 10; // one in so many
  component_finder parts;
  parts.find(kernel.graph());
  for (std::size_t i = 0; i < parts.size() && !kernel.expired_after(parts[i].size()); ++i) {
    const std::size_t before = kernel.graph().living();
    const std::size_t edges_before = kernel.graph().edges();
    std::size_t ends = 0;
    algo::for_each(parts[i], [&](std::uint32_t v) { ends += kernel.graph().degree(v); });
    const auto earlier = kernel.mark();
    algo::for_each(parts[i], [&](std::uint32_t v) { kernel.wake(v); });
    kernel.reduce(daring::bold);
    const std::size_t removed = before - kernel.graph().living();
    const bool cheaply = 2 * few * removed >= parts[i].size() &&
                         kernel.graph().edges() <= edges_before + ends / 2 / few;
    if (2 * removed < parts[i].size() && !cheaply) {
      kernel.undo_to(earlier);
    }
    kernel.forget();
  }
}

/// Goes on from `reduce_locally`. It can take far longer.
template <concepts::weight Weight>
void reduce_further(independent_kernel<Weight>& kernel) {
  if (!kernel.has_many_triangles()) {
    relax_fully(kernel, daring::bipartite);
    kernel.wake_all();
    kernel.reduce(daring::careful);
  }
  reduce_boldly(kernel);
  relax_fully(kernel, daring::careful);
}

/// Tries structions that first make the graph larger (Gellner et al. 2021), and ever larger ones
/// for as long as that pays.
template <concepts::weight Weight>
void reduce_by_growing(independent_kernel<Weight>& kernel) {
  constexpr std::size_t few = 100; // one vertex in so many
  const editable_graph<Weight>& graph = kernel.graph();
  kernel.wake_all();
  kernel.reduce(daring::bold);
  for (const std::size_t growth : {0U, 2U, 8U, 24U}) {
    const std::size_t at_start = graph.living();
    for (std::size_t before = SIZE_MAX; before - graph.living() > graph.living() / few;) {
      before = graph.living();
      for (std::uint32_t v = 0, end = graph.size(); v < end && !kernel.expired_after(1); ++v) {
        if (graph.alive(v)) {
          kernel.try_growing(v, growth);
          kernel.forget();
        }
      }
    }
    if (growth != 0 && at_start - graph.living() <= 3 * at_start / few) {
      return;
    }
  }
}

} // namespace cliquary::detail
