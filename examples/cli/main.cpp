// The command line of the program `cliquary`, and its exit codes.
#include "arguments.hpp"
#include "clique_searches.hpp"
#include "commands.hpp"
#include "family_parts.hpp"
#include "quadratic_choice.hpp"

#include <cliquary/core/error.hpp>

#include <CLI/CLI.hpp>

#include <charconv>
#include <cmath>
#include <cstdint>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <system_error>
#include <vector>

namespace cliquary::cli {

namespace {

constexpr int failure = 1;
constexpr int bad_usage_or_input = 2;

/// Accepts a decimal number of 0 or more. CLI11 alone would wrap -1 around and read 010 as octal.
template <class Number>
CLI::Validator not_negative() {
  const auto check = [](std::string& text) -> std::string {
    Number value{};
    const char* const end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data(), end, value);
    if (parsed.ec != std::errc{} || parsed.ptr != end || !(value >= 0)) {
      return text + " is not a " + (std::integral<Number> ? "whole " : "") + "number of 0 or more";
    }
    if constexpr (std::integral<Number>) {
      text = std::to_string(value);
    }
    return {};
  };
  return {check, ""};
}

template <class Number>
CLI::Option* add_number(CLI::App& command, const std::string& name, Number& value,
                        const std::string& help) {
  return command.add_option(name, value, help)
      ->transform(not_negative<Number>())
      ->type_name(std::integral<Number> ? "N" : "X")
      ->capture_default_str();
}

template <class Number>
CLI::Option* add_number(CLI::App& command, const std::string& name, std::optional<Number>& value,
                        const std::string& help) {
  return command.add_option(name, value, help)->transform(not_negative<Number>())->type_name("N");
}

/// The names that a problem offers for each way of choosing its solver.
struct solver_names {
  std::string searches;
  std::string bounds;
  std::string methods;
  std::string heuristics;
};

void add_solver_options(CLI::App& command, solve_arguments& to, const solver_names& names) {
  const auto add = [&](const std::string& name, std::string& value, const std::string& help) {
    const auto named = [](const std::string& text) { return text.empty() ? "needs a name" : ""; };
    return command.add_option(name, value, help)->check(named)->type_name("NAME")->group("Solver");
  };
  auto* const search = add("--search", to.search, "How to walk the space: " + names.searches);
  auto* const bound = add("--bound", to.bound, "The upper bound: " + names.bounds);
  auto* const heuristic = add("--heuristic", to.heuristic,
                              "Run only a heuristic, and prove nothing: " + names.heuristics);
  heuristic->excludes(search, bound);
  if (!names.methods.empty()) {
    add("--method", to.method, "A published algorithm: " + names.methods)
        ->excludes(search, bound, heuristic);
  }
  add_number(command, "--threads", to.threads, "Threads for branch and bound")->group("Solver");
  add_number(command, "--seed", to.seed, "Seed of the heuristic")->group("Solver");
}

void add_solve_options(CLI::App& command, solve_arguments& to, const solver_names& names) {
  command.add_option("FILE", to.file, "The instance; - reads standard input")
      ->required()
      ->type_name("");
  command.add_flag("--json", to.json, "Print the result as one JSON object");
  command.add_flag("--progress", to.progress,
                   "Show progress even if standard error is not a terminal");

  add_number(command, "--time-limit", to.time_limit, "Stop after this long, reading included")
      ->type_name("SECONDS")
      ->group("Limits");
  add_number(command, "--node-limit", to.node_limit, "Stop after this many nodes")->group("Limits");
  command.add_option("--target", to.target, "Stop at a solution that is worth at least this")
      ->type_name("VALUE")
      ->group("Limits");
  command
      .add_option("--cutoff", to.cutoff, "Look only for solutions that are worth more than this")
      ->type_name("VALUE")
      ->group("Limits");

  add_solver_options(command, to, names);
}

void add_input_options(CLI::App& command, solve_arguments& to,
                       const std::vector<std::string>& formats) {
  command
      .add_option("--format", to.format,
                  "The format of FILE; auto is the one that the command names")
      ->check(CLI::IsMember(formats))
      ->type_name("NAME")
      ->group("Input");
  command
      .add_flag("--allow-truncated", to.reading.allow_truncated,
                "Read a file that has fewer edges than its header says")
      ->group("Input");
  add_number(command, "--max-vertices", to.reading.max_vertices,
             "Refuse a larger graph; a clique search takes n * n / 8 bytes for n")
      ->group("Input");
}

void add_clique_command(CLI::App& app, const std::string& name, const std::string& help,
                        clique_arguments& to, void (*run)(const clique_arguments&)) {
  CLI::App& command = *app.add_subcommand(name, help);
  const auto compositions = clique_compositions<std::int64_t>();
  add_solve_options(command, to.solving,
                    {.searches = names_of(compositions.front().second),
                     .bounds = names_of(compositions),
                     .methods = names_of(clique_methods<std::int64_t>()),
                     .heuristics = names_of(clique_heuristics<std::int64_t>())});
  add_input_options(command, to.solving, {"auto", "dimacs"});
  command
      .add_option("--weights", to.weights,
                  "In place of the file's weights: 1 for all, (i mod 200) + 1 for vertex i, or "
                  "those in another file")
      ->type_name("unit|mod200|FILE")
      ->group("Input");
  command.callback([&to, run] { run(to); });
}

CLI::Option* add_model_option(CLI::App& command, const std::string& name, auto& value,
                              const std::string& help) {
  return command.add_option(name, value, help)
      ->type_name("NAME")
      ->group("Models")
      ->excludes("--heuristic");
}

void add_model_choice(CLI::App& command, model_arguments& to, const std::string& models) {
  add_model_option(command, "--model", to.model, "Branch and cut on: " + models);
  add_model_option(command, "--lp", to.lp, "The LP solver: " + names_of(lp_solvers<double>()));
}

void add_model_outputs(CLI::App& command, model_arguments& to) {
  const auto is_model_file = [](const std::string& name) {
    return name.ends_with(".lp") || name.ends_with(".mps") ? ""
                                                           : "the name must end in .lp or .mps";
  };
  add_model_option(command, "--write-model", to.model_file,
                   "Write the model first; --time-limit 0 then skips the search")
      ->check(is_model_file)
      ->type_name("FILE.lp|FILE.mps");
  command.add_flag("--relax", to.relax, "Solve only the relaxation at the root")->group("Models");
}

void add_model_options(CLI::App& command, quadratic_arguments& to) {
  add_model_choice(command, to, names_of(quadratic_models<double>(true, {})));
  add_model_option(command, "--keep-cuts", to.keep_cuts,
                   "Where the cuts of a t-linearized model stay; by default the first")
      ->check(CLI::IsMember({"subtree", "global"}));
  rules all;
  add_model_option(command, "--rules", to.rules,
                   "In place of the usual ones, none or some of: " + names_of(switches_of(all)))
      ->type_name("NAME,...")
      ->delimiter(',')
      ->allow_extra_args(false);
  add_model_outputs(command, to);
}

CLI::App& add_quadratic_command(CLI::App& app, const std::string& name, const std::string& help,
                                quadratic_arguments& to, void (*run)(const quadratic_arguments&)) {
  CLI::App& command = *app.add_subcommand(name, help);
  add_solve_options(command, to.solving,
                    {.searches = names_of(quadratic_searches<double>()),
                     .bounds = "auto, t-linear, " + names_of(quadratic_oracles<double>()),
                     .methods = "",
                     .heuristics = names_of(quadratic_heuristics<double>())});
  add_model_options(command, to);
  add_input_options(command, to.solving, {"auto", "dimacs", "rudy", "biq-mac", "mdplib"});
  command
      .add_flag("--sum-repeats", to.solving.reading.sum_repeats,
                "Add up the weights of an edge that is given twice")
      ->group("Input");
  command.callback([&to, run] { run(to); });
  return command;
}

void add_quadratic_commands(CLI::App& app, quadratic_arguments& to) {
  CLI::App& clique = add_quadratic_command(
      app, "edge-clique", "Find the heaviest clique by edge and vertex weights, in a DIMACS graph",
      to, run_edge_clique);
  auto* const size = add_number(clique, "--size", to.size, "Exactly this many vertices");
  add_number(clique, "--max-size", to.max_size, "At most this many vertices")->excludes(size);

  CLI::App& diverse = add_quadratic_command(
      app, "diverse", "Find the items with the greatest sum of distances, in an MDPLIB file", to,
      run_diverse);
  add_number(diverse, "--size", to.size, "How many items; by default what the file says");
  diverse.add_flag("--points", to.points, "FILE has the coordinates of one point on each line")
      ->excludes("--format")
      ->group("Input");

  add_quadratic_command(app, "cut", "Find a maximum cut of a graph in rudy format", to, run_cut);
  add_quadratic_command(app, "qubo", "Find the 0-1 vector with the least x'Qx, in a Biq Mac file",
                        to, run_qubo)
      .add_flag("--maximize", to.maximize, "Find the greatest");
}

CLI::App& add_family_command(CLI::App& app, const std::string& name, const std::string& help,
                             family_arguments& to, void (*run)(const family_arguments&)) {
  CLI::App& command = *app.add_subcommand(name, help);
  add_solve_options(command, to.solving,
                    {.searches = names_of(family_searches()),
                     .bounds = "auto, cost-sharing",
                     .methods = "",
                     .heuristics = names_of(family_heuristics())});
  command.add_option("--branch", to.branch, "What to branch on")
      ->check(CLI::IsMember({"both", "sets", "elements"}))
      ->type_name("NAME")
      ->group("Solver");
  add_model_choice(command, to, names_of(family_models(false)));
  add_model_option(command, "--cuts", to.cuts, "How clique cuts are found; by default the first")
      ->check(CLI::IsMember({"greedy", "exact"}));
  add_input_options(command, to.solving, {"auto", "sets", "pairs", "kmis"});
  command.add_flag("--transpose", to.transpose, "Exchange the sets and the elements")
      ->group("Input");
  command.callback([&to, run] { run(to); });
  return command;
}

void add_family_commands(CLI::App& app, family_arguments& to) {
  CLI::App& intersect = add_family_command(
      app, "intersect", "Find the sets with the most common elements", to, run_intersect);
  add_number(intersect, "--size", to.size, "How many sets; by default what the file says");
  add_model_outputs(intersect, to);
  CLI::App& biclique = add_family_command(app, "biclique", "Find the biclique with the most edges",
                                          to, run_biclique);
  add_number(biclique, "--min-side", to.min_side, "At least this many vertices on each side");
}

void add_generate_command(CLI::App& app, generate_arguments& to) {
  CLI::App& command = *app.add_subcommand("generate", "Write a seeded instance to standard output");
  command
      .add_option("KIND", to.kind,
                  "random: a vertex-weighted graph; planted: the same with a hidden clique; "
                  "baskets: sets of power-law sizes; or a command")
      ->required()
      ->check(CLI::IsMember(
          {"random", "planted", "edge-clique", "diverse", "cut", "qubo", "intersect", "baskets"}))
      ->type_name("");
  add_number(command, "--vertices,--sets", to.vertices, "The number of vertices, or of sets");
  add_number(command, "--elements", to.elements, "Of a set family; by default as many as sets");
  add_number(command, "--edges", to.edges,
             "For a power law, how many pairs to draw; by default 10 for each vertex or set");
  add_number(command, "--density", to.density,
             "The chance of each edge; by default 0.5, or 1 for diverse")
      ->type_name("X");
  add_number(command, "--max-weight", to.max_weight, "Weights are drawn from 1 to this");
  add_number(command, "--power", to.power,
             "Draw edge weights as --max-weight times this power of a fraction, rounded up");
  command.add_flag("--mixed-signs", to.mixed_signs,
                   "Give each edge weight a random sign, as qubo always does");
  add_number(command, "--size", to.size, "How many items or sets to choose; by default a tenth");
  add_number(command, "--clique-size", to.clique_size,
             "Of the hidden clique; by default a fifth of the vertices");
  add_number(command, "--seed", to.seed, "One seed gives one graph");
  command.callback([&to] { run_generate(to); });
}

int fail(int code, const std::string& message) {
  std::cerr << "cliquary: " << message << '\n';
  return code;
}

int run(int argc, char** argv) {
  CLI::App app("Finds a best subset and proves it. Ctrl-C prints the best result so far.",
               "cliquary");
  app.set_version_flag("--version", "cliquary " CLIQUARY_VERSION);
  app.require_subcommand(0, 1);
  app.footer("'cliquary COMMAND --help' lists the options of a command.\n"
             "The exit code is 0 with any result, and 2 for bad usage or input.");

  clique_arguments clique;
  quadratic_arguments quadratic;
  family_arguments family;
  generate_arguments generate;
  add_clique_command(app, "clique", "Find the heaviest clique of a DIMACS graph", clique,
                     run_clique);
  add_clique_command(app, "independent-set", "Find the heaviest independent set of a DIMACS graph",
                     clique, run_independent_set);
  add_quadratic_commands(app, quadratic);
  add_family_commands(app, family);
  add_generate_command(app, generate);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& wrong) {
    return fail(bad_usage_or_input, std::string(wrong.what()) + " (see --help)");
  }
  if (app.get_subcommands().empty()) {
    return fail(bad_usage_or_input, "a command is needed (see --help)");
  }
  return std::cout.flush() ? 0 : fail(failure, "cannot write to standard output");
}

} // namespace

} // namespace cliquary::cli

int main(int argc, char** argv) {
  using namespace cliquary::cli;
  std::ios::sync_with_stdio(false);
  try {
    return run(argc, argv);
  } catch (const cliquary::error& wrong) {
    return fail(bad_usage_or_input, wrong.what());
  } catch (const std::bad_alloc&) {
    return fail(bad_usage_or_input, "the instance does not fit in memory");
  } catch (const std::exception& unexpected) {
    return fail(failure, unexpected.what());
  }
}
