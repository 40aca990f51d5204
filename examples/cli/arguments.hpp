// What the command line says.
#pragma once

#include <cliquary/io/input_account.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace cliquary::cli {

/// The options of every command that solves.
struct solve_arguments {
  std::string file;
  std::string format = "auto";
  read_options reading;
  mutable std::vector<input_account> accounts; ///< Reading leaves them here for the report.

  std::string search = "auto";
  std::string bound = "auto";
  std::string method;
  std::string heuristic;
  std::optional<std::size_t> table_megabytes;

  std::optional<double> time_limit;
  std::optional<std::uint64_t> node_limit;
  std::optional<std::string> target; // as text, because a double cannot hold every integer
  std::optional<std::string> cutoff;
  std::optional<int> threads;
  std::uint64_t seed = 0;

  bool json = false;
  bool progress = false;
  std::string output;
  std::string picture;

  std::string checkpoint;
  double checkpoint_every = 60;
  std::string rank_log;
};

struct clique_arguments {
  solve_arguments solving;
  std::string weights;
  bool all = false;
  std::optional<std::string> min_weight;

  /// Empty unless the weights come from a file of their own.
  [[nodiscard]] std::string weights_file() const {
    return weights == "unit" || weights == "mod200" ? "" : weights;
  }
};

/// The options of every command that has linear models.
struct model_arguments {
  std::string model;
  std::string lp;
  std::string model_file;
  bool relax = false;
};

struct quadratic_arguments : model_arguments {
  solve_arguments solving;
  std::optional<std::size_t> size;
  std::optional<std::size_t> max_size;
  bool maximize = false;
  bool points = false;

  std::string keep_cuts;
  std::vector<std::string> rules;
};

struct family_arguments : model_arguments {
  solve_arguments solving;
  std::optional<std::size_t> size;
  std::size_t min_side = 1;
  bool transpose = false;
  std::string branch = "both";
  std::string cuts;
};

struct generate_arguments {
  std::string kind;
  std::size_t vertices = 100;
  std::optional<std::size_t> elements;
  std::optional<std::size_t> edges;
  std::optional<double> density;
  int max_weight = 200;
  bool mixed_signs = false;
  std::optional<int> power;
  std::optional<std::size_t> size;
  std::optional<std::size_t> clique_size;
  std::uint64_t seed = 0;
};

} // namespace cliquary::cli
