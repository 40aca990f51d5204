// A source file of the target cliquary::quadratic.
#include <cliquary/compiled/quadratic.hpp>

CLIQUARY_QUADRATIC(, double)
