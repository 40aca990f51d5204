// Turns the options into an elimination.
#pragma once

#include "arguments.hpp"

#include <cliquary/core/error.hpp>
#include <cliquary/reduce/elimination.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace cliquary::cli {

inline void check_table_memory(const solve_arguments& given) {
  if (given.table_megabytes && given.search != "elimination") {
    throw argument_error("--table-memory goes only with --search elimination");
  }
}

inline elimination chosen_elimination(const solve_arguments& given) {
  constexpr std::size_t megabyte = std::size_t{1} << 20U;
  elimination chosen;
  if (given.table_megabytes) {
    chosen.memory = std::min(*given.table_megabytes, SIZE_MAX / megabyte) * megabyte;
  }
  return chosen;
}

} // namespace cliquary::cli
