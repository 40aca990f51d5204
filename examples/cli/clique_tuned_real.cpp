#include "clique_tuned.hpp"

template cliquary::cli::clique_defaults<double> cliquary::cli::tuned_cliques();
