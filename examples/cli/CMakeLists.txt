find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

add_library(cliquary-commands INTERFACE)
target_link_libraries(cliquary-commands INTERFACE cliquary-own ZLIB::ZLIB CLI11::CLI11
  nlohmann_json::nlohmann_json $<TARGET_NAME_IF_EXISTS:cliquary::clp> $<TARGET_NAME_IF_EXISTS:cliquary::highs>)
target_compile_definitions(cliquary-commands INTERFACE CLIQUARY_VERSION="${PROJECT_VERSION}")

# Compiles the sources as one unit, which shares their templates. Names must not clash there.
function(add_unit name level)
  add_library(cli-${name} OBJECT ${ARGN})
  target_link_libraries(cli-${name} PRIVATE cliquary-commands)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(cli-${name} PRIVATE $<$<CONFIG:Release>:${level}>)
  endif()
  set_target_properties(cli-${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  set(objects ${objects} $<TARGET_OBJECTS:cli-${name}> PARENT_SCOPE)
endfunction()

# Only the defaults need the best optimization. They come first, since the linker keeps the first
# copy of each inline function.
add_unit(integer-cliques -O3 clique_tuned_integer.cpp)
add_unit(quadratic -O2 quadratic_tuned.cpp quadratic_bounds.cpp family_searches.cpp)
add_unit(cliques -O2 clique_tuned_real.cpp clique_methods.cpp clique_composed.cpp clique_listing.cpp input.cpp)
add_unit(commands -O1 quadratic_searches.cpp family_models.cpp quadratic_models.cpp clique_command.cpp
  family_command.cpp quadratic_command.cpp generate_command.cpp)
add_unit(main -Og main.cpp report.cpp gzip_buffer.cpp output_files.cpp process.cpp)
optimize_less(-O1 cluster_mpi.cpp)
optimize_less(-Og cluster_alone.cpp)

function(add_program target name source)
  add_executable(${target} ${objects} ${source})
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
