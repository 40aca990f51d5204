# Each example checks its own answer, and so is a test too.
foreach(name first_call composed_solver own_oracle own_problem quadratic)
  add_executable(example-${name} ${name}.cpp)
  target_link_libraries(example-${name} PRIVATE cliquary-own)
  optimize_less(-O1 ${name}.cpp)
  add_dependencies(cliquary-optimized example-${name})
  add_test(NAME example-${name} COMMAND example-${name})
endforeach()
