find_package(doctest REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# In CI no optional part may go untested.
set(in_ci "$ENV{CI}")
find_program(CLIQUARY_CBC cbc)
if(in_ci AND NOT (CLIQUARY_CBC AND TARGET cliquary::clp AND TARGET cliquary::highs AND TARGET cliquary::mpi))
  message(FATAL_ERROR "With CI set, the tests need cbc, Clp, HiGHS and MPI.")
endif()

add_library(cliquary-test-main OBJECT support/main.cpp)
target_link_libraries(cliquary-test-main PUBLIC cliquary-own doctest::doctest)
target_include_directories(cliquary-test-main PUBLIC .)
target_compile_definitions(cliquary-test-main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  CLIQUARY_TESTS="${CMAKE_CURRENT_SOURCE_DIR}")

function(add_doctest name)
  add_executable(test-${name} ${ARGN})
  target_link_libraries(test-${name} PRIVATE cliquary-test-main)
  target_compile_options(test-${name} PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)
endfunction()

include(library.cmake)

# The tests of threads again, for the thread sanitizer.
add_doctest(threads search/threads_test.cpp search/portfolio_test.cpp mpi/distributed_test.cpp)
set_target_properties(test-threads PROPERTIES UNITY_BUILD ON)
add_test(NAME threads COMMAND test-threads)
set_tests_properties(threads PROPERTIES LABELS threads)

# These cover native instructions, and the program's tests full optimization. The sanitizers have
# allocation functions of their own.
add_doctest(native graph/orders_test.cpp graph/vertex_set_test.cpp solve/allocation_test.cpp)
set_target_properties(test-native PROPERTIES UNITY_BUILD ON)
target_link_libraries(test-native PRIVATE cliquary-own-compiled)
add_dependencies(cliquary-optimized test-native)
add_test(NAME native COMMAND test-native)

if(CLIQUARY_HAS_MARCH_NATIVE AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  add_test(NAME mixed-flags
    COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER} -DWORK=${CMAKE_CURRENT_BINARY_DIR}/mixed-flags
            "-DINCLUDES=$<TARGET_PROPERTY:cliquary-test-main,INCLUDE_DIRECTORIES>"
            -P ${CMAKE_CURRENT_SOURCE_DIR}/flags/check.cmake)
endif()

find_program(CLIQUARY_GCC g++)
find_program(CLIQUARY_CLANG NAMES clang++-19 clang++)
foreach(kind GCC CLANG)
  if(CLIQUARY_${kind})
    add_test(NAME mistakes-${kind}
      COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CLIQUARY_${kind}} -DINCLUDE=${PROJECT_SOURCE_DIR}/include
              -P ${CMAKE_CURRENT_SOURCE_DIR}/mistakes/check.cmake)
  else()
    message(STATUS "No compiler was found for the test mistakes-${kind}")
  endif()
endforeach()

foreach(way find_package FetchContent)
  add_test(NAME consumer-${way}
    COMMAND ${CMAKE_COMMAND} -DWAY=${way} -DSOURCE=${PROJECT_SOURCE_DIR}
            -DCOMPILER=${CMAKE_CXX_COMPILER} -P ${CMAKE_CURRENT_SOURCE_DIR}/consumer/check.cmake)
endforeach()
foreach(adapter clp highs)
  if(TARGET cliquary::${adapter})
    add_test(NAME consumer-${adapter}
      COMMAND ${CMAKE_COMMAND} -DADAPTER=${adapter} -DSOURCE=${PROJECT_SOURCE_DIR}
              -DWORK=${CMAKE_CURRENT_BINARY_DIR}/consumer-${adapter}
              -DCOMPILER=${CMAKE_CXX_COMPILER} -DHIGHS_PREFIX=${CLIQUARY_HIGHS_PREFIX}
              -DHIGHS_PACKAGE=${highs_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/lp/consumer/check.cmake)
  endif()
endforeach()

if(TARGET cliquary-cli)
  add_subdirectory(cli)
endif()
