#include "support/files.hpp"
#include "support/graphs.hpp"

#include <cliquary/io/dimacs.hpp>
#include <cliquary/io/vertex_weights.hpp>

#include <sstream>
#include <string>
#include <string_view>

using namespace cliquary;
using test::graph_from, test::refusal, test::widened, test::written;
using namespace std::string_literals;

namespace {

constexpr const char* clean = "p edge 3 2\nn 1 5\nn 3 -2\ne 1 2\ne 2 3\n";

} // namespace

TEST_CASE("a file reads the same however it was saved") {
  for (
      const std::string& text :
      {std::string(clean), "\xEF\xBB\xBF"s + clean, "\xFF\xFE" + widened(clean, 2, false),
       "\xFE\xFF" + widened(clean, 2, true), widened(clean, 2, false), widened(clean, 2, true),
       "\xFF\xFE\0\0"s + widened(clean, 4, false),
       "p edge 3 2\r\nn 1 5\r\nn 3 -2\r\ne 1 2\r\ne 2 3\r\n\x1A"s,
       "p edge 3 2\rn 1 5\rn 3 -2\re 1 2\re 2 3"s,
       "\n\nc caf\xE9\ncomment\n# too\n  P  EDGE\t3 2 \n\nN 1 +5\nv 3 -2\nE 2\xC2\xA0"
       "1\n\t\ne 003 +2"s,
       "p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\nn 1 5\nn 1 5\nn 3 -2\nd 2 L2\nv 2 0.5 0.5\nx a 1\n"s}) {
    CAPTURE(text);
    CHECK(written(graph_from(text)) == clean);
  }
}

TEST_CASE("lines may straddle the pieces in which a file is read") {
  for (std::size_t padding = 65'490; padding < 65'540; ++padding) {
    const std::string text =
        "c" + std::string(padding, ' ') + "\r\np edge 3 2\r\nn 1 5\r\nn 3 -2\r\ne 1 2\r\ne 2 3\r\n";
    CHECK(written(graph_from(text)) == clean);
    CHECK(refusal([&] { graph_from(text + "e 1"); }) == "f: line 7: the vertex is missing");
  }
  CHECK(written(graph_from("c" + std::string(300'000, 'c') + "\n" + clean)) == clean);
}

TEST_CASE_TEMPLATE("what is written reads back", Weight, int, std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < 35; ++seed) {
    const auto graph = test::random_case<dense_graph<Weight>>(seed, 200);
    std::stringstream file;
    write_dimacs(file, graph);
    const auto back = read_dimacs<Weight>(file, "written");
    REQUIRE(back.size() == graph.size());
    for (vertex v = 0; v < graph.size(); ++v) {
      REQUIRE((back.weight(v) == graph.weight(v) && back.neighbors(v) == graph.neighbors(v)));
    }
  }
}

TEST_CASE("integers never pass through a double, and reals are not rounded") {
  CHECK(std::get<0>(graph_from("p edge 1 0\nn 1 9007199254740993").graph).weight(0) ==
        9007199254740993);
  CHECK(std::get<1>(graph_from("p edge 2 0\nn 1 7\nn 2 2.5e-1").graph).weight(1) == 0.25);
  std::istringstream real("p edge 1 0\nn 1 0.5");
  CHECK_THROWS_AS(read_dimacs(real, "real"), input_error);
  std::istringstream large("p edge 1 0\nn 1 3000000000");
  CHECK_THROWS_AS(read_dimacs<int>(large, "large"), cliquary::overflow_error);
}

TEST_CASE("a malformed file is refused with its line and the cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "line 1: the file has no line 'p edge"},
      {"e 1 2", "line 1: the line 'p edge VERTICES EDGES' must come first"},
      {"p cnf 3 1", "line 1: expected 'p edge VERTICES EDGES', but the format is 'cnf'"},
      {"p edge 3", "line 1: the number of edges is missing"},
      {"p edge -3 0", "line 1: the number of vertices '-3' is not a whole number"},
      {"p edge 4000000000000 1", "line 1: 4000000000000 vertices are past the limit of 200000000"},
      {"p edge 3 0\np edge 3 0", "line 2: a second 'p' line"},
      {"p edge 3 1\n\ne 1 4", "line 3: vertex 4 of 3 is out of range"},
      {"p edge 3 1\ne 0 1", "line 2: vertex 0: DIMACS counts vertices from 1"},
      {"p edge 3 1\ne 1 18446744073709551618",
       "line 2: the vertex '18446744073709551618' would overflow"},
      {"p edge 3 1\ne 1 2.5", "line 2: the vertex '2.5' is not a whole number"},
      {"p edge 3 1\ne 1 2 3 4", "line 2: unexpected '4'"},
      {"p edge 3 0\nn 1 nan", "line 2: the weight 'nan' is not a finite number"},
      {"p edge 3 0\nn 1 1e999", "line 2: the weight '1e999' is not a finite number"},
      {"p edge 3 0\nn 1 1,500", "line 2: '1,500' may be a thousand times what it seems"},
      {"p edge 3 0\nn 1 1,5\nn 2 0.5", "line 3: the weight '0.5' has another decimal mark"},
      {"p edge 90000000 0", "line 1: the header's 90000000 is past the limit for a file of 1"},
      {"p edge 3 0\nn 1 1 500", "line 2: unexpected '500'"},
      {"p edge 3 0\nn 1 9223372036854775808",
       "line 2: the weight '9223372036854775808' would overflow"},
      {"p edge 3 0\nn 1 5\nn 1 6", "line 3: vertex 1 has another weight on line 2"},
      {"p edge 3 0\nn 1 9223372036854775800\nn 2 9", "line 3: the weights could overflow"},
      {"p edge 3 0\nn 1 1e308\nn 2 1e308", "line 3: the weights could overflow"},
      {"p edge 3 3\ne 1 2",
       "line 2: the header says 3 edges, but the file has 1: it may be truncated"},
      {"p edge 3 0\n\x1B[2J", "line 2: a DIMACS line starts with c, p, n or e, not '\\x1b[2J'"},
      {"120\nc preamble", "line 1: this looks like binary DIMACS"},
      {"\x1F\x8B\x08", "the file is compressed with gzip"},
      {"\xFF\xFEp", "the file ends in the middle of a character"}};
  for (const auto& each : cases) {
    const std::string expected = "f: " + each.second;
    CHECK(refusal([&] {
            graph_from(each.first, {.format = file_format::dimacs});
          }).substr(0, expected.size()) == expected);
  }
  CHECK_THROWS_AS(read_dimacs("no/such/file.clq"), input_error);
  CHECK_THROWS_AS(read_dimacs("."), input_error);
}

TEST_CASE("what is odd and harmless is a warning") {
  std::vector<std::string> warnings;
  const read_options settings{.allow_truncated = true,
                              .ignore_weights = true,
                              .warn = [&](const std::string& text) { warnings.push_back(text); }};
  CHECK(written(graph_from("p edge 3 9\nn 1 7\ne 1 1\ne 2 2\ne 1 2 0.5", settings)) ==
        "p edge 3 1\ne 1 2\n");
  CHECK(warnings == std::vector<std::string>{
                        "f: line 3: loops are ignored", "f: line 5: edge weights are ignored",
                        "f: line 1: the header says 9 edges, but the file has 3"});
  CHECK(written(graph_from("p edge 2 2\ne 1 2")) == "p edge 2 1\ne 1 2\n");
}

TEST_CASE("weights from a file of their own") {
  const auto weigh = [](const std::string& text) {
    std::istringstream in(text);
    return written(read_vertex_weights({dense_graph<>(3)}, in, "w"));
  };
  CHECK(weigh("# weights\n5\n1\n2.5\n") == "p edge 3 0\nn 1 5\nn 3 2.5\n");
  CHECK(weigh("3 7\nn 1 4\n") == "p edge 3 0\nn 1 4\nn 3 7\n");
  CHECK(weigh("vertex;weight\n3;7,5\n") == "p edge 3 0\nn 3 7.5\n");
  CHECK(weigh("Weight,Id,Label\n7.5,3,x\n") == "p edge 3 0\nn 3 7.5\n");
  CHECK(
      refusal([&] { weigh("id,weight\n1,2\n3,7,5\n"); }).starts_with("w: line 3: unexpected '5'"));
  CHECK(refusal([&] { weigh("1\n2\n"); }) ==
        "w: line 2: the file has 2 weights, but the graph has 3 vertices");
  CHECK(refusal([&] { weigh("1\n2\n3\n4"); }).starts_with("w: line 4: there are too many weights"));
  CHECK(refusal([&] { weigh("0 5"); }).starts_with("w: line 1: there is no such vertex"));
  CHECK(refusal([&] { weigh("1 5\n3 4\n2"); }).starts_with("w: line 3: either every line"));
}

TEST_CASE("weights for vertices that have names") {
  std::istringstream in("name,weight\nb,4\nloner,9\n");
  const labeled_graph read = read_vertex_weights(graph_from("a,b\nb,c\n"), in, "w");
  CHECK(written(read) == "p edge 4 2\nn 2 4\nn 4 9\ne 1 2\ne 2 3\n");
  CHECK(read.names[3] == "loner");
}

TEST_CASE("a bad weight in the first row of a table is an error, and no second header") {
  for (const char* const weight : {"n/a", "about 2", ""}) {
    std::istringstream in("vertex,weight\na," + std::string(weight) + "\nb,2\nc,3\n");
    CHECK_THROWS_WITH_AS(std::ignore = read_vertex_weights(graph_from("a,b\nb,c\n"), in, "w"),
                         doctest::Contains("line 2: the weight"), input_error);
  }
}
