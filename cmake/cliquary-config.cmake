include(CMakeFindDependencyMacro)

find_dependency(Boost 1.74)
find_dependency(Eigen3 NO_MODULE)
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/cliquary-targets.cmake)

include(${CMAKE_CURRENT_LIST_DIR}/compiled.cmake)
get_target_property(cliquary_include_dir cliquary::cliquary INTERFACE_INCLUDE_DIRECTORIES)
cliquary_add_compiled_targets(${cliquary_include_dir})

# The components are the LP adapters, MPI and the benchmarks. Their libraries are looked for here, on
# the user's machine. cliquary::bench is made wherever it can be, also if it is not asked for.
include(${CMAKE_CURRENT_LIST_DIR}/components.cmake)
cliquary_find_component(bench cliquary_problem)
foreach(cliquary_component IN LISTS cliquary_FIND_COMPONENTS)
  cliquary_find_component(${cliquary_component} cliquary_problem)
  if(NOT cliquary_problem)
    set(cliquary_${cliquary_component}_FOUND TRUE)
  else()
    set(cliquary_${cliquary_component}_FOUND FALSE)
    if(cliquary_FIND_REQUIRED_${cliquary_component})
      set(cliquary_FOUND FALSE)
      set(cliquary_NOT_FOUND_MESSAGE "${cliquary_problem}")
    endif()
  endif()
endforeach()
