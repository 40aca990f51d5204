#pragma once

#include <cliquary/io/dimacs.hpp>

cliquary::dense_graph<> read_path();
