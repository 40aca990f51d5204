find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

# The compositions are spread over translation units, so that they compile side by side. The slowest
# come first. Only the defaults need the best optimization.
set(full clique_tuned_integer.cpp)
set(usual clique_tuned_real.cpp quadratic_tuned.cpp quadratic_bounds.cpp clique_methods.cpp
  clique_composed.cpp family_searches.cpp clique_listing.cpp input.cpp)
set(light quadratic_searches.cpp family_models.cpp quadratic_models.cpp
  clique_command.cpp family_command.cpp quadratic_command.cpp generate_command.cpp)
set(least main.cpp report.cpp output_files.cpp process.cpp)
optimize_less(-O2 ${usual})
optimize_less(-O1 ${light} cluster_mpi.cpp)
optimize_less(-Og ${least} cluster_alone.cpp)

add_library(cliquary-commands OBJECT ${full} ${usual} ${light} ${least})
target_link_libraries(cliquary-commands PUBLIC cliquary-own ZLIB::ZLIB
  $<TARGET_NAME_IF_EXISTS:cliquary::clp> $<TARGET_NAME_IF_EXISTS:cliquary::highs>
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(cliquary-commands PRIVATE CLIQUARY_VERSION="${PROJECT_VERSION}")

function(add_program target name source)
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE cliquary-commands ${ARGN})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name}
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(cliquary-optimized ${target})
endfunction()

add_program(cliquary-cli cliquary cluster_alone.cpp)
if(TARGET cliquary::mpi)
  add_program(cliquary-mpi cliquary-mpi cluster_mpi.cpp cliquary::mpi)
endif()
