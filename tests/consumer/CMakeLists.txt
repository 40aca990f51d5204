# A user's project. check.cmake builds it outside the source tree, in both ways.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(CLIQUARY_URL)
  include(FetchContent)
  FetchContent_Declare(cliquary GIT_REPOSITORY ${CLIQUARY_URL} GIT_TAG main)
  FetchContent_MakeAvailable(cliquary)
  get_property(built DIRECTORY ${cliquary_SOURCE_DIR} PROPERTY SUBDIRECTORIES)
  if(built)
    message(FATAL_ERROR "A consumer must build nothing of Cliquary's, but got ${built}")
  endif()
else()
  find_package(cliquary 0.1 REQUIRED)
endif()

get_target_property(forced cliquary::cliquary INTERFACE_COMPILE_OPTIONS)
if(forced OR CMAKE_BUILD_TYPE)
  message(FATAL_ERROR "Nothing may be forced on a consumer, but got ${forced} ${CMAKE_BUILD_TYPE}")
endif()

add_executable(consumer main.cpp other.cpp)
target_link_libraries(consumer PRIVATE cliquary::cliquary)

add_executable(measure measure.cpp)
target_link_libraries(measure PRIVATE cliquary::bench)

add_executable(linked linked.cpp)
target_link_libraries(linked PRIVATE cliquary::${FAMILY})
