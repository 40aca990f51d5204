#include "commands.hpp"
#include "family_parts.hpp"
#include "input.hpp"
#include "output_files.hpp"
#include "report.hpp"
#include "solve_command.hpp"

#include <cliquary/bound/iterative_bound.hpp>
#include <cliquary/problem/edge_biclique.hpp>
#include <cliquary/solve/first_sets.hpp>
#include <cliquary/solve/intersection_methods.hpp>

#include <chrono>
#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace cliquary::cli {

namespace {

labeled_family read_family(const family_arguments& given, file_format usual) {
  check_outputs(given.solving, {}, given.model_file);
  labeled_family read = read_family_file(given.solving, usual);
  if (given.transpose) {
    read.family = read.family.transposed();
    std::swap(read.sets, read.elements);
  }
  return read;
}

/// Turns the options into a model and a search.
class family_choice {
public:
  /// Throws if a name is unknown, or the options do not go together.
  explicit family_choice(const family_arguments& given)
      : given_(given),
        lp_(pick(family_lp_solvers(), "--lp", given.lp.empty() ? "embedded" : given.lp)) {
    check_built_in(lp_.oracle != nullptr, given.lp);
    const bool cost_sharing =
        pick<bool>({{"auto", false}, {"cost-sharing", true}}, "--bound", given.solving.bound);
    if (!given.model.empty()) {
      model_ = pick(family_models(given.cuts == "exact"), "--model", given.model);
    }
    if (model_ ? cost_sharing
               : given.relax || !given.model_file.empty() || !given.lp.empty() ||
                     !given.cuts.empty()) {
      throw argument_error(
          "--relax, --lp, --write-model and --cuts need a --model, which is a bound "
          "itself and does not go with --bound");
    }
    const auto sides = pick<branch_on>(
        {{"both", branch_on::both}, {"sets", branch_on::sets}, {"elements", branch_on::elements}},
        "--branch", given.branch);
    const auto oracle = model_ ? lp_.oracle(*model_) : family_oracle{};
    inner_ = pick(family_searches(), "--search", given.solving.search)(model_ ? &oracle : nullptr,
                                                                       sides);
    first_ = pick(family_heuristics(), "--heuristic", heuristic_name());
  }

  [[nodiscard]] bool exact() const { return given_.solving.heuristic.empty() && !given_.relax; }

  /// A model is built again for each record, since that gives it more conflicts.
  [[nodiscard]] family_search search(reduction_report* report) const {
    reduction_options settings{.report = report};
    settings.restart_share = model_ ? 0 : settings.restart_share;
    return exact() ? erased<subset_intersection>(warm_start{first_, reduced{inner_, settings}})
                   : first_;
  }

  /// The model keeps the solutions that are as good as a heuristic's, and so the optimum. The
  /// inverse one asks for one element more.
  void write(const subset_intersection& problem, const labeled_family& read) const {
    const auto known =
        static_cast<std::size_t>(solve(problem, first_, {.seed = given_.solving.seed}).value);
    lp::linear_model program =
        model_->formulate(problem.asking_for(known + (model_->inverse ? 1 : 0)), {}).model;
    for (item v = 0; v < problem.size(); ++v) {
      const std::size_t sets = read.family.set_count();
      program.columns[v].name = v < sets ? "s" + read.sets[v] : "e" + read.elements[v - sets];
    }
    write_model(given_.model_file, program, goal::maximize);
  }

  [[nodiscard]] double relax(const subset_intersection& problem, std::size_t known,
                             const deadline& until) const {
    const auto bound = [&](const subset_intersection& asking) {
      return lp_.relax(asking, *model_, until);
    };
    return model_->inverse ? iterative_relaxation(problem, known, bound, until)
                           : bound(problem.asking_for(known));
  }

private:
  [[nodiscard]] std::string heuristic_name() const {
    if (!given_.solving.heuristic.empty()) {
      return given_.solving.heuristic;
    }
    return model_ ? "grasp" : "greedy";
  }

  const family_arguments& given_;
  family_lp lp_;
  std::optional<family_model> model_;
  family_search inner_;
  family_search first_;
};

void report(const result<std::int64_t>& found, const labeled_family& read,
            const solve_arguments& given, extras more) {
  const set_family& family = read.family;
  more.common = family.common_elements(found.solution);
  more.common_names = &read.elements;
  report_result(found, given, read.sets, more);
  if (given.picture.empty()) {
    return;
  }
  picture drawn;
  drawn.add_vertices(family.set_count(), read.sets, found.solution, "box");
  drawn.add_vertices(family.element_count(), read.elements, *more.common);
  for (item set = 0; set < family.set_count(); ++set) {
    for (const item element : family.elements_of(set)) {
      drawn.add_edge(set, family.set_count() + element);
    }
  }
  drawn.write(given.picture);
}

/// A limit can end the setting up, unless an option or other processes need the problem. Then it
/// reports `first(deadline)`, and returns null.
template <std::invocable<const deadline&> First>
std::shared_ptr<const incidence> set_up_family(const labeled_family& read,
                                               const family_arguments& given, start_time started,
                                               First first) {
  if (!given.model_file.empty() || given.relax || given.solving.cutoff ||
      !given.solving.checkpoint.empty() || !cluster::alone()) {
    return std::make_shared<const incidence>(read.family);
  }
  const deadline until(time_left(given.solving, started), stop_on_interrupt());
  auto graph = incidence::set_up(read.family, until);
  if (graph == nullptr) {
    result<std::int64_t> found = first(until);
    found.seconds = seconds_since(started).count();
    report(found, read, given.solving, {});
  }
  return graph;
}

} // namespace

void run_intersect(const family_arguments& given) {
  const start_time started = std::chrono::steady_clock::now();
  const family_choice choice(given);
  const labeled_family read = read_family(given, file_format::sets);
  const auto size = given.size ? given.size : read.size;
  if (!size) {
    throw argument_error(given.solving.file +
                         ": the file does not say how many sets to choose; give --size");
  }
  const auto graph = set_up_family(read, given, started, [&](const deadline& until) {
    return first_intersection(read.family, *size, until);
  });
  if (graph == nullptr) {
    return;
  }
  const subset_intersection problem(graph, {.sets = *size});
  if (!given.model_file.empty()) {
    choice.write(problem, read);
  }
  reduction_report removed;
  auto found = solve_as_told(problem, choice.search(&removed), given.solving, started);
  extras more;
  if (given.relax) {
    more.relaxed = relax_as_told(found, given.solving, started, [&](const deadline& until) {
      return choice.relax(problem, static_cast<std::size_t>(found.value), until);
    });
  } else if (choice.exact()) {
    more.removed = {removed.sets.size(), removed.elements.size()};
  }
  report(found, read, given.solving, more);
}

void run_biclique(const family_arguments& given) {
  const start_time started = std::chrono::steady_clock::now();
  const family_choice choice(given);
  const labeled_family read = read_family(given, file_format::pairs);
  const least_sides least{given.min_side, given.min_side};
  const auto graph = set_up_family(read, given, started, [&](const deadline& until) {
    return first_biclique(read.family, least, until);
  });
  if (graph == nullptr) {
    return;
  }
  const edge_biclique problem(graph, least);
  const by_size each_size(choice.search(nullptr));
  const auto search =
      choice.exact() ? erased<edge_biclique>(warm_start{methods::biclique_heuristic, each_size})
                     : erased<edge_biclique>(warm_start{greedy_biclique{}, each_size});
  const auto found = solve_as_told(problem, search, given.solving, started);
  report(found, read, given.solving, {});
}

} // namespace cliquary::cli
