// What the readers take and give.
#pragma once

#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace cliquary {

/// docs/formats.md describes each.
enum class file_format : std::uint8_t {
  automatic,
  dimacs,
  dimacs_binary,
  metis,
  matrix_market,
  edges,
  matrix,
  rudy,
  biq_mac,
  mdplib,
  qbsolv,
  sets,
  pairs,
  kmis,
};

/// The names of the formats, as the program's `--format` takes them.
inline constexpr std::array<std::string_view, 14> format_names{
    "auto", "dimacs",  "dimacs-binary", "metis",  "matrix-market", "edges", "matrix",
    "rudy", "biq-mac", "mdplib",        "qbsolv", "sets",          "pairs", "kmis"};

constexpr std::string_view to_string(file_format format) {
  return format_names.at(static_cast<std::size_t>(format));
}

struct read_options {
  /// For the readers that take several formats. By default they tell it from the content.
  file_format format = file_format::automatic;

  /// Whether the first row of a table names its columns. By default that is told from the content.
  std::optional<bool> header{};

  /// More vertices, sets or elements are refused before anything is allocated. By default the limit
  /// is 200 million, and a header may declare only 4 million beyond two for each line of its file.
  std::optional<std::size_t> max_vertices{};

  /// Read a file that has fewer edges than its header says.
  bool allow_truncated = false;

  /// Skip the vertex weights of a file, as if it had none.
  bool ignore_weights = false;

  /// Sum the weights of an edge that is given more than once, equal or not. Without this, equal
  /// ones count once and different ones are refused.
  bool sum_repeats = false;

  /// Told of what is odd but does not stop the reading, with the file and the line.
  std::function<void(const std::string&)> warn{};
};

/// A matrix or lists, whichever suits the density. The weights are integers if the file has only
/// those, and reals otherwise.
using graph_variant = std::variant<dense_graph<std::int64_t>, dense_graph<double>,
                                   sparse_graph<std::int64_t>, sparse_graph<double>>;

/// The same for a graph with weights on its edges.
using any_edge_graph = std::variant<edge_weighted_graph<std::int64_t>, edge_weighted_graph<double>>;

namespace detail {

/// So many take 1.25 GB.
inline constexpr std::size_t most_matrix_vertices = 100'000;

inline std::string too_large_for_a_matrix(std::size_t vertices) {
  return std::to_string(vertices) + " vertices are past the limit of " +
         std::to_string(most_matrix_vertices) + " for a matrix";
}

} // namespace detail
} // namespace cliquary
