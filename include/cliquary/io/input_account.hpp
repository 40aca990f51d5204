// What a reader made of its file.
#pragma once

#include <cliquary/io/file_format.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cliquary {

/// A column of a table, a run of columns with one role, or an attribute.
struct input_column {
  enum class place : std::uint8_t { table, vertices, edges };

  place of = place::table;
  std::size_t first = 0; ///< Counted from 1. An attribute has 0.
  std::size_t last = 0;
  std::string name{}; ///< In UTF-8, and empty if the file gives none.

  /// One of source, target, weight, label, coordinate, set, element, cells, attributes and skipped.
  std::string_view role{};
};

struct input_count {
  std::string_view of{}; ///< Such as vertices, edges, sets, points or comments.
  std::size_t count = 0;
};

struct input_account {
  file_format format = file_format::automatic;
  char separator = 0;  ///< Of a table or a list; a blank stands for any run of blanks and tabs.
  bool header = false; ///< The first row was taken for the names of the columns.
  std::vector<input_column> columns{};
  std::vector<input_count> counts{};
  std::vector<std::string> notes{};    ///< What was skipped, merged or taken in a certain way.
  std::vector<std::string> warnings{}; ///< All that `read_options::warn` was told.

  /// It is 0 for what was not counted.
  [[nodiscard]] std::size_t count(std::string_view of) const {
    for (const input_count& each : counts) {
      if (each.of == of) {
        return each.count;
      }
    }
    return 0;
  }
};

} // namespace cliquary
