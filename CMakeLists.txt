cmake_minimum_required(VERSION 3.22...3.31)
project(cliquary VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact solvers that find a best subset and prove it")

option(CLIQUARY_BUILD_PROGRAM "Build the command-line program" ${PROJECT_IS_TOP_LEVEL})
option(CLIQUARY_BUILD_EXAMPLES "Build the short examples" ${PROJECT_IS_TOP_LEVEL})
option(CLIQUARY_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CLIQUARY_BUILD_BENCHMARKS "Build the microbenchmarks" ${PROJECT_IS_TOP_LEVEL})
option(CLIQUARY_INSTALL "Make install rules" ${PROJECT_IS_TOP_LEVEL})
option(CLIQUARY_NATIVE "Compile this project's own programs for this processor" ON)
option(CLIQUARY_WERROR "Make warnings in this project's own programs errors" OFF)
set(CLIQUARY_WITH_CLP OFF CACHE STRING "Make the target cliquary::clp: ON, OFF or AUTO")
set(CLIQUARY_WITH_HIGHS OFF CACHE STRING "Make the target cliquary::highs: ON, OFF or AUTO")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)

find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)

add_library(cliquary INTERFACE)
add_library(cliquary::cliquary ALIAS cliquary)
target_compile_features(cliquary INTERFACE cxx_std_20)
target_include_directories(cliquary INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(cliquary INTERFACE Boost::headers Eigen3::Eigen Threads::Threads)

include(cmake/lp_adapters.cmake)
cliquary_offer_lp_adapter(clp "${CLIQUARY_WITH_CLP}")
cliquary_offer_lp_adapter(highs "${CLIQUARY_WITH_HIGHS}")

if(CLIQUARY_BUILD_PROGRAM OR CLIQUARY_BUILD_EXAMPLES OR CLIQUARY_BUILD_TESTS
   OR CLIQUARY_BUILD_BENCHMARKS)
  include(cmake/own_flags.cmake)
endif()
if(CLIQUARY_BUILD_TESTS)
  enable_testing()
endif()

if(CLIQUARY_BUILD_PROGRAM)
  add_subdirectory(examples/cli)
endif()
if(CLIQUARY_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(CLIQUARY_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(CLIQUARY_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(CLIQUARY_INSTALL)
  include(cmake/install.cmake)
endif()
