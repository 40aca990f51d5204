// The Graph Modelling Language (Himsolt 1997).
#pragma once

#include <cliquary/io/detail/graph_records.hpp>
#include <cliquary/io/detail/graph_sink.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/text.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary::detail {

/// The character of an entity such as `amp` or `#233`, or 0.
inline std::uint32_t entity_code(std::string_view name) {
  if (!name.starts_with('#')) {
    return name == "amp"    ? '&'
           : name == "quot" ? '"'
           : name == "lt"   ? '<'
           : name == "gt"   ? '>'
           : name == "apos" ? '\''
                            : 0U;
  }
  const std::string_view digits = after(name, "#xX");
  std::uint32_t code = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), code,
                  digits.size() + 1 == name.size() ? 10 : 16);
  return code <= 0x10FFFF && (code < 0xD800 || code >= 0xE000) ? code : 0;
}

class gml_parser {
public:
  gml_parser(graph_text& text, graph_sink& sink)
      : text_(text), records_(text, sink, attribute_choice::of(text, sink)), all_(text.take_text()),
        rest_(all_) {}

  void read() {
    text_.set_line(line_);
    std::size_t graphs = 0;
    for (std::string_view key = token(); !key.empty(); key = token()) {
      const std::string_view value = value_of(key);
      if (value == "[" && is_one_of(key, "graph") && graphs++ == text_.wanted_instance()) {
        read_graph();
      } else if (value == "[") {
        skip_list(1);
      }
    }
    if (graphs == 0) {
      text_.fail("the file has no 'graph [ ... ]'");
    }
    text_.choose_instance(graphs);
    records_.prefer_labels();
    records_.finish(multigraph);
  }

private:
  void advance(std::size_t length) {
    for (std::size_t i = 0; i < length; ++i) {
      line_ += rest_[i] == '\n' || (rest_[i] == '\r' && rest_.substr(i + 1, 1) != "\n") ? 1U : 0U;
    }
    rest_.remove_prefix(length);
    text_.set_line(line_);
  }

  static bool ends_token(char c) {
    return static_cast<unsigned char>(c) <= ' ' || c == '[' || c == ']';
  }

  /// A bracket, a word, or a string with its quotes. It is empty at the end of the file.
  std::string_view token() {
    while (!rest_.empty() && (static_cast<unsigned char>(rest_[0]) <= ' ' || rest_[0] == '#')) {
      if (rest_[0] == '#') {
        text_.count_comment();
      }
      advance(rest_[0] == '#' ? std::min(rest_.size(), rest_.find_first_of("\r\n")) : 1);
    }
    std::size_t length =
        rest_.starts_with('"') ? rest_.find('"', 1) + 1 : std::min<std::size_t>(1, rest_.size());
    if (length == 0 && !rest_.empty()) {
      text_.fail("a quote is opened and never closed");
    }
    while (length < rest_.size() && rest_[0] != '"' && !ends_token(rest_[0]) &&
           !ends_token(rest_[length])) {
      ++length;
    }
    const std::string_view found = rest_.substr(0, length);
    advance(length);
    return found;
  }

  std::string_view value_of(std::string_view key) {
    if (key.empty()) {
      text_.fail("a '[' is never closed: the file may be truncated");
    }
    if (!is_letter(key[0]) && key[0] != '_') {
      text_.fail({"expected a key of GML, not ", detail::quoted(key)});
    }
    const std::string_view value = token();
    if (value.empty() || value == "]") {
      text_.fail({"the key ", detail::quoted(key), " has no value"});
    }
    return value;
  }

  /// Up to the bracket that closes a list at this depth.
  void skip_list(std::size_t own) {
    for (std::size_t depth = own; depth >= own;) {
      const std::string_view next = token();
      depth = next == "[" ? depth + 1 : next == "]" ? depth - 1 : depth;
      if (next.empty() || depth > graph_builder::deepest) {
        text_.fail(next.empty() ? phrase("a '[' is never closed: the file may be truncated")
                                : phrase{"the file is nested past the limit of ",
                                         graph_builder::deepest, " levels"});
      }
    }
  }

  std::string decoded(std::string_view value) {
    if (!value.starts_with('"')) {
      return std::string(value);
    }
    constexpr std::size_t longest_entity = 10;
    const std::string utf8 = text_.as_utf8(value.substr(1, value.size() - 2));
    std::string plain;
    for (std::string_view rest = utf8; !rest.empty();) {
      const std::size_t end =
          rest[0] == '&' ? rest.substr(0, longest_entity).find(';') : std::string_view::npos;
      const std::uint32_t code =
          end == std::string_view::npos ? 0 : entity_code(rest.substr(1, end - 1));
      if (code == 0) {
        plain += rest[0];
      } else {
        append_utf8(plain, code);
      }
      rest.remove_prefix(code == 0 ? 1 : end + 1);
    }
    return plain;
  }

  void read_graph() {
    for (std::string_view key = token(); key != "]"; key = token()) {
      const std::string_view value = value_of(key);
      if (value == "[" && is_one_of(key, "node edge")) {
        read_record(is_one_of(key, "edge"));
      } else if (!is_one_of(key, "directed multigraph")) {
        text_.note({"the graph's ", detail::quoted(key), " is skipped"});
        if (value == "[") {
          skip_list(2);
        }
      } else if (is_one_of(key, "directed") && value != "0") {
        records_.mark_directed();
      }
    }
  }

  void read_record(bool edge) {
    const std::size_t first_line = line_;
    std::string_view first;
    std::string_view second;
    pairs_.clear();
    for (std::string_view key = token(); key != "]"; key = token()) {
      const std::string_view value = value_of(key);
      if (value == "[") {
        skip_list(3);
      }
      if (same_but_for_case(key, edge ? "source" : "id") && first.empty()) {
        first = value;
      } else if (edge && same_but_for_case(key, "target") && second.empty()) {
        second = value;
      } else {
        pairs_.push_back(key);
        pairs_.push_back(value);
      }
    }
    text_.set_line(first_line);
    if (first.empty() || (edge && second.empty())) {
      text_.fail(edge ? "the edge lacks its source or its target" : "the node has no id");
    }
    edge ? records_.add_edge(decoded(first), decoded(second)) : records_.add_vertex(decoded(first));
    for (std::size_t i = 0; i < pairs_.size(); i += 2) {
      records_.set_attribute(pairs_[i], decoded(pairs_[i + 1]));
    }
  }

  graph_text& text_;
  graph_records records_;
  std::string all_;
  std::string_view rest_;
  std::size_t line_ = 1;
  std::vector<std::string_view> pairs_; // keys and values, in turn
};

} // namespace cliquary::detail
