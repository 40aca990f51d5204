# Each example checks its own answer, and the tests run them all.
file(GLOB examples CONFIGURE_DEPENDS *.cpp applications/*.cpp)
foreach(source IN LISTS examples)
  cmake_path(GET source STEM name)
  add_executable(example-${name} ${source})
  target_link_libraries(example-${name} PRIVATE cliquary-own-compiled)
endforeach()
