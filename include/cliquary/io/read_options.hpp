// What the readers take, and the kinds of graph that they give.
#pragma once

#include <cliquary/graph/basic_graph.hpp>
#include <cliquary/graph/edge_weighted_graph.hpp>
#include <cliquary/graph/sparse_graph.hpp>
#include <cliquary/io/file_format.hpp>
#include <cliquary/io/graph_builder.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace cliquary {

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
  /// ones count once and different ones are refused. The terms of a QUBO add up in any case.
  bool sum_repeats = false;

  /// Told of what is odd but does not stop the reading, with the file and the line.
  std::function<void(const std::string&)> warn{};

  /// The columns or attributes to read, each by its name or its number from 1, and perhaps after
  /// its role, as in `weight=cost`. docs/formats.md lists the roles.
  std::vector<std::string> columns{};

  /// What parts the fields of a table. By default that is told from the content.
  std::optional<char> separator{};

  /// Whether all lines that start with # or % are comments, or none. By default those are that
  /// cannot be rows of the table.
  std::optional<bool> comments{};

  /// The number that stands for a missing weight or cell. By default that is refused.
  std::string missing_weight{};

  /// Which graph or problem to read of a file that has several, counted from 1.
  std::optional<std::size_t> instance{};

  /// The variables of a QUBO are -1 and +1, for a file that does not say what they are.
  bool spins = false;

  /// The limit on what is held as text at once: a line, or all of a file that is not read by lines.
  std::size_t max_bytes = std::size_t{1} << 29U;

  /// Gives one form to labels in UTF-8 that are the same text, as Unicode's NFC does. It gets only
  /// labels that are not ASCII. Without it, labels are compared byte by byte.
  std::function<std::string(std::string_view)> normalize{};

  /// Parses a whole file in UTF-8, and may change the text. The format is `graphml` for XML, and
  /// `node_link` or `dimod` for JSON. Without it, such files are refused.
  std::function<void(file_format, std::string&, graph_builder&)> parse_markup{};
};

/// A matrix or lists, whichever suits the density. The weights are integers if the file has only
/// those, and reals otherwise.
using graph_variant = std::variant<dense_graph<std::int64_t>, dense_graph<double>,
                                   sparse_graph<std::int64_t>, sparse_graph<double>>;

/// The same for a graph with weights on its edges.
using any_edge_graph = std::variant<edge_weighted_graph<std::int64_t>, edge_weighted_graph<double>>;

} // namespace cliquary
