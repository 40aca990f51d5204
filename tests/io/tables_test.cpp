#include "support/files.hpp"

#include <cliquary/io/points.hpp>
#include <cliquary/io/set_files.hpp>

#include <doctest/doctest.h>

#include <cstdint>
#include <sstream>
#include <string>
#include <vector>

namespace cliquary::test {

namespace {

/// The role of each column, and then the counts.
std::string roles_of(const input_account& account) {
  std::string text(to_string(account.format));
  for (const input_column& column : account.columns) {
    (text += ' ') += column.role;
  }
  for (const input_count& each : account.counts) {
    text += ' ' + std::to_string(each.count);
  }
  return text;
}

/// What a command makes of a text, or its refusal.
std::string reading_of(const std::string& command, const std::string& text,
                       const read_options& settings = {}) {
  std::istringstream in(text);
  try {
    if (command == "points" || command == "sets") {
      return roles_of(command == "points" ? read_points(in, "f", settings).input
                                          : read_set_family(in, "f", settings).input);
    }
    const content meant = command == "cut"    ? content::cut
                          : command == "qubo" ? content::qubo
                                              : content::distances;
    return roles_of(command == "clique" ? read_graph(in, "f", settings).input
                                        : read_weights(in, "f", meant, settings).input);
  } catch (const input_error& refused) {
    return refused.what();
  }
}

struct table_case {
  std::string command;
  std::string text;
  std::string expected;
  read_options settings{};
};

} // namespace

TEST_CASE("each column gets a role, and each row is counted") {
  const std::vector<table_case> cases{
      {"cut", ",0,1,2\n0,5,6,3\n1,5,7,4\n2,6,7,1\n3,7,8,1\n",
       "edges skipped source target weight 4 4"},
      {"cut", "0,1,2\n10,11,3\n10,12,6\n11,12,1\n", "edges source target weight 3 3"},
      {"clique", "id,first,second\n7,a,b\n8,a,c\n9,b,c\n", "edges skipped source target 3 3"},
      {"clique", "source,target\n#a,b\n#a,c\n# done\nb,c\n", "edges source target 3 3 1"},
      {"clique", "1 2\n#2 3\n2 4 # why\n", "edges source target 3 2 1"},
      {"clique", "a|x\tb|y\nb|y\tc|z\n", "edges source target 3 2"},
      {"clique", "0,5.0\n5,2.0\n2,0.0\n", "edges source target 3 3"},
      {"clique", "[(0, 1), (1, 2), (2, 0), (2, 3)]", "edges source target 4 4"},
      {"clique", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "edges source target attributes 3 2"},
      {"clique", "6\n0 1\n1 2\n0 2\n", "edges source target 6 3"},
      {"clique", "a: b c\nb: a\nc: a\n", "adjacency-list source target 3 2 2"},
      {"clique", "3 2 10 2\n4 5 2\n6 7 1 3\n8 9 2\n", "metis 3 2 3", {.columns = {"weight=2"}}},
      {"clique", "A_\nBw\n", "graph6 3 3", {.instance = 2}},
      {"cut",
       "a b {'weight': 2}\nb c {}\n",
       "edges source target attributes weight 3 2",
       {.missing_weight = "1"}},
      {"diverse", "0 1\n1 2\n2 3\n3 0\n", "edges source target 4 4"},
      {"diverse", "0,1.0000001,2\n1,0,3\n2,3,0\n", "matrix cells 3 3"},
      {"points", "sample_id,x,y,kind\n7,1.5,2,a\n9,3,4,b\n",
       "points label coordinate coordinate skipped 2 2"},
      {"points", "name,price\na,$1.5\nb,$2\n", "points label coordinate 2 1"},
      {"points",
       "p,q,r\n1,2,3\n4,5,6\n",
       "points skipped coordinate coordinate 2 2",
       {.columns = {"2-3"}}},
      {"sets", ",a,b,c\np,1,0,1\nq,0,0,1\n", "incidence label cells cells cells 2 3 3"},
      {"sets", "userId,movieId,rating\n1,7,4.0\n1,8,2.0\n2,7,1.0\n",
       "pairs set element skipped 2 2 3"}};
  for (const table_case& each : cases) {
    CAPTURE(each.text);
    CHECK(reading_of(each.command, each.text, each.settings) == each.expected);
  }
}

TEST_CASE("a missing cell, a sign of a mistake or a second reading is refused with its cause") {
  using namespace std::string_literals;
  const std::vector<table_case> cases{
      {"points", "x,y\n1,2\n#N/A,3\n4,5\n",
       "line 3: the coordinate '#N/A' is not a finite number, in column 1 ('x')"},
      {"points", "name,x,y\na,1,NA\nb,2,3\nc,4,5\n",
       "line 2: the coordinate 'NA' is not a finite number, in column 3"},
      {"points", "0 1.5 2\n1 2.5 3\n2 0.5 1\n3 1.5 7\n", "option columns"},
      {"diverse", "x,y,z\n0.5,7,1\n4.25,3.5,1\n9,1.5,1\n5,2,1\n1,1,1\n", "--points"},
      {"diverse", "0,1,NA\n1,0,3\n2,3,0\n", "line 1: the cell is missing, in column 3"},
      {"cut", "a,b,2\nb,c,\nc,d,3\n", "line 2: the weight is missing, in column 3"},
      {"cut", "a b 2kg\nb c 3kg\n", "the weight '2kg' is not a finite number"},
      {"cut", "0,1,2\n0,2,5\n1,2,7\n2,3,1\n", "option header"},
      {"cut", "owner,partner\nann,bo\nbo,cy\nann,cy\n", "option header"},
      {"cut", "a b {'weight': 2}\nb c {}\n", "line 2: edge 'b'-'c' lacks the attribute 'weight'"},
      {"cut", "a b {'capacity': 2}\n", "option columns"},
      {"cut", "a b {'weight': 2}\na b {'weight': 2}\n", "option sum-repeats"},
      {"cut", "a,b\nb,c\n", "there is no column 'cost'", {.columns = {"weight=cost"}}},
      {"cut", "p edge 2 0\n", "no columns to choose", {.columns = {"1", "2"}}},
      {"clique", "a,2\nb,2.0\n", "'2.0' stands beside '2'"},
      {"clique", "a,b\n#a,c\nb,c\n", "option comments"},
      {"clique", "1,2\n2,NA\n3,1\n", "marks a missing value"},
      {"clique", "from,to\nann,bo\nfrom,to\nbo,cy\n", "the header comes again"},
      {"clique", "% bip unweighted\n1 1\n1 2\n", "bipartite"},
      {"clique", "3 2 10 2\n4 5 2\n6 7 1 3\n8 9 2\n", "option columns"},
      {"clique", "A_\nBw\n", "option instance"},
      {"clique", "graph [ " + std::string(100, '['), "expected a key"},
      {"clique", "graph [ a " + std::string(100, '['), "limit of 64"},
      {"clique", ":~~?Z????\n", "past the limit"},
      {"clique", std::string(300'000, 'x') + " y\n", "option max-bytes", {.max_bytes = 1000}},
      {"clique", "<graphml/>", "parse_markup"},
      {"clique", "<?xml version='1.0'?><gexf/>", "this is GEXF"},
      {"clique", "\x93NUMPY\1", "this is an npy file"},
      {"clique", "PK\3\4 xl/workbook.xml", "this is an xlsx workbook"},
      {"clique", "MATLAB 5.0 MAT-file", "this is a mat file"},
      {"clique", "PAR1\x15\4", "this is a Parquet file"},
      {"clique", "\xFD\x37zXZ\0"s, "compressed with xz"},
      {"cut", "<COOrdinate sparse matrix of dtype 'int64'\n", "scipy.io.mmwrite"},
      {"cut", "  (0, 1)\t7.0\n  (0, 2)\t3.0\n  (1, 2)\t7.0\n", "may be values and no labels"},
      {"cut", "0,0,1,2.89\n1,0,2,1.83\n2,1,2,4.17\n", "or number the rows"},
      {"points", "0,1.5,2\n1,2.5,3\n2,0.5,1\n", "or hold ids"},
      {"sets", "user,i0,i1,i2\nu0,1.0,3.0,\nu1,1.0,,3.0\nu2,,3.0,5.0\n", "one for each column"},
      {"qubo", "t\nQBL\nminimize\n2\n", "without constraints"},
      {"sets", "pupil,class,grade\nann,art,A\nann,gym,B\nbo,art,A\n", "option format"},
      {"sets", "ann tea\nann rum\nbo tea\ncy rum\n", "option format"},
      {"sets", ",a,b,c\np,1,0,1\nq,0,2,1\nr,1,1,0\n",
       "the cell '2' is neither 0 nor 1, in column 3 ('b')"}};
  for (const table_case& each : cases) {
    const std::string said = reading_of(each.command, each.text, each.settings);
    CAPTURE(said);
    CHECK_MESSAGE(said.find(each.expected) != std::string::npos, each.expected);
  }
}

TEST_CASE("repeated terms add up, and repeated entries of Matrix Market do so with a warning") {
  CHECK(written(weights_from("0 1 2\n0 1 2\n1 0 2\n1 1 -1\n1 1 -1\n", content::qubo).graph) ==
        "p edge 2 1\nn 2 -2\ne 1 2 6\n");
  const labeled_weights read =
      weights_from("%%MatrixMarket matrix coordinate integer general\n2 2 3\n1 2 1\n1 2 1\n2 1 2\n",
                   content::cut);
  CHECK(written(read.graph) == "p edge 2 1\ne 1 2 2\n");
  CHECK(read.input.warnings.size() == 1);
  CHECK(read.input.count("repeats added") == 1);
}

TEST_CASE("a structured binding of a result leaves out the account") {
  auto [graph, names, size] = weights_from("a b 2\n", content::cut);
  CHECK(written(graph) == "p edge 2 1\ne 1 2 2\n");
  CHECK((names[1] == "b" && !size));
  std::istringstream in("a b c\nb c d e\n");
  const labeled_family read = read_set_family(in, "f");
  const auto& [family, sets, elements, count] = read;
  CHECK((&family == &read.family && &sets == &read.sets && &elements == &read.elements && !count));
}

TEST_CASE("a spin model comes as one over 0 and 1, with the offset that gives its energy") {
  const labeled_weights read = weights_from("# vartype=SPIN\n0 0 1\n0 1 -3\n", content::qubo);
  CHECK(written(read.graph) == "p edge 2 1\nn 1 8\nn 2 6\ne 1 2 -12\n");
  CHECK(std::get<std::int64_t>(read.offset) == -4);
  CHECK(written(read.spins.value().biases) == "p edge 2 1\nn 1 1\ne 1 2 -3\n");
}

} // namespace cliquary::test
