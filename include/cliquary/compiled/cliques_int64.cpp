// A source file of the target cliquary::cliques.
#include <cliquary/compiled/cliques.hpp>

CLIQUARY_CLIQUES(, std::int64_t)
