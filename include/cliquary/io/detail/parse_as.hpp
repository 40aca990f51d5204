// Runs the parser of a format, and tells in an error that the format was a guess.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/io/detail/graph_text.hpp>
#include <cliquary/io/file_format.hpp>

#include <concepts>
#include <string_view>

namespace cliquary::detail {

/// Returns `parse()`. `with_columns` names the formats that have a use for the option columns.
template <std::invocable Parse>
auto parse_as(graph_text& text, file_format format, bool guessed, std::string_view with_columns,
              Parse parse) {
  text.account.format = format;
  if (!text.settings().columns.empty() && !is_one_of(to_string(format), with_columns)) {
    text.fail({"option columns: the format ", to_string(format), " has no columns to choose from"});
  }
  try {
    return parse();
  } catch (const input_error& wrong) {
    const std::string_view cause = wrong.what();
    if (!guessed || contains(cause, "option format") || contains(cause, " --")) {
      throw;
    }
    throw input_error(
        phrase{cause, " (read as ", to_string(format), "; option format names another)"}.text);
  }
}

} // namespace cliquary::detail
