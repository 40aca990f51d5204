// Turns the options of a quadratic command into a model and a search.
#pragma once

#include "arguments.hpp"
#include "chosen_elimination.hpp"
#include "quadratic_parts.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/model/rules.hpp>
#include <cliquary/search/with_heuristic.hpp>

#include <optional>
#include <string>

namespace cliquary::cli {

struct rules {
  fixing_rules fixing{.signs = false};
  optimality_cuts cuts;
};

inline menu<bool*> switches_of(rules& all) {
  return {{"fixing", &all.fixing.signs},      {"dominance-fixing", &all.fixing.dominance},
          {"flips", &all.cuts.flips},         {"edge-flips", &all.cuts.edge_flips},
          {"tightened", &all.cuts.tightened}, {"logical", &all.cuts.logical},
          {"dominance", &all.cuts.dominance}, {"swaps", &all.cuts.swaps}};
}

template <concepts::weight Weight>
class quadratic_choice {
public:
  /// Throws if a name is unknown, or the options do not go together.
  quadratic_choice(const quadratic_arguments& given, const binary_quadratic<Weight>& problem)
      : given_(given), problem_(problem), model_name_(model_name()), rules_(chosen_rules()),
        lp_(pick(lp_solvers<Weight>(), "--lp", given.lp.empty() ? "embedded" : given.lp)) {
    check_built_in(lp_.oracle != nullptr, given.lp);
    if (!model_name_.empty()) {
      model_ = pick(quadratic_models<Weight>(given.keep_cuts != "global", rules_.cuts), "--model",
                    model_name_);
    } else if (given.relax || !given.model_file.empty() || !given.lp.empty() ||
               !given.keep_cuts.empty() || rules_.cuts != optimality_cuts{}) {
      throw argument_error(
          "--relax, --lp, --write-model, --keep-cuts and rules that add cuts need a --model");
    }
    if (!given.model_file.empty() && !model_.program) {
      throw argument_error(
          "the model " + model_name_ +
          " has too many rows to write; classical, glover, star and triangle can be written");
    }
  }

  [[nodiscard]] const any_model<Weight>& model() const { return model_; }
  [[nodiscard]] const lp_choice<Weight>& lp() const { return lp_; }

  /// With --relax, the heuristic that gives the value to compare the bound with.
  [[nodiscard]] quadratic_search<Weight> search() const {
    const solve_arguments& solving = given_.solving;
    quadratic_search<Weight> heuristic{
        pick(quadratic_heuristics<Weight>(), "--heuristic",
             solving.heuristic.empty() ? "tabu" : solving.heuristic)};
    check_table_memory(solving);
    if (!solving.heuristic.empty() || given_.relax) {
      return heuristic;
    }
    if (solving.search == "auto" && solving.bound == "auto" && model_name_.empty() &&
        given_.rules.empty()) {
      return tuned_quadratic<Weight>();
    }
    if (solving.search == "elimination") {
      if (solving.bound != "auto" || !model_name_.empty() || !given_.rules.empty()) {
        throw argument_error("--search elimination takes no --bound, --model or --rules");
      }
      return erased<binary_quadratic<Weight>>(warm_start{heuristic, chosen_elimination(solving)});
    }
    if (solving.bound == "packed-coloring") {
      if ((solving.search != "auto" && solving.search != "branch-and-bound") ||
          !given_.rules.empty()) {
        throw argument_error(
            "--bound packed-coloring goes only with branch and bound, and no --rules");
      }
      return erased<binary_quadratic<Weight>>(
          warm_start{heuristic, packed_coloring_search<Weight>()});
    }
    const bool fractional = !model_name_.empty() && problem_.unconstrained();
    const auto make = pick(quadratic_searches<Weight>(), "--search", solving.search);
    return erased<binary_quadratic<Weight>>(
        warm_start{heuristic, make(oracle(), rules_.fixing, fractional)});
  }

private:
  [[nodiscard]] std::string model_name() const {
    const std::string& bound = given_.solving.bound;
    if (given_.model.empty()) {
      return bound == "t-linear" ? "t-lifted" : "";
    }
    if (bound != "auto" && (bound != "t-linear" || !given_.model.starts_with("t-"))) {
      throw argument_error("--model " + given_.model +
                           " is a bound itself, and does not go with --bound " + bound);
    }
    return given_.model;
  }

  /// Unless told otherwise: those that pay, and with --relax none.
  [[nodiscard]] rules chosen_rules() const {
    constexpr std::size_t most_items_for_swaps = 200; // They take cubic time to prepare.
    rules chosen;
    if (given_.rules.empty() && !given_.relax) {
      chosen.fixing.signs = true;
      chosen.cuts.swaps = chosen.cuts.dominance =
          model_name_.starts_with("t-") && !problem_.unconstrained() && !problem_.has_conflicts() &&
          problem_.size() <= most_items_for_swaps;
    }
    for (const std::string& name : given_.rules) {
      if (name != "none") {
        *pick(switches_of(chosen), "--rules", name) = true;
      }
    }
    return chosen;
  }

  [[nodiscard]] any_oracle<Weight> oracle() const {
    if (!model_name_.empty()) {
      return lp_.oracle(model_);
    }
    const std::string usual = problem_.has_conflicts() ? "split-coloring" : "row-sum";
    return {pick(quadratic_oracles<Weight>(), "--bound",
                 given_.solving.bound == "auto" ? usual : given_.solving.bound)};
  }

  const quadratic_arguments& given_;
  const binary_quadratic<Weight>& problem_;
  std::string model_name_;
  rules rules_;
  lp_choice<Weight> lp_;
  any_model<Weight> model_;
};

} // namespace cliquary::cli
