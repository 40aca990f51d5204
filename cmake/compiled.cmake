# Makes the targets cliquary::cliques, cliquary::quadratic, cliquary::intersections and
# cliquary::searches, for this project and its installed package. Each is a static library in the
# user's own build, so it gets the user's compiler and flags, and is built only if something links it.

set(CLIQUARY_COMPILED_WEIGHTS "int;int64;double" CACHE STRING
    "The weight types that the compiled targets hold. The others are compiled where they are used")

function(cliquary_add_compiled_target family folder)
  add_library(cliquary-${family} STATIC EXCLUDE_FROM_ALL)
  add_library(cliquary::${family} ALIAS cliquary-${family})
  target_link_libraries(cliquary-${family} PUBLIC cliquary::cliquary)
  set_target_properties(cliquary-${family} PROPERTIES UNITY_BUILD OFF)
  foreach(name IN LISTS ARGN)
    string(TOUPPER ${name} upper_name)
    target_sources(cliquary-${family} PRIVATE ${folder}/${name}.cpp)
    target_compile_definitions(cliquary-${family} INTERFACE CLIQUARY_COMPILED_${upper_name})
  endforeach()
endfunction()

function(cliquary_add_compiled_targets include_dir)
  if(TARGET cliquary::cliques OR NOT CMAKE_CXX_COMPILER_LOADED)
    return()
  endif()
  if(NOT CLIQUARY_COMPILED_WEIGHTS MATCHES "^(int|int64|double)(;(int|int64|double))*$")
    message(FATAL_ERROR "CLIQUARY_COMPILED_WEIGHTS must list some of int, int64 and double, "
                        "but is '${CLIQUARY_COMPILED_WEIGHTS}'.")
  endif()
  set(folder ${include_dir}/cliquary/compiled)
  foreach(family searches cliques quadratic)
    list(TRANSFORM CLIQUARY_COMPILED_WEIGHTS PREPEND ${family}_ OUTPUT_VARIABLE names)
    cliquary_add_compiled_target(${family} ${folder} ${names})
  endforeach()
  cliquary_add_compiled_target(intersections ${folder} intersections)
  foreach(family cliques quadratic intersections)
    target_link_libraries(cliquary-${family} PUBLIC cliquary-searches)
  endforeach()
endfunction()
