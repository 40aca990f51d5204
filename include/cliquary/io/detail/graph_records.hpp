// The vertices and edges of a file that has labels, kept until the last label is known.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/attribute_table.hpp>
#include <cliquary/io/detail/brackets.hpp>
#include <cliquary/io/detail/column_choice.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/label_table.hpp>
#include <cliquary/io/graph_builder.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// The attributes that the options name, each empty if they do not.
struct attribute_choice {
  std::string edge_weight{};
  std::string vertex_weight{};
  std::string label{};

  /// A weight without more is that of the vertices, if the problem has no others.
  static attribute_choice of(const graph_text& text, const graph_sink& sink) {
    const column_choice chosen(text, "weight vertex-weight label");
    const auto& plain = chosen.plain;
    if (plain.size() > 1 && (plain.size() > 3 || !is_one_of(plain[0], "source 1") ||
                             !is_one_of(plain[1], "target 2"))) {
      text.fail("option columns: this format has its own ends; name an attribute, as in --columns "
                "weight=cost");
    }
    attribute_choice names{plain.size() == 2 ? "none" : "", std::string(chosen.of("vertex-weight")),
                           std::string(chosen.of("label"))};
    if (const std::string_view weight = plain.size() % 2 == 1 ? plain.back() : chosen.of("weight");
        !weight.empty()) {
      (sink.keeps_edge_weights || plain.size() == 3 ? names.edge_weight : names.vertex_weight) =
          weight;
    }
    return names;
  }
};

/// The rules of a format that can have parallel edges.
inline constexpr entry_rules multigraph{.cells = true, .again = repeats::parallel};

class graph_records final : public graph_builder {
public:
  using ends = std::pair<std::uint32_t, std::uint32_t>;

  graph_records(graph_text& text, graph_sink& sink, const attribute_choice& chosen = {})
      : ids(text), text_(text), sink_(sink),
        of_vertices_(text, input_column::place::vertices, chosen.vertex_weight, chosen.label),
        of_edges_(text, input_column::place::edges, chosen.edge_weight, {}) {}

  void set_line(std::size_t line) override { text_.set_line(line); }
  void add_vertex(std::string_view id) override { declare(ids.index_of(id)); }

  void add_edge(std::string_view source, std::string_view target) override {
    const std::uint32_t from = ids.index_of(source);
    join(from, ids.index_of(target));
  }

  void set_attribute(std::string_view name, std::string_view value) override {
    if ((at_edge_ ? edges.size() : vertices_.size()) == 0) {
      throw argument_error("an attribute needs a vertex or an edge before it");
    }
    at_edge_ ? of_edges_.set(edges.size() - 1, name, value)
             : of_vertices_.set(vertices_.size() - 1, name, value);
  }

  void set_default(bool of_edges, std::string_view name, std::string_view value) override {
    (of_edges ? of_edges_ : of_vertices_).named(name).usual = value;
  }

  void mark_directed() override { directed_ = true; }
  void prefer_labels() override { prefers_labels_ = true; }

  void set_model(bool spins, std::string_view offset) override {
    if (sink_.meant != content::qubo) {
      text_.fail("this is a quadratic model of dimod, which is read only as a QUBO");
    }
    text_.account.format = file_format::dimod;
    sink_.spins = spins;
    sink_.offset = parse_written(offset).value;
    if (!sink_.offset) {
      text_.fail({"the offset ", detail::quoted(offset), " is not a finite number"});
    }
  }

  std::size_t choose_instance(std::size_t count) override { return text_.choose_instance(count); }
  void note(std::string_view what) override { text_.note(printable(what, longest_text)); }

  [[nodiscard]] std::string located(std::string_view cause) const override {
    return text_.located(text_.line(), printable(cause, longest_text));
  }

  [[nodiscard]] bool is_declared(std::uint32_t index) const {
    return index < declared_.size() && declared_[index];
  }

  void declare(std::uint32_t index) {
    if (is_declared(index)) {
      text_.fail({"vertex ", detail::quoted(ids[index]), " is given twice"});
    }
    declared_.resize(ids.size());
    declared_[index] = true;
    vertices_.emplace_back(index, static_cast<std::uint32_t>(text_.line()));
    at_edge_ = false;
  }

  void join(std::uint32_t source, std::uint32_t target, file_number weight = {}) {
    edges.emplace_back(source, target);
    at_edge_ = true;
    if (sink_.keeps_edge_weights) {
      lines_.push_back(text_.line());
      if (weight) {
        weights_.resize(edges.size());
        weights_.back() = weight;
      }
    } else if (source == target) [[unlikely]] {
      text_.skip_loop(text_.line());
    }
  }

  /// The attributes of the last edge, as Python prints a dictionary.
  void set_attributes(std::string_view written) {
    if (!written.starts_with('{') || !written.ends_with('}')) {
      text_.fail_in_column({"expected a dictionary of attributes, not ", detail::quoted(written)});
    }
    std::size_t start = 1;
    std::string_view name;
    for (std::size_t at = 1; at < written.size(); ++at) {
      const std::string_view rest = written.substr(at);
      if (starts_string(written, at) || is_opener(rest[0])) {
        const std::size_t length = is_opener(rest[0]) ? group_length(rest) : string_length(rest);
        if (length == 0 || length == rest.size()) {
          text_.fail_in_column("the dictionary has a quote or a bracket that is never closed");
        }
        at += length - 1;
      } else if (rest[0] == ':' || rest[0] == ',' || rest.size() == 1) {
        const std::string_view part = trimmed(written.substr(start, at - start), " '\"");
        start = at + 1;
        if (rest[0] == ':') {
          name = part;
        } else if (!name.empty()) {
          set_attribute(std::exchange(name, {}), part);
        }
      }
    }
  }

  /// Picks the weights and the labels, and gives all to the sink.
  void finish(entry_rules rules) {
    check_declared();
    choose_edge_weights();
    const std::vector<file_number> vertex_weights = choose_vertex_weights();
    numbering final = choose_labels();
    of_vertices_.describe();
    of_edges_.describe();
    if (directed_ && sink_.meant != content::qubo) {
      text_.note("directions are dropped: an arc is an edge, and two opposite arcs are one");
    }
    sink_.begin(final.size, std::move(final.names), rules);
    for (std::size_t i = 0; i < vertex_weights.size(); ++i) {
      sink_.set_weight(final.places[vertices_[i].first], vertex_weights[i], vertices_[i].second);
    }
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (sink_.keeps_edge_weights || edges[i].first != edges[i].second) {
        sink_.add_edge(final.places[edges[i].first], final.places[edges[i].second],
                       i < weights_.size() ? weights_[i] : file_number(),
                       i < lines_.size() ? lines_[i] : text_.line());
      }
    }
    edges = std::vector<ends>();
    weights_ = std::vector<file_number>();
    lines_ = std::vector<std::size_t>();
    sink_.finish();
  }

  label_table ids;
  std::vector<ends> edges;

private:
  static constexpr std::size_t longest_text = 240;

  void check_declared() const {
    for (std::uint32_t index = 0; index < ids.size() && !vertices_.empty(); ++index) {
      if (!is_declared(index)) {
        text_.fail({"an edge ends at ", detail::quoted(ids[index]),
                    ", which is not among the vertices of the file"});
      }
    }
  }

  /// One for each vertex, or each edge.
  std::vector<file_number> numbers_of(attribute& own, bool of_edges) {
    if (!own.flaw.empty()) {
      throw input_error(own.flaw);
    }
    own.role = "weight";
    own.numbers.resize(of_edges ? edges.size() : vertices_.size());
    const file_number usual = parse_written(own.usual).value;
    for (std::size_t i = 0; i < own.numbers.size(); ++i) {
      file_number& number = own.numbers[i];
      number = number ? number : usual ? usual : text_.stand_in();
      if (!number) {
        const phrase owner = of_edges ? phrase{"edge ", detail::quoted(ids[edges[i].first]), "-",
                                               detail::quoted(ids[edges[i].second])}
                                      : phrase{"vertex ", detail::quoted(ids[vertices_[i].first])};
        text_.fail_at(
            of_edges ? lines_[i] : vertices_[i].second,
            {owner.text, " lacks the attribute ", detail::quoted(own.name),
             " that others have (option missing-weight gives it one, as in --missing-weight 1)"});
      }
    }
    return std::move(own.numbers);
  }

  void choose_edge_weights() {
    attribute* const own = of_edges_.weights(
        sink_.meant == content::distances ? "weight distance value" : "weight value");
    if (!sink_.keeps_edge_weights) {
      if (own != nullptr && own->count != 0) {
        text_.warn(1, "edge weights are ignored");
      }
    } else if (own != nullptr) {
      weights_ = numbers_of(*own, true);
    } else if (const attribute* other = of_edges_.any_numeric();
               other != nullptr && !of_edges_.weight_is_chosen()) {
      text_.fail_at(
          1,
          {"the edges have no 'weight', but their ", detail::quoted(other->name),
           " may be one (option columns names it, as in --columns weight=NAME, or weight=none)"});
    }
  }

  /// A cut has no use for them, and a sum of distances has them only if the options say so.
  std::vector<file_number> choose_vertex_weights() {
    const bool usual = sink_.meant == content::graph || sink_.meant == content::qubo;
    if (text_.settings().ignore_weights) {
      return {};
    }
    attribute* const own = of_vertices_.weights(usual ? "weight" : "");
    const attribute* const other = of_vertices_.any_numeric();
    if (own == nullptr && other != nullptr && !sink_.keeps_edge_weights &&
        !of_vertices_.weight_is_chosen()) {
      text_.warn(1,
                 {"the vertices weigh 1, and their ", detail::quoted(other->name),
                  " is skipped (option columns makes it the weight, as in --columns weight=NAME)"});
    }
    return own == nullptr ? std::vector<file_number>() : numbers_of(*own, false);
  }

  numbering choose_labels() {
    attribute* const own = of_vertices_.labels(prefers_labels_ ? "label name" : "");
    if (own == nullptr) {
      return std::move(ids).finish(vertices_.empty());
    }
    own->texts.resize(vertices_.size());
    label_table names(text_);
    for (std::size_t i = 0; i < vertices_.size(); ++i) {
      const std::string& label = own->texts[i].empty() ? ids[vertices_[i].first] : own->texts[i];
      if (names.index_of(label) != i) {
        const phrase cause{"two vertices have the ", detail::quoted(own->name), " ",
                           detail::quoted(label)};
        if (of_vertices_.label_is_chosen()) {
          text_.fail_at(vertices_[i].second, {"option columns: ", cause.text});
        }
        text_.warn(vertices_[i].second, {cause.text, ", so all are called by their ids"});
        return std::move(ids).finish(false);
      }
    }
    own->role = "label";
    numbering final = std::move(names).finish(false);
    const std::vector<std::uint32_t> places = final.places;
    for (std::size_t i = 0; i < vertices_.size(); ++i) {
      final.places[vertices_[i].first] = places[i];
    }
    return final;
  }

  graph_text& text_;
  graph_sink& sink_;
  attribute_table of_vertices_;
  attribute_table of_edges_;
  std::vector<ends> vertices_; // the index and the line of each that was declared
  std::vector<bool> declared_;
  std::vector<file_number> weights_; // These two are of the edges, and only where they are of use.
  std::vector<std::size_t> lines_;
  bool at_edge_ = false;
  bool directed_ = false;
  bool prefers_labels_ = false;
};

} // namespace cliquary::detail
