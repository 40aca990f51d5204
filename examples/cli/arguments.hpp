// What the command line says.
#pragma once

#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

namespace cliquary::cli {

/// The options of every command that solves.
struct solve_arguments {
  std::string file;
  std::string format = "auto";
  read_options reading;

  std::string search = "auto";
  std::string bound = "auto";
  std::string method;
  std::string heuristic;

  std::optional<double> time_limit;
  std::optional<std::uint64_t> node_limit;
  std::optional<std::string> target; // as text, because a double cannot hold every integer
  std::optional<std::string> cutoff;
  int threads = 1;
  std::uint64_t seed = 0;

  bool json = false;
  bool progress = false;
};

struct clique_arguments {
  solve_arguments solving;
  std::string weights;
};

struct generate_arguments {
  std::string kind;
  std::size_t vertices = 100;
  double density = 0.5;
  int max_weight = 200;
  std::optional<std::size_t> clique_size;
  std::uint64_t seed = 0;
};

} // namespace cliquary::cli
