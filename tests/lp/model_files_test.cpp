#include <cliquary/core/error.hpp>
#include <cliquary/lp/model_files.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <locale>
#include <sstream>
#include <string>
#include <vector>

namespace cliquary::test {
namespace {

lp::linear_model example() {
  return {{{.objective = 0.1 + 0.2, .integer = true, .name = "pick"},
           {.objective = -1234.5, .lower = -1e-300, .upper = 1e22}},
          {{{{0, 1}, {1, -2}}, -1, 3}, {{{1, 1}}}, {{}, 0, 0}}};
}

struct decimal_comma : std::numpunct<char> {
  [[nodiscard]] char do_decimal_point() const override { return ','; }
  [[nodiscard]] std::string do_grouping() const override { return "\1"; }
};

TEST_CASE("an LP file has exact numbers, whatever the stream's settings") {
  std::ostringstream out;
  out.imbue(std::locale(out.getloc(), new decimal_comma));
  out.width(30);
  lp::write_lp(out, example());
  CHECK(out.str() == R"(Maximize
 obj: + 0.30000000000000004 pick - 1234.5 x1
Subject To
 r0_lower: + 1 pick - 2 x1 >= -1
 r0_upper: + 1 pick - 2 x1 <= 3
 r2: + 0 pick = 0
Bounds
 0 <= pick <= 1
 -1e-300 <= x1 <= 1e+22
Generals
 pick
End
)");
}

TEST_CASE("a model file names a column once in each row") {
  lp::linear_model repeating = example();
  repeating.rows[0].terms = {{0, 3}, {1, -2}, {0, -2}};
  for (const auto write : {lp::write_lp, lp::write_mps}) {
    std::ostringstream merged;
    std::ostringstream plain;
    write(merged, repeating, lp::sense::maximize);
    write(plain, example(), lp::sense::maximize);
    CHECK(merged.str() == plain.str());
  }
}

TEST_CASE("an MPS file to minimize has the negated objective and no OBJSENSE") {
  std::ostringstream out;
  lp::write_mps(out, example(), lp::sense::minimize);
  CHECK(out.str() == R"(NAME cliquary FREE
ROWS
 N obj
 G r0_lower
 L r0_upper
 E r2
COLUMNS
 MARKER 'MARKER' 'INTORG'
 pick obj -0.30000000000000004
 pick r0_lower 1
 pick r0_upper 1
 MARKER 'MARKER' 'INTEND'
 x1 obj 1234.5
 x1 r0_lower -2
 x1 r0_upper -2
RHS
 RHS r0_lower -1
 RHS r0_upper 3
BOUNDS
 LO BND pick 0
 UP BND pick 1
 LO BND x1 -1e-300
 UP BND x1 1e+22
ENDATA
)");
}

TEST_CASE("long rows are wrapped") {
  lp::linear_model model{std::vector<lp::column>(500), {{.upper = 1}}};
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    model.columns[j].integer = true;
    model.rows[0].terms.push_back({j, 1.0 / 3});
  }
  std::stringstream file;
  lp::write_lp(file, model);
  for (std::string line; std::getline(file, line);) {
    CHECK(line.size() <= 100);
  }
}

TEST_CASE("names become safe and distinct, and safe ones are kept") {
  std::vector<lp::column> columns;
  for (const char* name : {"", "x0", "a b", "a_b", "7", "End", "e1", "edge", "edge", "Inf"}) {
    columns.push_back({.name = name});
  }
  const std::vector<std::string> expected{"x0_0", "x0",  "a_b_2", "a_b",    "_7",
                                          "_End", "_e1", "edge",  "edge_8", "_Inf"};
  CHECK(lp::detail::file_names(columns) == expected);
}

TEST_CASE("a malformed model is refused before anything is written") {
  std::ostringstream out;
  CHECK_THROWS_AS(lp::write_lp(out, {{{.upper = lp::infinity}}}), argument_error);
  CHECK_THROWS_AS(lp::write_mps(out, {.rows = {{.terms = {{0, 1}}}}}), argument_error);
  CHECK(out.str().empty());
}

} // namespace
} // namespace cliquary::test
