#include "clique_searches.hpp"

#include <cliquary/solve/clique_methods.hpp>

#include <cstdint>

namespace cliquary::cli {

template <concepts::weight Weight>
menu<plain_search<clique_problem<Weight>>> clique_methods() {
  return {{"carraghan-pardalos", run_constant<methods::carraghan_pardalos>},
          {"yamaguchi-masuda", run_constant<methods::yamaguchi_masuda>},
          {"held-cook-sewell", run_constant<methods::held_cook_sewell>},
          {"bpbbcp", run_constant<methods::bpbbcp>},
          {"bitclique1", run_constant<methods::bitclique1>},
          {"bitclique2", run_constant<methods::bitclique2>},
          {"ostergard", run_constant<methods::ostergard>},
          {"bitrds1", run_constant<methods::bitrds1>},
          {"bitrds2", run_constant<methods::bitrds2>},
          {"resolution", run_constant<methods::resolution>},
          {"bitbr1", run_constant<methods::bitbr1>},
          {"bitbr2", run_constant<methods::bitbr2>}};
}

template menu<plain_search<clique_problem<std::int64_t>>> clique_methods();
template menu<plain_search<clique_problem<double>>> clique_methods();

} // namespace cliquary::cli
