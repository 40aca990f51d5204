#include "fuzz/read_anything.hpp"
#include "support/graphs.hpp"

#include <cliquary/checkpoint/detail/whole_file.hpp>

#include <array>
#include <filesystem>
#include <sstream>
#include <string>

namespace cliquary::test {

namespace {

void mutate(std::string& bytes, random_source& random) {
  constexpr std::array pieces{"\n",
                              "\r",
                              ",",
                              ";",
                              "\t",
                              " ",
                              "\"",
                              "-",
                              ".",
                              "0",
                              "#",
                              "e",
                              "1e999",
                              "\xC2",
                              "\xFF\xFE",
                              "499",
                              "99999999999999999999"};
  const std::size_t at = random.below(bytes.size() + 1);
  switch (random.below(5)) {
  case 0: bytes.insert(at, pieces.at(random.below(pieces.size()))); break;
  case 1: bytes.erase(at, 1 + random.below(4)); break;
  case 2: bytes.insert(at, 1, static_cast<char>(random.below(256))); break;
  case 3: bytes.insert(at, bytes.substr(random.below(bytes.size() + 1), 12)); break;
  default: bytes.resize(std::max(at, bytes.size() / 2));
  }
}

/// As METIS, Matrix Market and a matrix in CSV, in the way that other programs write them.
std::array<std::string, 3> files_of(const dense_graph<>& graph) {
  std::ostringstream metis;
  std::ostringstream market;
  std::ostringstream table;
  metis << graph.size() << ' ' << graph.edge_count() << '\n';
  market << "%%MatrixMarket matrix coordinate pattern general\n"
         << graph.size() << ' ' << graph.size() << ' ' << 2 * graph.edge_count() << '\n';
  for (vertex u = 0; u < graph.size(); ++u) {
    for (vertex v = 0; v < graph.size(); ++v) {
      table << (v == 0 ? "" : ",") << graph.adjacent(u, v);
      if (graph.adjacent(u, v)) {
        metis << v + 1 << ' ';
        market << u + 1 << ' ' << v + 1 << '\n';
      }
    }
    metis << '\n';
    table << '\n';
  }
  return {metis.str(), market.str(), table.str()};
}

} // namespace

TEST_CASE("a damaged file is read or refused, and nothing else") {
  const auto seeds = std::filesystem::path(CLIQUARY_TESTS) / "fuzz" / "seeds";
  for (const auto& entry : std::filesystem::directory_iterator(seeds)) {
    const std::string parser = entry.path().filename().string();
    CAPTURE(parser);
    const std::string clean = detail::read_if_there(entry.path().string()).value();
    REQUIRE(read_anything(parser, clean));
    int refused = 0;
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
      CAPTURE(seed);
      random_source random(seed);
      std::string bytes = clean;
      for (std::uint64_t change = 0; change <= seed % 4; ++change) {
        mutate(bytes, random);
      }
      CHECK_NOTHROW(refused += read_anything(parser, bytes) ? 0 : 1);
      CHECK_NOTHROW(read_anything(seed % 2 == 0 ? "auto" : "family", bytes));
    }
    CHECK((refused > 0 || parser == "sets")); // Nearly any text is a list of sets.
  }
}

TEST_CASE("a random graph comes back from each format, or is said to be ambiguous") {
  int ambiguous = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const auto graph =
        random_graph(2 + seed % 20, 0.1 + 0.2 * static_cast<double>(seed % 5), seed, 1);
    for (const std::string& text : files_of(graph)) {
      CAPTURE(text);
      const std::string message =
          refusal([&] { CHECK(written(graph_from(text)) == written({graph})); });
      ambiguous += message == "accepted" ? 0 : 1;
      CHECK((message == "accepted" || message.find("two ways") != std::string::npos));
    }
  }
  CHECK(ambiguous < 10);
}

} // namespace cliquary::test
