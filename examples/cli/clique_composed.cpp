#include "any_oracle.hpp"
#include "chosen_elimination.hpp"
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
void run_all_around(const any_oracle_for<Problem>& oracle, const Problem& problem,
                    const context_for<Problem>& context) {
  using oracle_type = any_oracle_for<Problem>;
  portfolio(clique_tree<oracle_type, bound_order>(oracle, {}),
            russian_dolls(oracle, static_order{}),
            clique_resolution<oracle_type, bound_order>(oracle, {}))
      .run(problem, context);
}

template <concepts::problem Problem>
menu<composition<Problem>> clique_compositions() {
  return {{"auto", run_around<clique_tree, bound_order>},
          {"branch-and-bound", run_around<clique_tree, bound_order>},
          {"russian-dolls", run_around<russian_dolls, static_order>},
          {"resolution", run_around<clique_resolution, bound_order>},
          {"portfolio", run_all_around}};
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
  return {.searches = names_of(clique_compositions<problem>()) + ", elimination, branch-and-reduce",
          .bounds = names_of(clique_oracles<problem>()) + ", cover",
          .methods = names_of(clique_methods<std::int64_t>()),
          .heuristics = names_of(clique_heuristics<std::int64_t>())};
}

template <concepts::weight Weight>
clique_search<Weight> composed_clique_search(const std::string& search, const std::string& bound) {
  using problem = clique_problem<Weight>;
  if (bound == "cover") {
    if (search != "auto" && search != "branch-and-bound") {
      throw argument_error("--bound cover goes only with branch and bound");
    }
    return erased<problem>(
        interleaved{methods::clique_heuristic, branch_and_bound{cover_bound{}, most_fractional{}}});
  }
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
  return {{"auto", run_plain<clique_anytime>},
          {"local-search", run_plain<local_search>},
          {"tabu", run_plain<tabu_search>},
          {"greedy", run_plain<greedy_clique>}};
}

template <concepts::weight Weight>
list_search<Weight> search_on_lists(const solve_arguments& given) {
  using problem = sparse_independent_set<Weight>;
  check_table_memory(given);
  if (given.heuristic == "auto" || given.heuristic == "local-search") {
    return {given.heuristic == "auto" ? run_plain<clique_anytime, problem>
                                      : run_plain<local_search, problem>};
  }
  if (given.search != "elimination" && given.search != "branch-and-reduce") {
    return {};
  }
  if (given.bound != "auto") {
    throw argument_error("--search " + given.search + " takes no --bound");
  }
  return given.search == "elimination"
             ? erased<problem>(warm_start{local_search{.work = 0}, chosen_elimination(given)})
             : list_search<Weight>{run_plain<branch_and_reduce, problem>};
}

template list_search<std::int64_t> search_on_lists(const solve_arguments&);
template list_search<double> search_on_lists(const solve_arguments&);
template clique_search<std::int64_t> composed_clique_search(const std::string&, const std::string&);
template clique_search<double> composed_clique_search(const std::string&, const std::string&);
template menu<plain_search<clique_problem<std::int64_t>>> clique_heuristics();
template menu<plain_search<clique_problem<double>>> clique_heuristics();

} // namespace cliquary::cli
