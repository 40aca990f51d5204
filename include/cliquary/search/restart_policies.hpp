// Where resolution search goes on: which decision of a new nogood it reverses.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/item.hpp>

namespace cliquary {

struct first_eligible {
  static item restart(const concepts::vertex_set auto& eligible) { return eligible.first(); }
};

struct last_eligible {
  static item restart(const concepts::vertex_set auto& eligible) { return eligible.last(); }
};

} // namespace cliquary
