# Makes the targets cliquary::clp, cliquary::highs, cliquary::mpi and cliquary::bench, for this project
# and its installed package.

# Sets `result` to a target for Clp, if it is there.
function(cliquary_find_clp result)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(cliquary_clp_library QUIET IMPORTED_TARGET GLOBAL clp)
  endif()
  if(TARGET PkgConfig::cliquary_clp_library)
    set(${result} PkgConfig::cliquary_clp_library PARENT_SCOPE)
  endif()
endfunction()

# Sets `result` to a target for HiGHS, if it is there. A prefix is searched for the files and not for
# a CMake package, because the package in highsbox names a folder that the distribution lacks.
function(cliquary_find_highs result)
  if(CLIQUARY_HIGHS_PREFIX)
    find_path(highs_headers Highs.h PATHS ${CLIQUARY_HIGHS_PREFIX}
      PATH_SUFFIXES include/highs include NO_DEFAULT_PATH NO_CACHE)
    find_library(highs_library highs PATHS ${CLIQUARY_HIGHS_PREFIX}
      PATH_SUFFIXES lib lib64 lib/${CMAKE_LIBRARY_ARCHITECTURE} NO_DEFAULT_PATH NO_CACHE)
    if(highs_headers AND highs_library)
      add_library(cliquary-highs-library UNKNOWN IMPORTED GLOBAL)
      set_target_properties(cliquary-highs-library PROPERTIES
        IMPORTED_LOCATION ${highs_library} INTERFACE_INCLUDE_DIRECTORIES ${highs_headers})
      set(${result} cliquary-highs-library PARENT_SCOPE)
      return()
    endif()
  endif()
  if(NOT TARGET highs::highs)
    find_package(highs CONFIG QUIET)
  endif()
  if(TARGET highs::highs)
    set(${result} highs::highs PARENT_SCOPE)
  endif()
endfunction()

# Sets `result` to what links Google Benchmark, if it is there. It looks for the files and not for the
# package, whose targets would clash with those of a copy that the user's project fetches later.
function(cliquary_find_benchmark result)
  if(TARGET benchmark::benchmark_main)
    set(${result} benchmark::benchmark_main PARENT_SCOPE)
    return()
  endif()
  find_path(cliquary_benchmark_headers benchmark/benchmark.h NO_CACHE)
  find_library(cliquary_benchmark_core benchmark NO_CACHE)
  find_library(cliquary_benchmark_main benchmark_main NO_CACHE)
  if(cliquary_benchmark_headers AND cliquary_benchmark_core AND cliquary_benchmark_main)
    if(NOT TARGET cliquary-benchmark-library)
      add_library(cliquary-benchmark-library INTERFACE IMPORTED GLOBAL)
      set_target_properties(cliquary-benchmark-library PROPERTIES
        INTERFACE_INCLUDE_DIRECTORIES ${cliquary_benchmark_headers}
        INTERFACE_LINK_LIBRARIES "${cliquary_benchmark_main};${cliquary_benchmark_core}")
    endif()
    set(${result} cliquary-benchmark-library PARENT_SCOPE)
  endif()
endfunction()

# Makes cliquary::<name>. Sets `problem` to why it could not, or to nothing. Further arguments go to
# add_library.
function(cliquary_find_component name problem)
  set(${problem} "" PARENT_SCOPE)
  if(TARGET cliquary::${name})
    return()
  endif()
  set(solver "")
  if(name STREQUAL "clp")
    cliquary_find_clp(solver)
    set(advice "Clp was not found. On Debian, install coinor-libclp-dev and pkg-config.")
  elseif(name STREQUAL "highs")
    cliquary_find_highs(solver)
    set(advice "HiGHS was not found. Set CLIQUARY_HIGHS_PREFIX, or highs_DIR for its CMake package.")
  elseif(name STREQUAL "mpi")
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
    if(MPI_CXX_FOUND)
      set(solver MPI::MPI_CXX)
    endif()
    set(advice "MPI was not found. On Debian, install libopenmpi-dev and openmpi-bin.")
  elseif(name STREQUAL "bench")
    cliquary_find_benchmark(solver)
    set(advice "Google Benchmark was not found. On Debian, install libbenchmark-dev.")
  else()
    set(advice "Cliquary has no component ${name}. It has bench, clp, highs and mpi.")
  endif()
  if(NOT solver)
    set(${problem} "${advice}" PARENT_SCOPE)
    return()
  endif()
  string(TOUPPER ${name} upper_name)
  add_library(cliquary::${name} INTERFACE IMPORTED ${ARGN})
  set_target_properties(cliquary::${name} PROPERTIES
    INTERFACE_LINK_LIBRARIES "cliquary::cliquary;${solver}"
    INTERFACE_COMPILE_DEFINITIONS CLIQUARY_HAS_${upper_name})
endfunction()

# Acts on an option that is ON, OFF or AUTO.
function(cliquary_offer_component name wanted)
  if(NOT wanted)
    return()
  endif()
  cliquary_find_component(${name} problem GLOBAL)
  if(NOT problem)
    message(STATUS "Made the target cliquary::${name}")
  elseif(wanted STREQUAL "AUTO")
    message(STATUS "${problem}")
  else()
    message(FATAL_ERROR "${problem}")
  endif()
endfunction()
