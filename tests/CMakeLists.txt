find_package(doctest REQUIRED)

add_library(cliquary-test-main OBJECT support/main.cpp)
target_link_libraries(cliquary-test-main PUBLIC cliquary-own doctest::doctest)
target_include_directories(cliquary-test-main PUBLIC .)
target_compile_definitions(cliquary-test-main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

# The tests take far longer to compile than to run, so the presets build each once, under the
# sanitizers. These few cover native instructions too, and the program's tests full optimization.
set(also_optimized graph reduce allocation)

function(add_doctest name)
  add_executable(test-${name} ${ARGN})
  target_link_libraries(test-${name} PRIVATE cliquary-test-main)
  optimize_less(-O1 ${ARGN})
  add_test(NAME ${name} COMMAND test-${name})
  if(name IN_LIST also_optimized)
    add_dependencies(cliquary-optimized test-${name})
  else()
    set_tests_properties(${name} PROPERTIES LABELS sanitized)
  endif()
endfunction()

add_doctest(core core/concepts_test.cpp)
add_doctest(graph graph/basic_graph_test.cpp graph/orders_test.cpp graph/vertex_set_test.cpp)
add_doctest(bound bound/prefix_bounds_test.cpp bound/quadratic_bounds_test.cpp
  bound/worked_example_test.cpp)
add_doctest(heuristic
  heuristic/hyperbolic_smoothing_test.cpp
  heuristic/quadratic_heuristics_test.cpp
  heuristic/tabu_search_test.cpp)
add_doctest(io io/dimacs_test.cpp io/edge_formats_test.cpp io/set_files_test.cpp)
add_doctest(reduce reduce/fewest_words_test.cpp)
add_doctest(search
  search/bitset_graph_test.cpp
  search/dense_graph_test.cpp
  search/fixed_graph_test.cpp
  search/nogood_family_test.cpp
  search/other_problem_test.cpp
  search/policies_test.cpp
  search/quadratic_test.cpp)
add_doctest(threads search/threads_test.cpp)
add_doctest(solve solve/clique_methods_test.cpp solve/max_weight_clique_test.cpp
  solve/quadratic_test.cpp solve/tuned_quadratic_test.cpp)
add_doctest(model model/branch_and_cut_test.cpp model/optimality_cuts_test.cpp model/t_model_test.cpp)
link_lp_adapters(test-model)
add_doctest(families model/intersection_models_test.cpp solve/intersection_test.cpp)
add_subdirectory(lp)

# The sanitizers have allocation functions of their own.
if(NOT CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  add_doctest(allocation solve/allocation_test.cpp)
endif()

foreach(way find_package FetchContent)
  add_test(NAME consumer-${way}
    COMMAND ${CMAKE_COMMAND} -DWAY=${way} -DSOURCE=${PROJECT_SOURCE_DIR}
            -DCOMPILER=${CMAKE_CXX_COMPILER} -P ${CMAKE_CURRENT_SOURCE_DIR}/consumer/check.cmake)
  set_tests_properties(consumer-${way} PROPERTIES LABELS release-only)
endforeach()

if(TARGET cliquary-cli)
  find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
  set(CLIQUARY_CATALOG ${PROJECT_SOURCE_DIR}/../shared/instances/catalog.tsv
      CACHE FILEPATH "A catalog of public instances, for extra tests")
  set(lp_solvers embedded)
  foreach(adapter clp highs)
    if(TARGET cliquary::${adapter})
      string(APPEND lp_solvers ,${adapter})
    endif()
  endforeach()
  foreach(name program quadratic family catalog)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/cli/${name}_test.py)
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
      ENVIRONMENT "CLIQUARY=$<TARGET_FILE:cliquary-cli>;CLIQUARY_CATALOG=${CLIQUARY_CATALOG};CLIQUARY_LP_SOLVERS=${lp_solvers}")
  endforeach()
  set_tests_properties(catalog PROPERTIES LABELS release-only)
endif()
