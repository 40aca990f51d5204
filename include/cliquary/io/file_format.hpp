// The formats that can be read, and their names.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace cliquary {

/// docs/formats.md describes each.
enum class file_format : std::uint8_t {
  automatic,
  dimacs,
  dimacs_binary,
  metis,
  matrix_market,
  edges,
  matrix,
  rudy,
  biq_mac,
  mdplib,
  qbsolv,
  sets,
  pairs,
  kmis,
  incidence,
  konect,
  pace,
  adjacency_list,
  multiline_list,
  lgl,
  sif,
  gml,
  pajek,
  graph6,
  sparse6,
  graphml,
  node_link,
  phylip,
  coo,
  dimod,
  or_library,
  qplib,
  points,
  tsplib,
  weights,
};

/// The names of the formats, as the program's `--format` takes them.
inline constexpr std::array<std::string_view, 35> format_names{
    "auto",           "dimacs",  "dimacs-binary", "metis",  "matrix-market", "edges",
    "matrix",         "rudy",    "biq-mac",       "mdplib", "qbsolv",        "sets",
    "pairs",          "kmis",    "incidence",     "konect", "pace",          "adjacency-list",
    "multiline-list", "lgl",     "sif",           "gml",    "pajek",         "graph6",
    "sparse6",        "graphml", "node-link",     "phylip", "coo",           "dimod",
    "or-library",     "qplib",   "points",        "tsplib", "weights"};

constexpr std::string_view to_string(file_format format) {
  return format_names.at(static_cast<std::size_t>(format));
}

} // namespace cliquary
