// Reads and writes set families.
#pragma once

#include <cliquary/graph/set_family.hpp>
#include <cliquary/io/detail/family_parsers.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/detail/to_text.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <istream>
#include <ostream>
#include <string>
#include <utility>

namespace cliquary {

/// Sets on lines are called 1, 2, 3 and so on; all else keeps the file's labels. Throws
/// `input_error`, with the file, the line and the cause.
inline labeled_family read_set_family(std::istream& in, std::string name,
                                      const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  return detail::read_family(text, file_format::sets);
}

/// The same for a bipartite graph, of which a line with two fields is an edge, and no set of two.
inline labeled_family read_bipartite(std::istream& in, std::string name,
                                     const read_options& settings = {}) {
  detail::graph_text text(in, std::move(name), settings);
  return detail::read_family(text, file_format::pairs);
}

/// Writes the format `kmis`.
inline void write_set_family(std::ostream& out, const set_family& family, std::size_t k) {
  using detail::to_text;
  std::size_t pairs = 0;
  for (std::size_t set = 0; set < family.set_count(); ++set) {
    pairs += family.elements_of(set).size();
  }
  out << to_text(family.set_count()) << ' ' << to_text(family.element_count()) << ' '
      << to_text(pairs) << ' ' << to_text(k) << '\n';
  for (std::size_t set = 0; set < family.set_count(); ++set) {
    for (const std::size_t element : family.elements_of(set)) {
      out << to_text(set + 1) << ' ' << to_text(element + 1) << '\n';
    }
  }
}

} // namespace cliquary
