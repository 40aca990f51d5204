find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# The compositions are spread over translation units, so that they compile side by side.
add_executable(cliquary-cli
  clique_command.cpp
  clique_composed.cpp
  clique_methods.cpp
  clique_tuned.cpp
  family_command.cpp
  family_models.cpp
  family_searches.cpp
  generate_command.cpp
  interrupt.cpp
  main.cpp
  model_file.cpp
  quadratic_bounds.cpp
  quadratic_command.cpp
  quadratic_models.cpp
  quadratic_searches.cpp
  quadratic_tuned.cpp
  report.cpp)
target_link_libraries(cliquary-cli PRIVATE cliquary-own CLI11::CLI11 nlohmann_json::nlohmann_json)
link_lp_adapters(cliquary-cli)
add_dependencies(cliquary-optimized cliquary-cli)
target_compile_definitions(cliquary-cli PRIVATE CLIQUARY_VERSION="${PROJECT_VERSION}")
set_target_properties(cliquary-cli PROPERTIES
  OUTPUT_NAME cliquary
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

optimize_less(-O2 clique_command.cpp clique_composed.cpp clique_methods.cpp
  quadratic_bounds.cpp quadratic_searches.cpp quadratic_tuned.cpp)
optimize_less(-O2 family_searches.cpp)
optimize_less(-O1 family_command.cpp family_models.cpp model_file.cpp)
optimize_less(-O1 generate_command.cpp quadratic_command.cpp quadratic_models.cpp)
optimize_less(-Og main.cpp report.cpp)
