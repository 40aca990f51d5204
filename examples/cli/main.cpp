// The command line of the program `cliquary`, and its exit codes.
#include "arguments.hpp"
#include "cluster.hpp"
#include "commands.hpp"
#include "common_options.hpp"
#include "names.hpp"

#include <cliquary/core/error.hpp>

#include <CLI/CLI.hpp>

#include <exception>
#include <iostream>
#include <new>
#include <stdexcept>
#include <string>

namespace cliquary::cli {

namespace {

constexpr int failure = 1;
constexpr int bad_usage_or_input = 2;

void add_weighted_graph_input(CLI::App& command, clique_arguments& to) {
  add_graph_input(command, to.solving);
  command
      .add_option("--weights", to.weights,
                  "In place of the file's weights: 1 for all, (i mod 200) + 1 for vertex i, or "
                  "those in another file")
      ->type_name("unit|mod200|FILE")
      ->group("Input");
}

void add_table_memory(CLI::App& command, solve_arguments& to) {
  add_number(command, "--table-memory", to.table_megabytes,
             "For --search elimination; by default 256")
      ->type_name("MB")
      ->group("Solver");
}

void add_clique_command(CLI::App& app, const std::string& name, const std::string& help,
                        clique_arguments& to, void (*run)(const clique_arguments&)) {
  CLI::App& command = *app.add_subcommand(name, help);
  add_solve_options(command, to.solving, clique_names());
  add_table_memory(command, to.solving);
  command.add_flag("--all", to.all, "List every optimal solution")->excludes("--heuristic");
  add_weighted_graph_input(command, to);
  command.callback([&to, run] { run(to); });
}

void add_listing_command(CLI::App& app, clique_arguments& to) {
  CLI::App& command =
      *app.add_subcommand("cliques", "List the maximal cliques of a graph, on one thread");
  add_run_options(command, to.solving);
  command.add_option("--min-weight", to.min_weight, "Only those that weigh at least this")
      ->type_name("VALUE");
  command.add_option("--method", to.solving.method, "One of " + listing_names())
      ->type_name("NAME")
      ->group("Solver");
  add_weighted_graph_input(command, to);
  command.callback([&to] { run_cliques(to); });
}

CLI::Option* add_model_option(CLI::App& command, const std::string& name, auto& value,
                              const std::string& help) {
  return command.add_option(name, value, help)
      ->type_name("NAME")
      ->group("Models")
      ->excludes("--heuristic");
}

void add_model_choice(CLI::App& command, model_arguments& to, const solver_names& names) {
  add_model_option(command, "--model", to.model, "Branch and cut on: " + names.models);
  add_model_option(command, "--lp", to.lp, "The LP solver: " + names.lp_solvers);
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

void add_model_options(CLI::App& command, quadratic_arguments& to, const solver_names& names) {
  add_model_choice(command, to, names);
  add_model_option(command, "--keep-cuts", to.keep_cuts,
                   "Where the cuts of a t-linearized model stay; by default the first")
      ->check(CLI::IsMember({"subtree", "global"}));
  add_model_option(command, "--rules", to.rules,
                   "In place of the usual ones, none or some of: " + names.rules)
      ->type_name("NAME,...")
      ->delimiter(',')
      ->allow_extra_args(false);
  add_model_outputs(command, to);
}

CLI::App& add_quadratic_command(CLI::App& app, const std::string& name, const std::string& help,
                                quadratic_arguments& to, void (*run)(const quadratic_arguments&)) {
  CLI::App& command = *app.add_subcommand(name, help);
  const solver_names names = quadratic_names();
  add_solve_options(command, to.solving, names);
  add_model_options(command, to, names);
  add_graph_input(command, to.solving);
  command
      .add_flag("--sum-repeats", to.solving.reading.sum_repeats,
                "Add up the weights of an edge that is given twice")
      ->group("Input");
  command.callback([&to, run] { run(to); });
  return command;
}

void add_quadratic_commands(CLI::App& app, quadratic_arguments& to) {
  CLI::App& clique = add_quadratic_command(app, "edge-clique",
                                           "Find the heaviest clique by edge and vertex weights",
                                           to, run_edge_clique);
  auto* const size = add_number(clique, "--size", to.size, "Exactly this many vertices");
  add_number(clique, "--max-size", to.max_size, "At most this many vertices")->excludes(size);

  CLI::App& diverse = add_quadratic_command(
      app, "diverse", "Find the items with the greatest sum of distances", to, run_diverse);
  add_number(diverse, "--size", to.size, "How many items; by default what the file says");
  diverse.add_flag("--points", to.points, "FILE is a table with one point on each row")
      ->excludes("--format")
      ->group("Input");

  add_table_memory(add_quadratic_command(app, "cut", "Find a maximum cut of a graph", to, run_cut),
                   to.solving);
  CLI::App& qubo =
      add_quadratic_command(app, "qubo", "Find the 0-1 vector with the least x'Qx", to, run_qubo);
  add_table_memory(qubo, to.solving);
  qubo.add_flag("--maximize", to.maximize, "Find the greatest");
  qubo.add_flag("--spins", to.solving.reading.spins, "The variables of FILE are -1 and +1")
      ->group("Input");
}

CLI::App& add_family_command(CLI::App& app, const std::string& name, const std::string& help,
                             family_arguments& to, void (*run)(const family_arguments&)) {
  CLI::App& command = *app.add_subcommand(name, help);
  const solver_names names = family_names();
  add_solve_options(command, to.solving, names);
  command.add_option("--branch", to.branch, "What to branch on")
      ->check(CLI::IsMember({"both", "sets", "elements"}))
      ->type_name("NAME")
      ->group("Solver");
  add_model_choice(command, to, names);
  add_model_option(command, "--cuts", to.cuts, "How clique cuts are found; by default the first")
      ->check(CLI::IsMember({"greedy", "exact"}));
  add_input_options(command, to.solving,
                    {file_format::sets, file_format::pairs, file_format::edges, file_format::kmis,
                     file_format::matrix_market, file_format::incidence, file_format::konect});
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
                  "power-law: a large sparse one; baskets: sets of power-law sizes; or a command")
      ->required()
      ->check(CLI::IsMember({"random", "planted", "power-law", "edge-clique", "diverse", "cut",
                             "qubo", "intersect", "baskets"}))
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

void run(int argc, char** argv) {
  CLI::App app("Finds a best subset and proves it. Ctrl-C prints the best result so far.",
               cluster::program_name);
  app.set_version_flag("--version", "cliquary " CLIQUARY_VERSION);
  app.require_subcommand(0, 1);
  app.footer("'cliquary COMMAND --help' lists the options of a command.\n"
             "Graphs may be DIMACS, METIS, GraphML, GML, Pajek, JSON, a list of edges, a matrix "
             "and more.\n"
             "Sets stand one on each line, as pairs, or as a 0-1 table. For a first try:\n"
             "  cliquary generate random --vertices 200 | cliquary clique -\n"
             "The exit code is 0 with any result, and 2 for bad usage or input.");

  clique_arguments clique;
  quadratic_arguments quadratic;
  family_arguments family;
  generate_arguments generate;
  add_clique_command(app, "clique", "Find the heaviest clique of a graph", clique, run_clique);
  add_clique_command(app, "independent-set", "Find the heaviest independent set of a graph", clique,
                     run_independent_set);
  add_listing_command(app, clique);
  add_quadratic_commands(app, quadratic);
  add_family_commands(app, family);
  add_generate_command(app, generate);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return;
  } catch (const CLI::ParseError& wrong) {
    throw argument_error(std::string(wrong.what()) + " (see --help)");
  }
  if (app.get_subcommands().empty()) {
    throw argument_error("a command is needed (see --help)");
  }
}

int exit_code_of_run(int argc, char** argv, std::string& message) {
  try {
    run(argc, argv);
    message = "cannot write to standard output";
    return std::cout.flush() ? 0 : failure;
  } catch (const error& wrong) {
    message = wrong.what();
  } catch (const std::bad_alloc&) {
    message = "the instance does not fit in memory";
  } catch (const std::length_error&) {
    message = "the instance does not fit in memory";
  } catch (const std::exception& unexpected) {
    message = unexpected.what();
    return failure;
  } catch (...) {
    message = "an exception of an unknown type";
    return failure;
  }
  return bad_usage_or_input;
}

} // namespace

} // namespace cliquary::cli

int main(int argc, char** argv) {
  using namespace cliquary::cli;
  std::ios::sync_with_stdio(false);
  return cluster::run_program(
      argc, argv, [&](std::string& message) { return exit_code_of_run(argc, argv, message); });
}
