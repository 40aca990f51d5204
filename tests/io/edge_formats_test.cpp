#include "support/files.hpp"
#include "support/quadratic.hpp"

#include <cliquary/io/biq_mac.hpp>
#include <cliquary/io/edge_dimacs.hpp>
#include <cliquary/io/mdplib.hpp>
#include <cliquary/io/rudy.hpp>

#include <sstream>
#include <string>

using namespace cliquary;
using test::written;

namespace {

using reader = any_edge_graph (*)(std::istream&, std::string, const read_options&);

any_edge_graph read_distances(std::istream& in, std::string name, const read_options& settings) {
  return read_mdplib(in, std::move(name), settings).distances;
}

any_edge_graph read(reader format, const std::string& text, const read_options& settings = {}) {
  std::istringstream in(text);
  return format(in, "f", settings);
}

/// The graph in DIMACS after its warnings, or else the refusal.
std::string outcome(reader format, const std::string& text, read_options settings = {}) {
  std::string warnings;
  settings.warn = [&](const std::string& warning) { warnings += warning + '\n'; };
  try {
    const any_edge_graph graph = read(format, text, settings);
    return warnings + written(graph);
  } catch (const error& refused) {
    return refused.what();
  }
}

struct row {
  reader format;
  std::string text;
  std::string expected;
};

} // namespace

TEST_CASE_TEMPLATE("what is written with edge weights reads back", Weight, std::int64_t, double) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    auto graph = test::random_quadratic<Weight>(test::kind::qubo, seed).graph;
    std::ostringstream out;
    write_biq_mac(out, graph);
    CHECK(outcome(read_biq_mac, out.str()) == written(graph));
    CHECK(outcome(read_edge_dimacs, written(graph)) == written(graph));

    for (vertex v = 0; v < graph.size(); ++v) {
      graph.set_weight(v, 0);
    }
    write_rudy(out = {}, graph);
    CHECK(outcome(read_rudy, out.str()) == written(graph));

    write_mdplib(out = {}, graph, 4);
    for (vertex v = 0; v < graph.size(); ++v) {
      for (vertex u = 0; u < v; ++u) {
        graph.add_edge(u, v, graph.edge(u, v).value_or(0));
      }
    }
    CHECK(outcome(read_distances, out.str()) == written(graph));
  }
}

TEST_CASE("untidy edge files are read") {
  const std::string triangle = "p edge 3 3\ne 1 2 4\ne 1 3 0\ne 2 3 -1.5\n";
  const std::string pairs = "0 1 4\n0 2 0\n1 2 -1.5\n";
  const std::vector<row> rows{
      {read_rudy, "\xEF\xBB\xBF# a\r\n 3 3 \r\n\r\n3 2 -1.5\r\n% b\r\n1\t3 0\r\n2 1 4.00",
       triangle},
      {read_rudy, "2 1\n1 2 4\n2 1 4.0\n", "p edge 2 1\ne 1 2 4\n"},
      {read_rudy, "2 3\n1 1 7\n1 2 4\n2 2 7\n",
       "f: line 2: loops are ignored\np edge 2 1\ne 1 2 4\n"},
      {read_rudy, "2 0\n1 2 4\n",
       "f: line 1: the header says 0 edges, but the file has 1\np edge 2 1\ne 1 2 4\n"},
      {read_biq_mac, "2 3\n2 2 -7\n1 2 4\n2 1 4\n", "p edge 2 1\nn 2 -7\ne 1 2 4\n"},
      {read_edge_dimacs, "c a\np edges 3 2\ne 3 1\nn 2 0.5\ne 1 2 -3\n",
       "p edge 3 2\nn 2 0.5\ne 1 2 -3\ne 1 3 1\n"},
      {read_distances, "3 5\n" + pairs, triangle},
      {read_distances, "3\n" + pairs + "0.5 1.5\n1 2\n3 4\n", triangle},
      {read_distances, "3\n" + pairs + "0.5 1 2\n1 2 3\n3 4 5\n", triangle},
      {read_distances, "3\n0 1 4\n1 0 4\n0 2 0\n2 0 0\n1 2 -1.5\n2 1 -1.5\n", triangle},
  };
  for (const row& each : rows) {
    CAPTURE(each.text);
    CHECK(outcome(each.format, each.text) == each.expected);
  }
}

TEST_CASE("a malformed edge file is refused with its line and the cause") {
  const std::vector<row> rows{
      {read_rudy, "", "line 1: the file has no line 'VERTICES EDGES'"},
      {read_rudy, "p edge 2 1\n", "line 1: expected the line 'VERTICES EDGES'"},
      {read_rudy, "2\n", "line 1: the number of edges is missing"},
      {read_rudy, "1 2 4\n", "line 1: unexpected '4'"},
      {read_rudy, "4000000000000 0\n", "line 1: 4000000000000 vertices are past the limit"},
      {read_rudy, "2 1\n0 1 4\n", "line 2: vertex 0: rudy counts vertices from 1"},
      {read_rudy, "2 1\n1 3 4\n", "line 2: vertex 3 of 2 is out of range"},
      {read_rudy, "3 2\n1 3 4\n1 2\n", "line 3: the weight is missing"},
      {read_rudy, "2 1\n1 2 nan\n", "line 2: the weight 'nan' is not a finite number"},
      {read_rudy, "2 1\n1 2 1,500\n", "line 2: '1,500' may be a thousand times what it seems"},
      {read_rudy, "2 1\n1 2 4 5\n", "line 2: unexpected '5'"},
      {read_rudy, "3 3\n1 2 4\n", "line 2: the header says 3 edges, but the file has 1: it may"},
      {read_rudy, "3 3\n1 2 4\n2 3 1\n2 1 5\n",
       "line 4: two weights: edge 1-2 is 4 on line 2 and 5 on line 4"},
      {read_rudy, "2 1\n1 2 -9223372036854775808\n", "line 2: the weights could overflow"},
      {read_rudy, "2 1\n1 2 1e308\n", "line 2: the weights could overflow"},
      {read_biq_mac, "2 2\n1 2 4\n2 1 5\n", "line 3: two values in a symmetric matrix: entry 1-2"},
      {read_biq_mac, "2 2\n1 1 4\n1 1 5\n", "line 3: two values in a symmetric matrix: entry 1-1"},
      {read_biq_mac, "2 3\n1 1 4\n", "line 2: the header says 3 entries, but the file has 1"},
      {read_edge_dimacs, "e 1 2 4\n", "line 1: the line 'p edge VERTICES EDGES' must come first"},
      {read_edge_dimacs, "p edge 2 2\ne 1 2\ne 2 1 5\n", "line 3: two weights: edge 1-2 is 1 on"},
      {read_edge_dimacs, "p edge 2 0\nn 1 2\nn 1 3\n", "line 3: vertex 1 has another weight"},
      {read_edge_dimacs, "p edge 2 0\nn 2 2000000000000000000\n", "line 2: the weights could"},
      {read_distances, "200000001 2\n", "line 1: 200000001 vertices are past the limit"},
      {read_distances, "2 -1\n", "line 1: the number of items to choose '-1' is not a whole"},
      {read_distances, "2 2\n1 2 4\n", "line 2: item 2 of 2 is out of range: MDPLIB counts items"},
      {read_distances, "2\n0 1 4\n1 0 5\n",
       "line 3: asymmetric distance: pair 0-1 is 4 on line 2 and 5 on line 3"},
      {read_distances, "3 2\n0 1 4\n1 0 4\n0 2 1\n",
       "line 4: 3 items have 3 pairs, but the file has 2: it may be truncated"},
      {read_distances, "2 2\n0 1 4\n0.5 0.5\n", "line 3: the item '0.5' is not a whole number"},
      {read_distances, "2\n0 1 4\n0.5 x\n", "line 3: the coordinate 'x' is not a finite number"},
      {read_distances, "1\n0.5\n0.5\n", "line 3: more lines of coordinates than the 1 items"},
  };
  for (const row& each : rows) {
    const std::string expected = "f: " + each.expected;
    CHECK(outcome(each.format, each.text).substr(0, expected.size()) == expected);
  }
}

TEST_CASE("integers stay exact unless some weight is real") {
  const any_edge_graph exact = read(read_rudy, "2 1\n1 2 9007199254740993\n");
  CHECK(std::get<0>(exact).edge(0, 1) == 9007199254740993);
  CHECK(read(read_rudy, "3 2\n1 2 1\n2 3 1.0\n").index() == 1);
  CHECK(read(read_edge_dimacs, "p edge 2 1\ne 1 2 1\nn 1 0.5\n").index() == 1);
}

TEST_CASE("the largest weight that a reader takes suits its problem") {
  constexpr std::int64_t room = unbounded<std::int64_t> / detail::quadratic_headroom;
  const auto one_edge = [](reader format, std::int64_t weight) {
    return std::get<0>(read(format, "2 1\n1 2 " + std::to_string(weight)));
  };
  CHECK_NOTHROW(weighted_cut{one_edge(read_rudy, room / 4)});
  CHECK_THROWS_AS(one_edge(read_rudy, room / 4 + 1), overflow_error);
  CHECK_NOTHROW(qubo(one_edge(read_biq_mac, -room / 2), goal::minimize));
  CHECK_THROWS_AS(one_edge(read_biq_mac, -room / 2 - 1), overflow_error);
}

TEST_CASE("options sum repeats, read a truncated file and limit its size") {
  CHECK(outcome(read_rudy, "2 3\n1 2 4\n2 1 5\n1 2 4\n", {.sum_repeats = true}) ==
        "p edge 2 1\ne 1 2 13\n");
  CHECK(outcome(read_distances, "3 2\n0 1 4\n", {.allow_truncated = true}) ==
        "f: line 1: 3 items have 3 pairs, but the file has 1\np edge 3 1\ne 1 2 4\n");
  CHECK_THROWS_AS(read(read_biq_mac, "3 0\n", {.max_vertices = 2}), input_error);
}

TEST_CASE("an MDPLIB file may give the size to choose") {
  std::istringstream with("2 5\n0 1 4\n");
  std::istringstream without("2\n0 1 4\n");
  CHECK(read_mdplib(with, "f").size == 5U);
  CHECK(!read_mdplib(without, "f").size);
}
