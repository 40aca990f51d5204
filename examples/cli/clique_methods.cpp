#include "clique_searches.hpp"

#include <cliquary/solve/clique_methods.hpp>

#include <cstdint>

namespace cliquary::cli {

template <concepts::weight Weight>
menu<clique_search<Weight>> clique_methods() {
  using problem = clique_problem<Weight>;
  return {{"carraghan-pardalos", erased<problem>(methods::carraghan_pardalos)},
          {"yamaguchi-masuda", erased<problem>(methods::yamaguchi_masuda)},
          {"held-cook-sewell", erased<problem>(methods::held_cook_sewell)},
          {"bpbbcp", erased<problem>(methods::bpbbcp)},
          {"bitclique1", erased<problem>(methods::bitclique1)},
          {"bitclique2", erased<problem>(methods::bitclique2)},
          {"ostergard", erased<problem>(methods::ostergard)},
          {"bitrds1", erased<problem>(methods::bitrds1)},
          {"bitrds2", erased<problem>(methods::bitrds2)},
          {"resolution", erased<problem>(methods::resolution)},
          {"bitbr1", erased<problem>(methods::bitbr1)},
          {"bitbr2", erased<problem>(methods::bitbr2)}};
}

template menu<clique_search<std::int64_t>> clique_methods();
template menu<clique_search<double>> clique_methods();

} // namespace cliquary::cli
