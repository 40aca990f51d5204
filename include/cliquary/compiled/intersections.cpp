// The source file of the target cliquary::intersections.
#include <cliquary/compiled/intersections.hpp>

CLIQUARY_INTERSECTIONS()
