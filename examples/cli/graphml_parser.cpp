#include "markup.hpp"

#include <cliquary/core/error.hpp>

#include <pugixml.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <new>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::cli {

namespace {

class graphml_parser {
public:
  graphml_parser(std::string& text, graph_builder& graph) : graph_(graph) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n')) {
        line_ends_.push_back(at);
      }
    }
    check_markup(text);
    const pugi::xml_parse_result parsed = document_.load_buffer_inplace(
        text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) {
      throw std::bad_alloc();
    }
    if (!parsed) {
      go_to(parsed.offset);
      refuse(std::string("the XML is malformed: ") + parsed.description());
    }
  }

  void read() {
    const pugi::xml_node root = document_.document_element();
    go_to(root.offset_debug());
    if (name_of(root) != "graphml" || root.next_sibling().type() == pugi::node_element) {
      refuse("this is XML with the root '" + std::string(name_of(root)) +
             "', and not one GraphML document");
    }
    std::vector<pugi::xml_node> graphs;
    for (const pugi::xml_node child : root.children()) {
      if (name_of(child) == "key") {
        read_key(child);
      } else if (name_of(child) == "graph") {
        graphs.push_back(child);
      } else {
        skip(child);
      }
    }
    if (graphs.empty()) {
      refuse("the file has no element 'graph'");
    }
    read_graph(graphs[graph_.choose_instance(graphs.size())]);
  }

private:
  /// Without the prefix of its namespace.
  static std::string_view name_of(pugi::xml_node element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw input_error(graph_.located(cause));
  }

  void go_to(std::ptrdiff_t offset) {
    const auto after =
        std::lower_bound(line_ends_.begin(), line_ends_.end(), static_cast<std::size_t>(offset));
    graph_.set_line(static_cast<std::size_t>(after - line_ends_.begin()) + 1);
  }

  /// The place of the > that ends a tag, past any that its quotes hold.
  static std::size_t end_of_tag(std::string_view text, std::size_t at) {
    for (char quote = 0; at < text.size() && (quote != 0 || text[at] != '>'); ++at) {
      quote = quote == text[at]                                     ? '\0'
              : quote == 0 && (text[at] == '"' || text[at] == '\'') ? text[at]
                                                                    : quote;
    }
    return at;
  }

  /// Of a comment, an instruction or character data.
  static const char* closing_of(std::string_view opened) {
    return opened[1] == '?' ? "?>" : opened[2] == '-' ? "-->" : "]]>";
  }

  /// Refuses deep nesting and entities before a tree is built.
  void check_markup(std::string_view text) {
    std::size_t depth = 0;
    for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
      const std::string_view rest = text.substr(at);
      if (rest.starts_with("<!ENTITY") || depth > graph_builder::deepest) {
        go_to(static_cast<std::ptrdiff_t>(at));
        refuse(depth > graph_builder::deepest
                   ? "the file is nested past the limit of " +
                         std::to_string(graph_builder::deepest) + " levels"
                   : "the file declares an entity, and entities are never expanded; write its text "
                     "in place");
      }
      if (rest.starts_with("<!--") || rest.starts_with("<![CDATA[") || rest.starts_with("<?")) {
        at = text.find(closing_of(rest), at + 2);
      } else if (rest.starts_with("<!") || rest.starts_with("</")) {
        depth -= rest[1] == '/' && depth != 0 ? 1U : 0U;
        ++at;
      } else {
        at = end_of_tag(text, at);
        depth += text[at - 1] == '/' ? 0U : 1U;
      }
    }
  }

  void skip(pugi::xml_node child) {
    if (name_of(child) == "data") {
      graph_.note("the graph's '" + std::string(key_of(child)) + "' is skipped");
    } else if (name_of(child) == "graph" || name_of(child) == "hyperedge" ||
               name_of(child) == "locator") {
      go_to(child.offset_debug());
      refuse("nested graphs, hyperedges and locators cannot be read; flatten the graph first");
    } else if (child.type() == pugi::node_element) {
      graph_.note("the element '" + std::string(name_of(child)) + "' is skipped");
    }
  }

  const char* required(pugi::xml_node element, const char* name) const {
    const pugi::xml_attribute found = element.attribute(name);
    if (found.empty()) {
      refuse("the " + std::string(name_of(element)) + " has no '" + name + "'");
    }
    return found.value();
  }

  void read_key(pugi::xml_node key) {
    go_to(key.offset_debug());
    const char* const id = required(key, "id");
    const std::string_view name = key.attribute("attr.name").as_string(id);
    const std::string_view owner = key.attribute("for").as_string("all");
    keys_[id] = name;
    for (const pugi::xml_node child : key.children()) {
      for (const std::string_view kind : {"node", "edge"}) {
        if (name_of(child) == "default" && (owner == kind || owner == "all")) {
          graph_.set_default(kind == "edge", name, child.text().get());
        }
      }
    }
  }

  /// A key that was not declared stands for itself.
  [[nodiscard]] std::string_view key_of(pugi::xml_node data) const {
    const std::string_view id = required(data, "key");
    const auto found = keys_.find(id);
    return found == keys_.end() ? id : found->second;
  }

  void read_graph(pugi::xml_node own) {
    const bool directed = std::string_view(own.attribute("edgedefault").value()) == "directed";
    std::size_t nodes = 0;
    bool numbered = true; // igraph calls them n0, n1 and so on, and gives their names as data.
    for (const pugi::xml_node child : own.children()) {
      go_to(child.offset_debug());
      if (name_of(child) == "node") {
        const std::string_view id = required(child, "id");
        numbered = numbered && id == "n" + std::to_string(nodes++);
        graph_.add_vertex(id);
      } else if (name_of(child) == "edge") {
        graph_.add_edge(required(child, "source"), required(child, "target"));
        if (child.attribute("directed").as_bool(directed)) {
          graph_.mark_directed();
        }
      } else {
        skip(child);
        continue;
      }
      read_data(child);
    }
    if (numbered) {
      graph_.prefer_labels();
    }
  }

  /// Some writers put a weight among the attributes of the element itself.
  void read_data(pugi::xml_node owner) {
    for (const pugi::xml_attribute each : owner.attributes()) {
      if (const std::string_view name = each.name();
          name != "id" && name != "source" && name != "target" && name != "directed") {
        graph_.set_attribute(name, each.value());
      }
    }
    for (const pugi::xml_node child : owner.children()) {
      if (name_of(child) != "data") {
        skip(child);
        continue;
      }
      std::string value;
      for (const pugi::xml_node part : child.children()) { // A comment may cut the text in two.
        value += part.value();
      }
      graph_.set_attribute(key_of(child), value);
    }
  }

  graph_builder& graph_;
  std::vector<std::size_t> line_ends_;
  pugi::xml_document document_;
  std::map<std::string_view, std::string_view> keys_; // the name of each id
};

} // namespace

void parse_graphml(std::string& text, graph_builder& graph) { graphml_parser(text, graph).read(); }

} // namespace cliquary::cli
