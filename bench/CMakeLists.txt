find_package(benchmark REQUIRED)

add_executable(bench-oracles bound/oracles.cpp)
target_link_libraries(bench-oracles PRIVATE cliquary-own benchmark::benchmark)

add_executable(bench-quadratic bound/quadratic_oracles.cpp)
target_link_libraries(bench-quadratic PRIVATE cliquary-own benchmark::benchmark_main)
optimize_less(-O2 bound/quadratic_oracles.cpp) # as in the program

add_executable(bench-solve solve/latency.cpp)
target_link_libraries(bench-solve PRIVATE cliquary-own benchmark::benchmark_main)

add_executable(bench-lp lp/cut_lps.cpp)
target_link_libraries(bench-lp PRIVATE cliquary-own benchmark::benchmark_main)
link_lp_adapters(bench-lp)

add_dependencies(cliquary-optimized bench-oracles bench-quadratic bench-solve bench-lp)

# These only show that the benchmarks still run.
add_test(NAME bench-lp COMMAND bench-lp --benchmark_filter=items:25 --benchmark_min_time=0.001)
set_tests_properties(bench-lp PROPERTIES PASS_REGULAR_EXPRESSION "bound_call")
add_test(NAME bench-oracles
  COMMAND bench-oracles --benchmark_filter=vertices:50/density:50 --benchmark_min_time=0.001)
set_tests_properties(bench-oracles PROPERTIES PASS_REGULAR_EXPRESSION "bound/optimum=1\\.")
add_test(NAME bench-quadratic
  COMMAND bench-quadratic --benchmark_filter=items:64 --benchmark_min_time=0.001)
set_tests_properties(bench-quadratic PROPERTIES PASS_REGULAR_EXPRESSION "bound/record=1\\.")
