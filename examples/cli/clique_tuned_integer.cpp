#include "clique_tuned.hpp"

#include <cstdint>

template cliquary::cli::clique_defaults<std::int64_t> cliquary::cli::tuned_cliques();
