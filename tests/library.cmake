# The program test-library. Its templates take far longer to compile than its tests to run, so the
# presets compile it as two units that each share their instantiations. Names must not clash there.

set(of_cliques
  bench/node_sample_test.cpp
  core/concepts_test.cpp core/light_vector_test.cpp core/search_context_test.cpp core/sort_in_time_test.cpp
  graph/adaptors_test.cpp graph/basic_graph_test.cpp graph/orders_test.cpp graph/vertex_set_test.cpp
  bound/cover_bound_test.cpp bound/prefix_bounds_test.cpp bound/worked_example_test.cpp
  heuristic/local_search_test.cpp heuristic/tabu_search_test.cpp
  medium/clique_test.cpp
  reduce/fewest_words_test.cpp reduce/kernel_test.cpp reduce/own_parts_test.cpp
  search/bitset_graph_test.cpp search/dense_graph_test.cpp search/fixed_graph_test.cpp
  search/nogood_family_test.cpp search/other_problem_test.cpp search/policies_test.cpp
  search/portfolio_test.cpp search/threads_test.cpp search/user_parts_test.cpp search/walk_test.cpp
  checkpoint/atomic_file_test.cpp checkpoint/checkpoint_test.cpp solve/clique_methods_test.cpp mpi/distributed_test.cpp
  solve/list_cliques_test.cpp solve/max_weight_clique_test.cpp solve/sparse_test.cpp)

set(of_the_rest
  io/dimacs_test.cpp io/edge_formats_test.cpp io/intake_test.cpp io/mutation_test.cpp
  io/from_text_test.cpp io/set_files_test.cpp io/tables_test.cpp
  lp/embedded_test.cpp lp/model_files_test.cpp lp/safe_solver_test.cpp
  model/branch_and_cut_test.cpp model/intersection_models_test.cpp model/optimality_cuts_test.cpp
  model/t_model_test.cpp
  check/check_oracle_test.cpp
  bound/quadratic_bounds_test.cpp
  heuristic/hyperbolic_smoothing_test.cpp heuristic/quadratic_heuristics_test.cpp
  medium/intersection_test.cpp
  reduce/elimination_test.cpp search/quadratic_test.cpp
  medium/quadratic_test.cpp solve/huge_weights_test.cpp solve/large_quadratic_test.cpp
  solve/intersection_checkpoint_test.cpp solve/intersection_test.cpp
  solve/quadratic_checkpoint_test.cpp solve/quadratic_test.cpp solve/tuned_quadratic_test.cpp)
foreach(adapter clp highs)
  if(TARGET cliquary::${adapter})
    list(APPEND of_the_rest lp/${adapter}_test.cpp)
  endif()
endforeach()
if(CLIQUARY_CBC)
  list(APPEND of_the_rest lp/cbc_test.cpp)
else()
  message(STATUS "cbc was not found, so no test hands it the model files")
endif()

# Every example runs, and every C++ snippet of the manual compiles.
file(GLOB shown CONFIGURE_DEPENDS ../README.md ../docs/*.md ../examples/*.cpp ../examples/applications/*.cpp)
if(NOT TARGET cliquary::mpi)
  list(FILTER shown EXCLUDE REGEX "long-runs.md$")
endif()
foreach(source IN LISTS shown)
  cmake_path(GET source FILENAME name)
  set(as_test ${CMAKE_CURRENT_BINARY_DIR}/${name}_test.cpp)
  add_custom_command(OUTPUT ${as_test} DEPENDS ${source} docs/as_test.py VERBATIM
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/docs/as_test.py ${source} ${as_test})
  list(APPEND generated ${as_test})
  if(name MATCHES "quadratic|diverse|intersection|^lp|formats")
    list(APPEND of_the_rest ${as_test})
  else()
    list(APPEND of_cliques ${as_test})
  endif()
endforeach()
add_custom_target(test-sources DEPENDS ${generated})

add_doctest(library ${of_cliques} ${of_the_rest})
add_dependencies(test-library test-sources)
link_lp_adapters(test-library)
target_link_libraries(test-library PRIVATE cliquary-own-compiled $<TARGET_NAME_IF_EXISTS:cliquary::mpi>)
set_source_files_properties(${of_cliques} PROPERTIES UNITY_GROUP cliques)
set_source_files_properties(${of_the_rest} PROPERTIES UNITY_GROUP rest)
set_target_properties(test-library PROPERTIES UNITY_BUILD_MODE GROUP)

# One test for each file.
foreach(source IN LISTS of_cliques of_the_rest)
  if(NOT source IN_LIST generated AND NOT source MATCHES "^lp/(clp|highs)")
    string(REGEX REPLACE "_test.cpp$" "" name ${source})
    add_test(NAME ${name} COMMAND test-library --source-file=*/${source})
    list(APPEND names ${name})
    string(APPEND covered */${source},)
  endif()
endforeach()
add_test(NAME laws-and-examples COMMAND test-library --source-file-exclude=${covered})
set_tests_properties(${names} laws-and-examples PROPERTIES LABELS library
  FAIL_REGULAR_EXPRESSION "test cases: +0 "
  ENVIRONMENT "CLIQUARY_CBC=${CLIQUARY_CBC}")
