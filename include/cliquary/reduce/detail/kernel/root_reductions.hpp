// The order in which the rules are applied to a whole graph.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/reduce/detail/kernel/graph_parts.hpp>
#include <cliquary/reduce/detail/kernel/independent_kernel.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace cliquary::detail {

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
  component_finder parts(kernel.until());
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

/// Calls `stalled()` between its steps whenever the last has removed few vertices, or the next may
/// be long. The relaxation settles a bipartite graph, and so comes before the structions that would
/// leave it bipartite no more.
template <concepts::weight Weight, std::invocable Stalled>
void reduce_root(independent_kernel<Weight>& kernel, Stalled stalled) {
  constexpr std::size_t few = 16;              // one vertex in so many
  constexpr std::size_t work_per_element = 16; // of the first step
  const editable_graph<Weight>& graph = kernel.graph();
  std::size_t before = graph.living();
  const auto note_progress = [&] {
    if (few * (std::exchange(before, graph.living()) - graph.living()) < graph.living()) {
      stalled();
    }
  };
  const auto reduce_locally = [&](daring how) {
    while (!kernel.reduce(
        how, std::max(kernel.work(), work_per_element * (graph.size() + graph.edges())))) {
      note_progress();
    }
  };
  if (!kernel.has_many_triangles()) {
    reduce_locally(daring::bipartite);
    stalled();
    relax_fully(kernel, daring::bipartite);
    kernel.wake_all();
  }
  reduce_locally(daring::careful);
  note_progress();
  reduce_boldly(kernel);
  stalled();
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
