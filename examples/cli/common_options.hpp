// The options that several commands share.
#pragma once

#include "arguments.hpp"
#include "names.hpp"

#include <cliquary/io/file_format.hpp>
#include <cliquary/io/number_text.hpp>
#include <cliquary/io/read_options.hpp>

#include <CLI/CLI.hpp>

#include <concepts>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace cliquary::cli {

/// Accepts a decimal number of 0 or more. CLI11 alone would wrap -1 around and read 010 as octal.
template <class Number>
CLI::Validator not_negative() {
  const auto check = [](std::string& text) -> std::string {
    const std::optional<Number> value = parse_number<Number>(text);
    if (!value || !(*value >= 0)) {
      return text + " is not a " + (std::integral<Number> ? "whole " : "") + "number of 0 or more";
    }
    if constexpr (std::integral<Number>) {
      text = std::to_string(*value);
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

inline void add_solver_options(CLI::App& command, solve_arguments& to, const solver_names& names) {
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
}

inline CLI::Option* add_file_option(CLI::App& command, const std::string& name, std::string& path,
                                    const std::string& help) {
  const auto named = [](const std::string& text) { return text.empty() ? "needs a file" : ""; };
  return command.add_option(name, path, help)->check(named)->type_name("FILE");
}

/// Those of every command that reads a file, be it to solve or to list.
inline void add_run_options(CLI::App& command, solve_arguments& to) {
  command
      .add_option("FILE", to.file, "The instance, perhaps packed with gzip; - reads standard input")
      ->required()
      ->type_name("");
  command.add_flag("--json", to.json, "Print the result as one JSON object")->group("Output");
  add_file_option(command, "--output", to.output, "Save that object too")->group("Output");
  add_file_option(command, "--draw", to.picture,
                  "Write the graph for Graphviz, with the solution marked")
      ->type_name("FILE.dot")
      ->group("Output");
  add_number(command, "--time-limit", to.time_limit, "Stop after this long, reading included")
      ->type_name("SECONDS")
      ->group("Limits");
  add_number(command, "--node-limit", to.node_limit, "Stop after this many nodes")->group("Limits");
  add_number(command, "--threads", to.threads, "For branch and bound; by default all cores")
      ->group("Solver");
  add_number(command, "--seed", to.seed, "Seed of the heuristic")->group("Solver");
}

inline void add_solve_options(CLI::App& command, solve_arguments& to, const solver_names& names) {
  add_run_options(command, to);
  command
      .add_flag("--progress", to.progress, "Show progress even if standard error is not a terminal")
      ->group("Output");
  command.add_option("--target", to.target, "Stop at a solution that is at least as good as this")
      ->type_name("VALUE")
      ->group("Limits");
  command.add_option("--cutoff", to.cutoff, "Look only for solutions that are better than this")
      ->type_name("VALUE")
      ->group("Limits");
  auto* const checkpoint = add_file_option(command, "--checkpoint", to.checkpoint,
                                           "Save the search there, and resume from it if it exists")
                               ->group("Long runs");
  add_number(command, "--checkpoint-every", to.checkpoint_every, "The time between two saves")
      ->type_name("SECONDS")
      ->needs(checkpoint)
      ->group("Long runs");
  add_file_option(command, "--rank-log", to.rank_log, "With cliquary-mpi, save what each rank did")
      ->group("Long runs");
  add_solver_options(command, to, names);
}

/// The options that settle how a table is read.
inline void add_table_options(CLI::App& command, read_options& to) {
  const auto add_pair = [&](const std::string& name, std::optional<bool>& value, const char* yes,
                            const char* no) {
    command.add_flag_callback("--" + name, [&value] { value = true; }, yes)->group("Input");
    command.add_flag_callback(
               "--no-" + name, [&value] { value = false; }, no)
        ->excludes("--" + name)
        ->group("Input");
  };
  add_pair("header", to.header, "The first row of a table names its columns",
           "The first row of a table is data");
  add_pair("comments", to.comments, "Each line that starts with # or % is a comment",
           "No such line of a table is");
  command
      .add_option("--columns", to.columns,
                  "The columns or attributes to read, by name or by number from 1: the two ends "
                  "and a weight, or "
                  "the coordinates; or by role, as in weight=cost,label=name")
      ->type_name("[ROLE=]NAME,...")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->group("Input");
  const auto set_separator = [&to](const std::string& name) {
    to.separator = name == "blank" || name == "space" ? ' '
                   : name == "tab" || name == "\\t"   ? '\t'
                   : name == "comma"                  ? ','
                   : name == "semicolon"              ? ';'
                   : name == "bar"                    ? '|'
                                                      : name[0];
  };
  command
      .add_option_function<std::string>(
          "--separator", set_separator,
          "What parts the fields: blank, tab, comma, semicolon or bar")
      ->check(CLI::IsMember({"blank", "space", "tab", "comma", "semicolon", "bar", " ", "\t", "\\t",
                             ",", ";", "|", ":"})
                  .description(""))
      ->type_name("NAME")
      ->group("Input");
  command
      .add_option("--missing-weight", to.missing_weight,
                  "Stands for a weight or a cell that is missing")
      ->check(CLI::Number.description(""))
      ->type_name("VALUE")
      ->group("Input");
}

inline void add_input_options(CLI::App& command, solve_arguments& to,
                              std::initializer_list<file_format> formats) {
  std::vector<std::string> names{"auto"};
  for (const file_format format : formats) {
    names.emplace_back(to_string(format));
  }
  // People name a table by its separator, which is found in any case.
  const auto spelled = [](const std::string& name) {
    return name == "mtx"                    ? "matrix-market"
           : name == "edge-list"            ? "edges"
           : name == "adjlist"              ? "adjacency-list"
           : name == "json"                 ? "node-link"
           : name == "csv" || name == "tsv" ? "auto"
                                            : name;
  };
  command.add_option("--format", to.format, "The format of FILE; auto tells it from the content")
      ->check(CLI::IsMember(names))
      ->transform(spelled)
      ->type_name("NAME")
      ->group("Input");
  add_table_options(command, to.reading);
  command
      .add_flag("--allow-truncated", to.reading.allow_truncated,
                "Read a file that has fewer entries than its header says")
      ->group("Input");
  add_number(command, "--max-vertices", to.reading.max_vertices,
             "Refuse a file with more; docs/formats.md gives the usual limits")
      ->group("Input");
  add_number(command, "--max-bytes", to.reading.max_bytes,
             "Refuse a longer line, or a larger file of XML, JSON or GML")
      ->group("Input");
}

inline void add_graph_input(CLI::App& command, solve_arguments& to) {
  using enum file_format;
  add_input_options(command, to,
                    {dimacs,         dimacs_binary,  metis,   matrix_market, edges,  matrix,
                     rudy,           biq_mac,        mdplib,  qbsolv,        pace,   konect,
                     adjacency_list, multiline_list, lgl,     sif,           gml,    pajek,
                     graph6,         sparse6,        graphml, node_link,     phylip, coo,
                     dimod,          or_library,     qplib});
  add_number(command, "--instance", to.reading.instance,
             "Which graph or problem of a file with several, from 1")
      ->group("Input");
}

} // namespace cliquary::cli
