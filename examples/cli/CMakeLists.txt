find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_path(CLIQUARY_UTF8PROC_INCLUDE utf8proc.h REQUIRED)
find_library(CLIQUARY_UTF8PROC utf8proc REQUIRED)

add_library(cliquary-commands INTERFACE)
target_link_libraries(cliquary-commands INTERFACE cliquary-own-compiled ZLIB::ZLIB CLI11::CLI11
  pugixml::pugixml ${CLIQUARY_UTF8PROC}
  nlohmann_json::nlohmann_json $<TARGET_NAME_IF_EXISTS:cliquary::clp> $<TARGET_NAME_IF_EXISTS:cliquary::highs>)
target_include_directories(cliquary-commands SYSTEM INTERFACE ${CLIQUARY_UTF8PROC_INCLUDE})
target_compile_definitions(cliquary-commands INTERFACE CLIQUARY_VERSION="${PROJECT_VERSION}")

# Compiles the sources as one unit, which shares their templates. Names must not clash there.
function(add_unit name)
  add_library(cli-${name} OBJECT ${ARGN})
  target_link_libraries(cli-${name} PRIVATE cliquary-commands)
  set_target_properties(cli-${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  set(objects ${objects} $<TARGET_OBJECTS:cli-${name}> PARENT_SCOPE)
endfunction()

add_unit(cliques clique_methods.cpp clique_composed.cpp clique_listing.cpp clique_command.cpp)
add_unit(quadratic quadratic_oracles.cpp quadratic_searches.cpp quadratic_command.cpp)
add_unit(family-and-models family_searches.cpp family_command.cpp family_models.cpp
  quadratic_bounds.cpp quadratic_models.cpp)
add_unit(files input.cpp generate_command.cpp gzip_buffer.cpp output_files.cpp process.cpp
  report.cpp account_text.cpp graphml_parser.cpp json_parser.cpp)

# This one only parses the command line, and shares no code with a solver.
add_unit(main main.cpp)
target_compile_options(cli-main PRIVATE "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-Og>")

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
