#pragma once

#include <cliquary/cliquary.hpp>

cliquary::dense_graph<> read_path();
