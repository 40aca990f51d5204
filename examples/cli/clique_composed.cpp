#include "any_oracle.hpp"
#include "clique_searches.hpp"
#include "names.hpp"

#include <cliquary/bound/block_tables.hpp>
#include <cliquary/bound/partition_coloring.hpp>
#include <cliquary/heuristic/greedy_clique.hpp>
#include <cliquary/solve/clique_methods.hpp>

#include <cstdint>

namespace cliquary::cli {

namespace {

template <concepts::problem Problem>
using composition = void (*)(const any_oracle_for<Problem>&, const Problem&,
                             const context_for<Problem>&);

template <template <class, class> class Search, class Policy, concepts::problem Problem>
void run_around(const any_oracle_for<Problem>& oracle, const Problem& problem,
                const context_for<Problem>& context) {
  Search<any_oracle_for<Problem>, Policy>(oracle, {}).run(problem, context);
}

template <class Oracle, class Policy>
using clique_tree = branch_and_bound<Oracle, Policy>;

template <class Oracle, class Policy>
using clique_resolution = resolution_search<Oracle, Policy>;

template <concepts::problem Problem>
menu<composition<Problem>> clique_compositions() {
  return {{"auto", run_around<clique_tree, bound_order>},
          {"branch-and-bound", run_around<clique_tree, bound_order>},
          {"russian-dolls", run_around<russian_dolls, static_order>},
          {"resolution", run_around<clique_resolution, bound_order>}};
}

template <concepts::problem Problem>
menu<plain_oracle<Problem>> clique_oracles() {
  return {{"auto", prepare_plain<Problem, capped_coloring>},
          {"weight-sum", prepare_plain<Problem, weight_sum>},
          {"partition-coloring", prepare_plain<Problem, partition_coloring>},
          {"split-coloring", prepare_plain<Problem, split_coloring>},
          {"residual-coloring", prepare_plain<Problem, residual_coloring>},
          {"longest-path", prepare_plain<Problem, longest_path>},
          {"slot-coloring", prepare_plain<Problem, slot_coloring>},
          {"propagated-coloring", prepare_plain<Problem, propagated_coloring>},
          {"block-tables", prepare_plain<Problem, block_tables>}};
}

} // namespace

solver_names clique_names() {
  using problem = clique_problem<std::int64_t>;
  return {.searches = names_of(clique_compositions<problem>()),
          .bounds = names_of(clique_oracles<problem>()),
          .methods = names_of(clique_methods<std::int64_t>()),
          .heuristics = names_of(clique_heuristics<std::int64_t>())};
}

template <concepts::weight Weight>
clique_search<Weight> composed_clique_search(const std::string& search, const std::string& bound) {
  using problem = clique_problem<Weight>;
  const auto oracle = pick(clique_oracles<problem>(), "--bound", bound);
  const auto around = pick(clique_compositions<problem>(), "--search", search);
  const clique_search<Weight> chosen{[=](const problem& own, const context_for<problem>& context) {
    around({oracle}, own, context);
  }};
  const auto in_order = bound == "block-tables"
                            ? erased<problem>(ordered{color_classes{}, chosen})
                            : erased<problem>(ordered{weighted_degeneracy{}, chosen});
  return erased<problem>(interleaved{methods::clique_heuristic, in_order});
}

template <concepts::weight Weight>
menu<plain_search<clique_problem<Weight>>> clique_heuristics() {
  return {{"auto", run_constant<methods::clique_heuristic>},
          {"tabu", run_plain<tabu_search>},
          {"greedy", run_plain<greedy_clique>}};
}

template clique_search<std::int64_t> composed_clique_search(const std::string&, const std::string&);
template clique_search<double> composed_clique_search(const std::string&, const std::string&);
template menu<plain_search<clique_problem<std::int64_t>>> clique_heuristics();
template menu<plain_search<clique_problem<double>>> clique_heuristics();

} // namespace cliquary::cli
