// Hands model files to the program cbc. They are written to the current directory.
#include "models.hpp"

#include <cliquary/lp/model_files.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <span>
#include <string>
#include <vector>

namespace cliquary::test {
namespace {

/// The optimum that cbc reports, or minus infinity if it finds the model infeasible.
double cbc_optimum(const std::string& file, const std::string& options) {
  const std::string solution = "cbc_test.solution";
  std::filesystem::remove(solution);
  const std::string command = "\"${CLIQUARY_CBC:-cbc}\" " + file + options + " -solve -solution " +
                              solution + " >cbc_test.log 2>&1";
  REQUIRE(std::system(command.c_str()) == 0); // NOLINT(concurrency-mt-unsafe): one thread
  std::string verdict;
  std::getline(std::ifstream(solution), verdict);
  CAPTURE(verdict);
  if (verdict.find("nfeasible") != std::string::npos) {
    return -lp::infinity;
  }
  REQUIRE(verdict.starts_with("Optimal"));
  return std::stod(verdict.substr(verdict.rfind(' ')));
}

void check_file(const lp::linear_model& model, double optimum, bool mps, lp::sense direction) {
  const std::string file = mps ? "cbc_test.mps" : "cbc_test.lp";
  const bool maximize = direction == lp::sense::maximize;
  CAPTURE(file);
  CAPTURE(maximize);
  {
    std::ofstream out(file);
    (mps ? lp::write_mps : lp::write_lp)(out, model, direction);
  }
  const double found = cbc_optimum(file, mps && maximize ? " -max" : "");
  if (optimum == -lp::infinity) {
    CHECK(found == optimum);
  } else {
    CHECK(found == doctest::Approx(maximize ? optimum : -optimum));
  }
}

void check_files(const lp::linear_model& model, double optimum) {
  for (const bool mps : {false, true}) {
    check_file(model, optimum, mps, lp::sense::maximize);
    check_file(model, optimum, mps, lp::sense::minimize);
  }
}

/// Tries every value of the integer columns from `first` on.
double integer_optimum(lp::linear_model model, std::size_t first = 0) {
  if (first == model.columns.size()) {
    return enumerated_optimum(model);
  }
  const lp::column whole = model.columns[first];
  if (!whole.integer) {
    return integer_optimum(model, first + 1);
  }
  double best = -lp::infinity;
  for (auto value = static_cast<int>(whole.lower); value <= whole.upper; ++value) {
    model.columns[first].lower = model.columns[first].upper = value;
    best = std::max(best, integer_optimum(model, first + 1));
  }
  return best;
}

TEST_CASE("cbc finds the optimum of random mixed-integer models") {
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    CAPTURE(seed);
    random_source random(seed);
    auto model = random_model(random, 3, 3);
    for (lp::column& each : model.columns) {
      each.integer = random.below(2) == 0;
    }
    check_files(model, integer_optimum(model));
  }
}

TEST_CASE("cbc reads empty models and rows, and negative bounds") {
  check_files({}, 0);
  check_files({{{.objective = 2, .lower = -5, .upper = -3}}}, -6);
  check_files({{{.objective = 2}}, {{.lower = -1, .upper = 1}}}, 2);
  check_files({{{.objective = 2}}, {{.lower = 1}}}, -lp::infinity);
}

TEST_CASE("cbc reads long rows and awkward names") {
  const std::vector<std::string> names{
      "",     "x0",  "a b", "1",      "e1",  "End", "bounds",
      "free", "inf", "st",  "<=",     "obj", "r0",  "Generals",
      "RHS",  "BND", "S1",  "MARKER", "*",   "\\",  "a:b",
      "\n",   "ünï", "-",   "to",     "s",   "UP",  std::string(300, 'w')};
  lp::linear_model model{.rows = {{.upper = 7}}};
  for (std::size_t j = 0; j < 3 * names.size(); ++j) {
    model.columns.push_back(
        {.objective = static_cast<double>(j), .integer = true, .name = names[j % names.size()]});
    model.rows[0].terms.push_back({j, 2});
  }
  check_files(model, 3 * (static_cast<double>(model.columns.size()) - 2));
}

} // namespace
} // namespace cliquary::test
