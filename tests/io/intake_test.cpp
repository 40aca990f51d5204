#include "support/files.hpp"

#include <cliquary/io/points.hpp>
#include <cliquary/problem/quadratic_problems.hpp>

#include <doctest/doctest.h>

#include <sstream>
#include <string>
#include <vector>

namespace cliquary::test {

namespace {

using namespace std::string_literals;

/// A triangle with a tail.
constexpr const char* kite = "p edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n";

std::string replaced(std::string text, const std::string& old, const std::string& by) {
  for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + by.size())) {
    text.replace(at, old.size(), by);
  }
  return text;
}

/// The ways in which any text file is saved.
std::vector<std::string> savings_of(const std::string& text) {
  return {text,
          "\xEF\xBB\xBF" + text,
          "\xFF\xFE" + widened(text, 2, false),
          "\xFE\xFF" + widened(text, 2, true),
          replaced(text, "\n", "\r\n"),
          replaced(text, "\n", "\r"),
          replaced(text, "\n", "  \n"),
          text.substr(0, text.size() - 1),
          text + "\n\n"};
}

std::string names_of(const labels& names, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) {
    all += (i == 0 ? "" : "|") + names[i];
  }
  return all;
}

} // namespace

TEST_CASE("each format of a graph is told from its content, however it was saved") {
  const std::vector<std::pair<std::string, std::string>> files{
      {kite, "1|2|3|4"},
      {"My graph\n"s + kite, "1|2|3|4"},
      {"% METIS\n4 4\n2 3\n1 3\n1 2 4\n3\n", "1|2|3|4"},
      {"%%MatrixMarket matrix coordinate pattern symmetric\n% c\n4 4 4\n2 1\n3 1\n3 2\n4 3\n",
       "1|2|3|4"},
      {"%%matrixmarket MATRIX array integer symmetric\n4 4\n0\n1\n1\n0\n0\n1\n0\n0\n1\n0\n",
       "1|2|3|4"},
      {"4 4\n1 2 1\n1 3 1\n2 3 1\n3 4 1\n", "1|2|3|4"},
      {"# ids\n0 1\n0 2\n1 2\n2 3\n", "0|1|2|3"},
      {"90000000000\t7\n7\t5\n5\t0\n0\t7\n", "0|5|7|90000000000"},
      {"Source,Target\na,b\na,\"c, d\"\n\nb , \"c, d\"\n,\n\"c, d\",007\n", "a|b|c, d|007"},
      {"\"from\",\"to\"\n\"a\",\"b\"\n\"a\",\"c;\"\n\"b\",\"c;\"\n\"c;\",\"d\"\n", "a|b|c;|d"},
      {"Friends\nFROM;TO\na;b\na;c\nb;c\nc;d\n", "a|b|c|d"},
      {"New York\tRome\nNew York\tOslo\nRome\tOslo\nOslo\tBern\n", "New York|Rome|Oslo|Bern"},
      {",source,target\n0,a,b\n1,a,c\n2,b,c\n3,c,d\n", "a|b|c|d"},
      {"0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", "1|2|3|4"},
      {",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n", "a|b|c|d"}};
  for (const auto& file : files) {
    for (const std::string& text : savings_of(file.first)) {
      CAPTURE(text);
      const labeled_graph read = graph_from(text);
      CHECK(written(read) == kite);
      CHECK(names_of(read.names, 4) == file.second);
    }
  }
}

TEST_CASE("binary DIMACS has the lower triangle, high bit first") {
  const std::string file = "11\np edge 4 4\n\x00\x80\xC0\x20"s;
  CHECK(written(graph_from(file)) == kite);
  CHECK(refusal([&] { graph_from(file.substr(0, file.size() - 1)); }).find("truncated") !=
        std::string::npos);
}

TEST_CASE("METIS has weights, and an empty line is a vertex") {
  CHECK(written(graph_from("4 1\n\n4\n\n2\n")) == "p edge 4 1\ne 2 4\n");
  CHECK(written(graph_from("3 1 10\n5 2\n1 1\n7\n")) == "p edge 3 1\nn 1 5\nn 3 7\ne 1 2\n");
  CHECK(written(weights_from("3 2 1\n2 9\n1 9 3 -4\n2 -4\n", content::cut).graph) ==
        "p edge 3 2\ne 1 2 9\ne 2 3 -4\n");
}

TEST_CASE("a file that can be read in two ways is refused with the option that settles it") {
  const std::string counted = "3 2\n1 2\n2 3\n";
  CHECK_THROWS_WITH_AS(graph_from(counted), doctest::Contains("two ways"), input_error);
  CHECK_THROWS_WITH_AS(graph_from(counted), doctest::Contains("option format"), input_error);
  CHECK(written(graph_from(counted, {.format = file_format::rudy})) ==
        "p edge 3 2\ne 1 2\ne 2 3\n");
  CHECK(written(graph_from("4 2\n1 2\n2 3\n", {.format = file_format::edges})) ==
        "p edge 4 3\ne 1 2\ne 2 3\ne 2 4\n");
  CHECK(graph_from("from,to\na,b\n", {.header = false}).names[0] == "from");
  CHECK(graph_from("x,y\na,b\n", {.header = true}).names[0] == "a");
}

TEST_CASE("labels are the same in each encoding") {
  for (const std::string& text :
       {"Zo\xC3\xAB,\xE2\x82\xAC\n"s, "Zo\xEB,\x80\n"s, "\xFF\xFEZ\0o\0\xEB\0,\0\xAC\x20\n\0"s}) {
    CHECK(names_of(graph_from(text).names, 2) == "Zo\xC3\xAB|\xE2\x82\xAC");
  }
}

TEST_CASE("a matrix of distances may be whole or a triangle, with labels and decimal commas") {
  for (const std::string file :
       {"0,1.5,2\n1.5,0,3\n2,3,0\n", "0 1.5 2\n0 0 3\n0 0 0\n", "0\n1.5,0\n2,3,0\n",
        "0,1.5,2\n0,3\n0\n", "a,b,c\n0,1.5,2\n1.5,0,3\n2,3,0\n",
        "Distances\n;a;b;c\na;0;1,5;2\n\nb;1,5;0;3\nc;2;3;0\n", ",1.5,2\n1.5,,3\n2,3,\n",
        "-,1.5,2\n1.5,-,3\n2,3,-\n", ",0,1,2\n0,0,1.5,2\n1,1.5,0,3\n2,2,3,0\n",
        ",a,b,c\na,,1.5,2\nb,,,3\nc,,,\n", ",c,a,b\na,2,0,1.5\nb,3,1.5,0\nc,0,2,3\n",
        "from,to,distance\na,b,1.5\na,c,2\nb,c,3\n", "3 2\n0 1 1.5\n0 2 2\n1 2 3\n"}) {
    for (const std::string& text : savings_of(file)) {
      CAPTURE(text);
      CHECK(written(weights_from(text, content::distances).graph) ==
            "p edge 3 3\ne 1 2 1.5\ne 1 3 2\ne 2 3 3\n");
    }
  }
  CHECK_THROWS_WITH_AS(weights_from("0,1,2\n1,0,3\n2,4,0\n", content::distances),
                       doctest::Contains("cells (2,3) and (3,2) differ"), input_error);
  CHECK_THROWS_WITH_AS(weights_from("0,1,2,3,4\n1,0,3,4,5\n", content::distances),
                       doctest::Contains("not square"), input_error);
}

TEST_CASE("a bad cell does not turn a matrix into something else") {
  for (const char* text :
       {",a,b,c\na,NaN,1.5,2\nb,1.5,0,3\nc,2,3,0\n", "n/a,-2\n-2,1\n", "1,(2)\n(2),1\n",
        "0,1,2\n1,0,#REF!\n2,3,0\n", "a,b,c,\n0,1.5,2,a\n1.5,0,3,b\n2,3,0,c\n"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(weights_from(text, content::qubo), input_error);
  }
}

TEST_CASE("labels that are nearly the same stay apart, with a warning") {
  std::string warning;
  const auto read =
      graph_from("Ann,Bo\nANN,Bo\n", {.warn = [&](const auto& text) { warning = text; }});
  CHECK(written(read) == "p edge 3 2\ne 1 2\ne 2 3\n");
  CHECK(warning == "f: line 2: 'ANN' and 'Ann' are read as two labels");
}

TEST_CASE("each format of a QUBO gives the coefficients of its terms") {
  for (const std::string file :
       {"-3,4\n0,1\n", "-3,2\n2,1\n", "-3,1\n3,1\n", "2 3\n1 1 -3\n1 2 2\n2 2 1\n",
        "c qbsolv\np qubo 0 2 2 1\n0 0 -3\n1 1 1\nc couplers\n0 1 4\n",
        "%%MatrixMarket matrix coordinate integer symmetric\n2 2 3\n1 1 -3\n2 1 2\n2 2 1\n",
        "%%MatrixMarket matrix coordinate integer general\n2 2 3\n1 1 -3\n2 1 4\n2 2 1\n"}) {
    for (const std::string& text : savings_of(file)) {
      CAPTURE(text);
      CHECK(written(weights_from(text, content::qubo).graph) ==
            "p edge 2 1\nn 1 -3\nn 2 1\ne 1 2 4\n");
    }
  }
}

TEST_CASE("points may have a header, labels and a column of classes") {
  const auto points_from = [](const std::string& text) {
    std::istringstream in(text);
    return read_points(in, "f");
  };
  const std::vector<std::pair<std::string, std::string>> files{
      {"0 1.5\n2 -3\n", "1|2"},
      {"x,y\n0,1.5\n2,-3\n", "1|2"},
      {"Sites\nName;X;Y\np;0;1,5\nq;2;-3\n", "p|q"},
      {"id,x,y\n17,0,1.5\n4,2,-3\n", "17|4"},
      {"0,1.5,iris\n2,-3,iris\n", "1|2"}};
  for (const auto& file : files) {
    for (const std::string& text : savings_of(file.first)) {
      CAPTURE(text);
      const labeled_points read = points_from(text);
      CHECK(read.points == std::vector<std::vector<double>>{{0, 1.5}, {2, -3}});
      CHECK(names_of(read.names, 2) == file.second);
    }
  }
  CHECK_THROWS_WITH_AS(points_from("1 2\n3 4\n5\n"), doctest::Contains("line 3"), input_error);
  CHECK_THROWS_WITH_AS(points_from("1 2\n3 4\n5 nan\n"), doctest::Contains("line 3"), input_error);
}

TEST_CASE("a large sparse file becomes lists, and not a matrix") {
  const labeled_graph read = graph_from("p edge 3000000 1\ne 1 3000000\n");
  CHECK(std::get<sparse_graph<>>(read.graph).adjacent(0, 2'999'999));
}

} // namespace cliquary::test
