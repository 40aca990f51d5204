// How a parser of XML or JSON hands its graph to the readers, which have no such parser.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cliquary {

/// Takes vertices and edges in any order, with all their attributes as text. The reader then picks
/// the weights and the labels, and accounts for the rest. Any call may throw `input_error`.
class graph_builder {
public:
  /// A parser refuses a file that is nested more deeply.
  static constexpr std::size_t deepest = 64;

  graph_builder() = default;
  graph_builder(const graph_builder&) = delete;
  graph_builder& operator=(const graph_builder&) = delete;
  virtual ~graph_builder() = default;

  /// Later calls are about this line of the file, counted from 1.
  virtual void set_line(std::size_t line) = 0;

  /// If any vertex is added, each end of an edge must be, before or after that edge.
  virtual void add_vertex(std::string_view id) = 0;
  virtual void add_edge(std::string_view source, std::string_view target) = 0;

  /// Of the vertex or the edge that was added last.
  virtual void set_attribute(std::string_view name, std::string_view value) = 0;

  /// For the edges, or else the vertices, that lack the attribute.
  virtual void set_default(bool of_edges, std::string_view name, std::string_view value) = 0;

  /// Says that some edges have a direction, which the problems here do not know.
  virtual void mark_directed() = 0;

  /// Says that ids only join edges to vertices, so that an attribute `label` or `name` is better.
  virtual void prefer_labels() = 0;

  /// Says that this is a quadratic model, whose biases are the attributes `weight`.
  virtual void set_model(bool spins, std::string_view offset) = 0;

  /// For a file with several graphs: the one to read, counted from 0.
  virtual std::size_t choose_instance(std::size_t count) = 0;

  /// For the account: what the parser has skipped.
  virtual void note(std::string_view what) = 0;

  /// The cause of an `input_error`, after the file and the line, and safe to print.
  [[nodiscard]] virtual std::string located(std::string_view cause) const = 0;
};

} // namespace cliquary
