// Replaces the global allocation functions, and so is a program of its own.
#include "support/long_runs.hpp"
#include "support/packing.hpp"

#include <cliquary/branch/static_order.hpp>
#include <cliquary/cliques.hpp>
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/search/dolls_then_resolution.hpp>

#include <doctest/doctest.h>

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

/// Allocations are numbered, and those from `first_failure` up to `end_of_failures` fail.
struct allocation_state {
  std::atomic<std::uint64_t> count = 0;
  std::atomic<std::uint64_t> first_failure = 0;
  std::atomic<std::uint64_t> end_of_failures = 0;
};

allocation_state& heap() {
  static allocation_state state;
  return state;
}

std::uint64_t allocations() { return heap().count; }

/// Lets about `trials` of the allocations of a solve fail in turn: that one alone, or all from it
/// on. With a checkpoint, a second solve goes on from what the first has left.
template <class Problem, class Search, class Value = typename Problem::value_type>
void check_short_of_memory(const Problem& problem, const Search& search,
                           cliquary::options<Value> settings, bool checkpoint,
                           std::uint64_t trials) {
  using cliquary::status;
  const cliquary::test::scratch_file file;
  settings.checkpoint = checkpoint ? file.path : "";
  const std::uint64_t before = allocations();
  const Value optimum = cliquary::solve(problem, search, settings).value;
  const std::uint64_t needed = allocations() - before;
  std::uint64_t cut_short_with_record = 0;
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    CAPTURE(trial);
    std::filesystem::remove(file.path);
    heap().first_failure = allocations() + trial / 2 * 2 * needed / trials;
    heap().end_of_failures = trial % 2 == 0 ? heap().first_failure + 1 : UINT64_MAX;
    const auto found = cliquary::solve(problem, search, settings);
    heap().end_of_failures = 0;
    CHECK(found.bound >= optimum);
    CHECK((found.status == status::out_of_memory ||
           (found.status == status::optimal && found.value == optimum)));
    cut_short_with_record += found.status == status::out_of_memory && found.value > 0 ? 1 : 0;
    if (checkpoint) {
      const auto resumed = cliquary::solve(problem, search, settings);
      CHECK(resumed.status == status::optimal);
      CHECK(resumed.value == optimum);
    }
  }
  CHECK(cut_short_with_record > trials / 4);
}

} // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  if (const std::uint64_t own = heap().count++;
      own >= heap().first_failure && own < heap().end_of_failures) {
    throw std::bad_alloc();
  }
  if (void* const memory = std::malloc(size == 0 ? 1 : size)) {
    return memory;
  }
  throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

TEST_CASE("the tuned path allocates nothing in a node") {
  using namespace cliquary;
  const auto graph = random_graph(600, 0.7, 1, 200);
  const auto allocations_for = [&](std::uint64_t nodes) {
    const std::uint64_t before = allocations();
    const auto found = max_weight_clique(graph, {.node_limit = nodes});
    REQUIRE(found.nodes == nodes);
    return allocations() - before;
  };
  const std::uint64_t short_run = allocations_for(100'000);
  // What may remain is the first visit to a depth, and a new record.
  CHECK(allocations_for(200'000) - short_run < 20);
}

TEST_CASE("wherever memory runs out, a solve ends with its record and a true bound") {
  using namespace cliquary;
  const auto problem = test::random_packing(16, 4);
  const branch_and_bound tree{test::all_that_fit{}, static_order{}};
  check_short_of_memory(problem, tree, {}, false, 300);
  check_short_of_memory(problem, tree, {}, true, 200);
  check_short_of_memory(test::random_packing(22, 4), tree, {.threads = 3}, true, 60);
  check_short_of_memory(problem, dolls_then_resolution{test::all_that_fit{}, static_order{}}, {},
                        false, 200);

  const auto graph = random_graph(100, 0.7, 1, 200);
  check_short_of_memory(weighted_clique(graph), methods::tuned_clique, {}, true, 100);
  const auto sparse = random_graph(150, 0.97, 1, 200);
  check_short_of_memory(weighted_clique(sparse), methods::tuned_clique, {}, true, 100);
}
