#include "markup.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/io/number_text.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <map>
#include <streambuf>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliquary::cli {

namespace {

/// Python writes NaN and Infinity, which are no JSON. They become strings of the same length.
void quote_non_numbers(std::string& text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') {
      while (++at < text.size() && text[at] != '"') {
        at += text[at] == '\\' ? 1U : 0U;
      }
    } else if (text[at] == 'N' && text.compare(at, 3, "NaN") == 0) {
      text.replace(at--, 3, "\"?\"");
    } else if (text[at] == 'I' && text.compare(at, 8, "Infinity") == 0) {
      const std::size_t sign = at != 0 && text[at - 1] == '-' ? 1 : 0;
      text.replace(at - sign, 8 + sign, sign == 0 ? "\"inf\"   " : "\"-inf\"   ");
      at -= sign + 1;
    }
  }
}

/// A text as a stream that knows the line that it has come to.
class counted_text final : public std::streambuf {
public:
  explicit counted_text(std::string& text) : counted_(text.data()) {
    setg(counted_, counted_, counted_ + text.size());
  }

  std::size_t line() {
    line_ += static_cast<std::size_t>(std::count(counted_, gptr(), '\n'));
    counted_ = gptr();
    return line_;
  }

private:
  char* counted_;
  std::size_t line_ = 1;
};

/// Texts end to end, which take far less memory than a string for each.
class text_list {
public:
  void add(std::string_view text) { ends_.push_back((all_ += text).size()); }
  [[nodiscard]] std::size_t size() const { return ends_.size(); }

  std::string_view operator[](std::size_t i) const {
    const std::size_t start = i == 0 ? 0 : ends_[i - 1];
    return std::string_view(all_).substr(start, ends_[i] - start);
  }

  void clear() {
    all_.clear();
    ends_.clear();
  }

private:
  std::string all_;
  std::vector<std::size_t> ends_;
};

/// Hands on each node and link as it ends, and builds no tree. Any value that is nested within one
/// becomes a text, as Python would print a tuple.
class json_parser {
public:
  json_parser(std::string& text, graph_builder& graph) : text_(text), graph_(graph) {}

  void read() {
    std::istream in(&text_);
    nlohmann::json::sax_parse(in, this);
    if (const std::string_view type = stated("type"); type == "BinaryQuadraticModel") {
      read_model();
      return;
    }
    if (!has_edges_) {
      refuse(
          "this JSON has no list 'edges' or 'links', and is no BinaryQuadraticModel; write it with "
          "networkx.node_link_data, or with dimod's to_serializable");
    }
    for (const auto& [key, values] : others_) {
      if (key != "directed" && key != "multigraph") {
        graph_.note("the field '" + key + "' is skipped");
      }
    }
    if (stated("directed") == "true") {
      graph_.mark_directed();
    }
  }

  // The events of nlohmann/json.
  bool null() { return value("null"); }
  bool boolean(bool given) { return value(given ? "true" : "false"); }
  bool number_integer(std::int64_t given) { return value(format_number(given)); }
  bool number_unsigned(std::uint64_t given) { return value(format_number(given)); }
  bool number_float(double /*given*/, const std::string& written) { return value(written); }
  bool string(const std::string& given) { return value(given); }
  static bool binary(const nlohmann::json::binary_t& /*given*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(true); }
  bool start_array(std::size_t /*size*/) { return open(false); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(const std::string& given) {
    if (places_.back() != place::nested) {
      key_ = given;
    }
    return true;
  }

  bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                   const nlohmann::json::exception& wrong) {
    const std::string_view cause = wrong.what();
    refuse("the JSON is malformed: " + std::string(cause.substr(cause.find("] ") + 2)));
  }

private:
  enum class place : std::uint8_t { top, nodes, edges, list, record, within_record, nested };

  [[noreturn]] void refuse(const std::string& cause) {
    graph_.set_line(text_.line());
    throw input_error(graph_.located(cause));
  }

  [[nodiscard]] place place_of_next(bool object) const {
    if (places_.empty()) {
      return object ? place::top : place::edges;
    }
    switch (places_.back()) {
    case place::top:
      if (object) {
        return key_ == "elements" ? place::top : place::nested;
      }
      return key_ == "nodes"                      ? place::nodes
             : key_ == "edges" || key_ == "links" ? place::edges
                                                  : place::list;
    case place::nodes: return object ? place::record : place::nested;
    case place::edges: return place::record;
    case place::record:
      return object && (key_ == "data" || key_ == "attributes") ? place::within_record
                                                                : place::nested;
    default: return place::nested;
    }
  }

  bool open(bool object) {
    if (places_.size() == graph_builder::deepest) {
      refuse("the file is nested past the limit of " + std::to_string(graph_builder::deepest) +
             " levels");
    }
    const place next = place_of_next(object);
    if (next == place::nested) {
      value_start();
      nested_ += '(';
    } else if (next == place::record) {
      graph_.set_line(text_.line());
      fields_.clear();
      by_order_ = !object;
    } else if (next == place::list) {
      list_ = &other();
    } else if (next == place::edges && std::exchange(has_edges_, true)) {
      refuse("the file has two lists of edges");
    }
    places_.push_back(next);
    return true;
  }

  bool close() {
    const place left = places_.back();
    places_.pop_back();
    if (left == place::nested) {
      nested_ += ')';
      if (places_.back() != place::nested) {
        value(std::exchange(nested_, {}));
      }
    } else if (left == place::record) {
      places_.back() == place::nodes ? give_node() : give_edge();
    }
    return true;
  }

  void value_start() { nested_ += nested_.empty() || nested_.back() == '(' ? "" : ", "; }

  text_list& other() {
    constexpr std::size_t most_fields = 1000;
    if (others_.size() == most_fields) {
      refuse("the file is past the limit of " + std::to_string(most_fields) + " fields at its top");
    }
    text_list& list = others_[key_];
    list.clear();
    return list;
  }

  bool value(std::string_view text) {
    if (places_.empty() || places_.back() == place::edges) {
      refuse("expected an object or a list, not '" + std::string(text) + "'");
    }
    switch (places_.back()) {
    case place::top: other().add(text); break;
    case place::list: list_->add(text); break;
    case place::nodes: graph_.add_vertex(text); break;
    case place::nested:
      value_start();
      nested_ += text;
      break;
    default:
      if (const std::size_t count = fields_.size() / 2;
          by_order_ && places_.back() == place::record) {
        key_ = count == 0 ? "source" : count == 1 ? "target" : "weight";
      }
      fields_.add(key_);
      fields_.add(text);
    }
    return true;
  }

  /// The place among the fields of the first of two keys, or else of the second, or else their
  /// size.
  [[nodiscard]] std::size_t field(std::string_view usual, std::string_view other) const {
    for (const std::string_view wanted : {usual, other}) {
      for (std::size_t i = 0; i < fields_.size(); i += 2) {
        if (fields_[i] == wanted) {
          return i;
        }
      }
    }
    return fields_.size();
  }

  void give_attributes(std::size_t used, std::size_t used_too) {
    for (std::size_t i = 0; i < fields_.size(); i += 2) {
      if (i != used && i != used_too) {
        graph_.set_attribute(fields_[i], fields_[i + 1]);
      }
    }
  }

  /// Links know a node without an id by its place in the list.
  void give_node() {
    const std::size_t id = field("id", "key");
    if (id == fields_.size()) {
      graph_.prefer_labels();
    }
    graph_.add_vertex(id == fields_.size() ? format_number(nodes_) : fields_[id + 1]);
    give_attributes(id, id);
    ++nodes_;
  }

  void give_edge() {
    const std::size_t source = field("source", "from");
    const std::size_t target = field("target", "to");
    if (std::max(source, target) == fields_.size()) {
      refuse("the edge lacks its 'source' or its 'target'");
    }
    graph_.add_edge(fields_[source + 1], fields_[target + 1]);
    give_attributes(source, target);
  }

  [[nodiscard]] std::string_view stated(const char* key) const {
    const auto found = others_.find(key);
    return found == others_.end() || found->second.size() != 1 ? "" : found->second[0];
  }

  /// It must have as many entries as the field `counted` says.
  const text_list& model_list(const char* key, const char* counted) {
    const auto found = others_.find(key);
    if (found == others_.end() || format_number(found->second.size()) != stated(counted)) {
      refuse(std::string("the model needs a list '") + key + "' of as many entries as '" + counted +
             "' says, as in dimod's schema 3");
    }
    return found->second;
  }

  void read_model() {
    const std::string_view type = stated("variable_type");
    if (type != "SPIN" && type != "BINARY") {
      refuse("the 'variable_type' is '" + std::string(type) + "', and neither SPIN nor BINARY");
    }
    graph_.set_line(text_.line());
    graph_.set_model(type == "SPIN", stated("offset"));
    const text_list& names = model_list("variable_labels", "num_variables");
    const text_list& linear = model_list("linear_biases", "num_variables");
    for (std::size_t i = 0; i < names.size(); ++i) {
      graph_.add_vertex(names[i]);
      graph_.set_attribute("weight", linear[i]);
    }
    const auto name_at = [&](std::string_view index) {
      const std::size_t at = parse_number<std::size_t>(index).value_or(names.size());
      if (at >= names.size()) {
        refuse("'" + std::string(index) + "' is not the index of a variable");
      }
      return names[at];
    };
    const text_list& heads = model_list("quadratic_head", "num_interactions");
    const text_list& tails = model_list("quadratic_tail", "num_interactions");
    const text_list& biases = model_list("quadratic_biases", "num_interactions");
    for (std::size_t i = 0; i < biases.size(); ++i) {
      if (heads[i] == tails[i]) {
        refuse("an interaction joins variable " + std::string(heads[i]) + " to itself");
      }
      graph_.add_edge(name_at(heads[i]), name_at(tails[i]));
      graph_.set_attribute("weight", biases[i]);
    }
  }

  counted_text text_;
  graph_builder& graph_;
  std::vector<place> places_;
  std::string key_;
  std::string nested_;
  text_list fields_; // of this node or edge: keys and values, in turn
  std::map<std::string, text_list> others_;
  text_list* list_ = nullptr;
  std::size_t nodes_ = 0;
  bool by_order_ = false; // The edge is a list.
  bool has_edges_ = false;
};

} // namespace

void parse_json(std::string& text, graph_builder& graph) {
  quote_non_numbers(text);
  json_parser(text, graph).read();
}

} // namespace cliquary::cli
