// Replaces the global allocation functions, and so is a program of its own.
#include <cliquary/graph/random_graph.hpp>
#include <cliquary/solve/max_weight_clique.hpp>

#include <doctest/doctest.h>

#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

std::uint64_t& allocations() {
  static std::uint64_t count = 0;
  return count;
}

} // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations();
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
