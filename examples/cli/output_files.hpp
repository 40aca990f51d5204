// The files that the program writes. Each replaces an earlier one only once it is whole.
#pragma once

#include "arguments.hpp"

#include <cliquary/checkpoint/atomic_file.hpp>
#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::cli {

/// Refuses, before any work, a file that cannot be written or that the command has another use for.
void check_outputs(const solve_arguments& given, const std::string& other_input = {},
                   const std::string& other_output = {});

/// A file that is written piece by piece. The constructor and `commit` throw `argument_error` if
/// anything has failed.
class output_file {
public:
  explicit output_file(std::string path);

  void write(std::string_view bytes);

  /// Until this call an earlier file is as it was.
  void commit();

private:
  void check() const;

  std::string path_;
  std::ostream* stream_; // if the file is where standard output or standard error goes
  std::optional<atomic_file> file_;
};

void write_file(const std::string& path, std::string_view bytes);

/// In the format that the name of the file says.
void write_model(const std::string& path, const lp::linear_model& model, goal stated);

/// A graph for Graphviz, with a solution marked.
class picture {
public:
  /// Adds so many vertices. Edges count through all that were added.
  void add_vertices(std::size_t count, const labels& names, std::span<const item> chosen,
                    const char* shape = "ellipse");

  /// It is marked if both ends are, or with `if_cut` if one is.
  void add_edge(vertex u, vertex v, const std::optional<std::string>& weight = {},
                bool if_cut = false);

  void write(const std::string& path) const { write_file(path, "graph {\n" + lines_ + "}\n"); }

private:
  std::vector<bool> marked_;
  std::string lines_;
};

} // namespace cliquary::cli
