# A user's project that asks the installed package for an LP adapter.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

find_package(cliquary 0.1 REQUIRED COMPONENTS ${ADAPTER} OPTIONAL_COMPONENTS unknown)
if(cliquary_unknown_FOUND OR NOT cliquary_${ADAPTER}_FOUND)
  message(FATAL_ERROR "The package is wrong about its components")
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE cliquary::${ADAPTER})

get_target_property(definitions cliquary::${ADAPTER} INTERFACE_COMPILE_DEFINITIONS)
string(TOUPPER CLIQUARY_HAS_${ADAPTER} expected)
if(NOT expected IN_LIST definitions)
  message(FATAL_ERROR "The target must define ${expected}")
endif()
