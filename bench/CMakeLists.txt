find_package(benchmark REQUIRED)

add_executable(bench-oracles bound/oracles.cpp)
target_link_libraries(bench-oracles PRIVATE cliquary-own benchmark::benchmark)

add_executable(bench-solve solve/latency.cpp)
target_link_libraries(bench-solve PRIVATE cliquary-own benchmark::benchmark_main)

add_executable(bench-lp lp/cut_lps.cpp)
target_link_libraries(bench-lp PRIVATE cliquary-own benchmark::benchmark_main)
link_lp_adapters(bench-lp)

add_dependencies(cliquary-optimized bench-oracles bench-solve bench-lp)

# These only show that the benchmarks still run.
add_test(NAME bench-lp COMMAND bench-lp --benchmark_filter=items:25 --benchmark_min_time=0.001)
set_tests_properties(bench-lp PROPERTIES PASS_REGULAR_EXPRESSION "bound_call")
add_test(NAME bench-oracles
  COMMAND bench-oracles --benchmark_filter=vertices:50/density:50 --benchmark_min_time=0.001)
set_tests_properties(bench-oracles PROPERTIES PASS_REGULAR_EXPRESSION "bound/optimum=1\\.")
