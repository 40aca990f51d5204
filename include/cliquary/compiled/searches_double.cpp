// A source file of the target cliquary::searches.
#include <cliquary/compiled/searches.hpp>

CLIQUARY_SEARCHES(, double)
