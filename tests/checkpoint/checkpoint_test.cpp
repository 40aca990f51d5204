#include "support/long_runs.hpp"

#include <cliquary/cliques.hpp>

#include <chrono>
#include <filesystem>
#include <string>
#include <tuple>

namespace cliquary::test {

TEST_CASE("the clique defaults resume to the optimum from any point") {
  for (std::uint64_t seed = 0; seed < 16 * effort; ++seed) {
    CAPTURE(seed);
    const double density = 0.3 + 0.08 * static_cast<double>(seed % 8);
    const auto graph = random_graph(70, density, seed, seed % 3 == 0 ? 2 : 200);
    check_resuming(test::deferred(weighted_clique(graph), methods::tuned_clique), 1 + seed % 5);
    const sparse_graph<> lists(random_graph(70, density / 3, seed, 200));
    check_resuming(test::deferred(sparse_clique(lists), methods::tuned_sparse_clique), 3);
    check_resuming(
        test::deferred(sparse_independent_set(lists), methods::tuned_sparse_independent_set), 3);
  }
}

TEST_CASE("ten stops cost few nodes, and threads and ranks may change between them") {
  const auto graph = random_graph(200, 0.78, 1, 200);
  const weighted_clique problem(graph);
  const integer_solve run = test::deferred(problem, methods::tuned_clique);
  CHECK(check_resuming(run, 10) <= 1.3);
  check_resuming(run, 6, true);
}

TEST_CASE("a checkpoint that was written at any moment leads to the optimum") {
  const auto graph = random_graph(130, 0.8, 2, 200);
  const scratch_file file;
  std::vector<std::string> states;
  const auto keep = [&](const auto& /*state*/) { states.push_back(file.bytes()); };
  const auto whole = max_weight_clique(
      graph,
      {.progress = keep, .checkpoint = file.path, .checkpoint_every = std::chrono::seconds(0)});
  REQUIRE(states.size() > 2);
  for (const std::string& state : states) {
    REQUIRE(detail::write_atomically(file.path, state).empty());
    check_optimal(graph, max_weight_clique(graph, {.checkpoint = file.path}), whole.value);
  }
}

TEST_CASE("a checkpoint that is damaged or of another problem is refused and left as it is") {
  auto graph = random_graph(60, 0.8, 3, 200);
  const scratch_file file;
  REQUIRE(max_weight_clique(graph, {.node_limit = 3, .checkpoint = file.path}).status ==
          status::node_limit);
  const std::string good = file.bytes();
  const auto refused = [&](const std::string& bytes, const char* cause, const auto& action) {
    REQUIRE(detail::write_atomically(file.path, bytes).empty());
    CHECK_THROWS_WITH_AS(std::ignore = action(), doctest::Contains(cause), input_error);
    CHECK(file.bytes() == bytes);
  };
  const auto resume = [&] { return max_weight_clique(graph, {.checkpoint = file.path}); };
  for (std::size_t at = 0; at < good.size(); ++at) {
    std::string changed = good;
    changed[at] ^= 4;
    refused(changed, "damaged", resume);
    refused(good.substr(0, at), "damaged", resume);
  }
  std::string later = good.substr(0, good.size() - 8);
  later[detail::checkpoint_magic.size()] = 2;
  refused(later + detail::checksum_of(later), "format version 2", resume);
  refused(good, "another cutoff",
          [&] { return max_weight_clique(graph, {.cutoff = 5, .checkpoint = file.path}); });
  refused(good, "another instance",
          [&] { return max_weight_independent_set(graph, {.checkpoint = file.path}); });
  graph.set_weight(7, graph.weight(7) + 1);
  refused(good, "another instance", resume);
}

TEST_CASE("a checkpoint that cannot be written is an error at first, and later a note") {
  const auto graph = random_graph(60, 0.8, 3, 200);
  CHECK_THROWS_WITH_AS(std::ignore = max_weight_clique(graph, {.checkpoint = "no/such/folder/f"}),
                       doctest::Contains("cannot write the checkpoint"), input_error);

  const scratch_folder folder;
  const scratch_file moved;
  const std::string path = folder.path + "/f";
  const auto block = [&](const auto& /*state*/) {
    std::error_code already;
    std::filesystem::rename(folder.path, moved.path, already);
  };
  const auto found = max_weight_clique(graph, {.progress = block, .checkpoint = path});
  std::filesystem::rename(moved.path, folder.path);
  CHECK(found.checkpoint_failure.starts_with("cannot write"));
  REQUIRE(std::filesystem::exists(path));
  check_optimal(graph, max_weight_clique(graph, {.checkpoint = path}), found.value);

  CHECK_THROWS_WITH_AS(std::ignore = max_weight_clique(graph, {.checkpoint = folder.path}),
                       doctest::Contains("must be a regular file"), input_error);
}

} // namespace cliquary::test
