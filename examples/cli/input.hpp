// Reads the file of a command: from standard input if it is called -, and unpacked if it is gzip.
// Warnings are printed once all is read, so that a refusal is the only message. The account
// of each file is left in the arguments.
#pragma once

#include "arguments.hpp"

#include <cliquary/io/file_format.hpp>
#include <cliquary/io/read_results.hpp>

namespace cliquary::cli {

labeled_graph read_graph_file(const clique_arguments& given);
labeled_weights read_weights_file(const solve_arguments& given, content meant);
labeled_points read_points_file(const solve_arguments& given);

/// `usual` is the format of a file with two fields on each line.
labeled_family read_family_file(const solve_arguments& given, file_format usual);

} // namespace cliquary::cli
