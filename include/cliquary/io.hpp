// The readers and writers of all file formats.
#pragma once

#include <cliquary/io/biq_mac.hpp>
#include <cliquary/io/dimacs.hpp>
#include <cliquary/io/edge_dimacs.hpp>
#include <cliquary/io/file_format.hpp>
#include <cliquary/io/graph_builder.hpp>
#include <cliquary/io/input_account.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/mdplib.hpp>
#include <cliquary/io/number_text.hpp>
#include <cliquary/io/points.hpp>
#include <cliquary/io/read.hpp>
#include <cliquary/io/read_options.hpp>
#include <cliquary/io/read_results.hpp>
#include <cliquary/io/rudy.hpp>
#include <cliquary/io/set_files.hpp>
#include <cliquary/io/vertex_weights.hpp>
