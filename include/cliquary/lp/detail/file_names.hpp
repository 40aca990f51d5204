// Column names that every reader of LP and MPS files takes for names.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace cliquary::lp::detail {

namespace algo = cliquary::detail::algo;

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Whether a reader could take a word of letters, digits and underscores for a number or a keyword.
inline bool is_reserved(std::string word) {
  for (char& c : word) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  static constexpr auto keywords = std::to_array<std::string_view>(
      {"bin",      "binaries", "binary",   "bnd",     "bound",    "bounds",
       "columns",  "e",        "end",      "endata",  "free",     "gen",
       "general",  "generals", "int",      "integer", "integers", "max",
       "maximise", "maximize", "maximum",  "min",     "minimise", "minimize",
       "minimum",  "name",     "objsense", "ranges",  "rhs",      "rows",
       "semi",     "semis",    "sos",      "st",      "subject",  "such"});
  return is_digit(word[0]) || (word[0] == 'e' && is_digit(word[1])) || word.starts_with("inf") ||
         word.starts_with("nan") || algo::find(keywords, word) != keywords.end();
}

inline std::string safe_name(const std::string& wanted, std::size_t index) {
  if (wanted.empty()) {
    return 'x' + std::to_string(index);
  }
  constexpr std::size_t longest = 64;
  std::string name = wanted.substr(0, longest);
  for (char& c : name) {
    c = is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ? c : '_';
  }
  return is_reserved(name) ? '_' + name : name;
}

/// A distinct safe name for each column. The first column with a safe name keeps it.
inline std::vector<std::string> file_names(std::span<const column> columns) {
  std::vector<std::string> names(columns.size());
  std::unordered_set<std::string> taken;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const std::string& wanted = columns[j].name;
    if (safe_name(wanted, j) == wanted && taken.insert(wanted).second) {
      names[j] = wanted;
    }
  }
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (!names[j].empty()) {
      continue;
    }
    const std::string stem = safe_name(columns[j].name, j);
    names[j] = stem;
    for (std::size_t suffix = j; !taken.insert(names[j]).second; ++suffix) {
      names[j] = stem + '_' + std::to_string(suffix);
    }
  }
  return names;
}

} // namespace cliquary::lp::detail
