# The target cliquary-own: the library, with the flags of this project's own programs.
# None of them reaches a consumer.

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# What the preset `release` builds.
add_custom_target(cliquary-optimized)

add_library(cliquary-own INTERFACE)
target_link_libraries(cliquary-own INTERFACE cliquary::cliquary)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(cliquary-own INTERFACE
    -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast
    $<$<BOOL:${CLIQUARY_WERROR}>:-Werror>)
endif()

foreach(family searches cliques quadratic intersections)
  target_link_libraries(cliquary-${family} PRIVATE cliquary-own)
endforeach()

# One unit for all weights shares what does not depend on them.
set_target_properties(cliquary-searches cliquary-cliques cliquary-quadratic PROPERTIES UNITY_BUILD ON)

# At -O2, GCC leaves the loops over a few words rolled, which costs the cliques a tenth of their speed.
target_compile_options(cliquary-cliques PRIVATE
  "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-fpeel-loops;-fvect-cost-model=dynamic>")

# cliquary-own with the compiled targets.
add_library(cliquary-own-compiled INTERFACE)
target_link_libraries(cliquary-own-compiled INTERFACE cliquary-own
  cliquary::cliques cliquary::quadratic cliquary::intersections)

if(CLIQUARY_NATIVE)
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-march=native CLIQUARY_HAS_MARCH_NATIVE)
  if(CLIQUARY_HAS_MARCH_NATIVE)
    target_compile_options(cliquary-own INTERFACE -march=native)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
      # It warns of its own AVX-512 intrinsics, which Eigen calls.
      target_compile_options(cliquary-own INTERFACE -Wno-maybe-uninitialized -Wno-uninitialized)
    endif()
  endif()
endif()

# Links those of the optional LP solvers that this build has.
function(link_lp_adapters target)
  target_link_libraries(${target} PRIVATE
    $<TARGET_NAME_IF_EXISTS:cliquary::clp> $<TARGET_NAME_IF_EXISTS:cliquary::highs>)
endfunction()
