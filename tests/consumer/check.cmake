# cmake -DWAY=find_package|FetchContent -DSOURCE=<project> -DCOMPILER=<c++> -P check.cmake

function(run)
  execute_process(COMMAND ${ARGN} RESULT_VARIABLE failed)
  if(failed)
    file(REMOVE_RECURSE ${work})
    message(FATAL_ERROR "Failed: ${ARGN}")
  endif()
endfunction()

execute_process(COMMAND mktemp -d OUTPUT_VARIABLE work OUTPUT_STRIP_TRAILING_WHITESPACE
                COMMAND_ERROR_IS_FATAL ANY)
file(COPY ${CMAKE_CURRENT_LIST_DIR}/ DESTINATION ${work}/consumer)
foreach(part CMakeLists.txt LICENSE bench cmake examples include tests)
  file(COPY ${SOURCE}/${part} DESTINATION ${work}/cliquary)
endforeach()

# The packages that only the project's own programs use are hidden throughout.
set(configure ${CMAKE_COMMAND} -G Ninja --no-warn-unused-cli -DCMAKE_CXX_COMPILER=${COMPILER})
foreach(package doctest benchmark CLI11 nlohmann_json pugixml)
  list(APPEND configure -DCMAKE_DISABLE_FIND_PACKAGE_${package}=ON)
endforeach()

if(WAY STREQUAL "find_package")
  run(${configure} -S ${work}/cliquary -B ${work}/library -DCLIQUARY_BUILD_PROGRAM=OFF
      -DCLIQUARY_BUILD_EXAMPLES=OFF -DCLIQUARY_BUILD_TESTS=OFF -DCLIQUARY_BUILD_BENCHMARKS=OFF)
  run(${CMAKE_COMMAND} --install ${work}/library --prefix ${work}/prefix)
  run(diff -r ${SOURCE}/include ${work}/prefix/include)
  file(REMOVE_RECURSE ${work}/cliquary ${work}/library)
  set(family cliques)
  set(source_of_cliquary -DCMAKE_PREFIX_PATH=${work}/prefix)
else()
  set(git git -C ${work}/cliquary -c user.name=test -c user.email=test@example.invalid
      -c commit.gpgsign=false)
  run(${git} init --quiet --initial-branch=main)
  run(${git} add .)
  run(${git} commit --quiet --message=test)
  set(family quadratic)
  set(source_of_cliquary -DCLIQUARY_URL=file://${work}/cliquary)
endif()

run(${configure} -S ${work}/consumer -B ${work}/build ${source_of_cliquary}
    -DFAMILY=${family} -DCLIQUARY_COMPILED_WEIGHTS=int)
run(${CMAKE_COMMAND} --build ${work}/build)
run(${work}/build/consumer)
run(${work}/build/linked)

# Only the target that is linked gets built, with the searches under it, and its user compiles none.
file(GLOB_RECURSE libraries ${work}/build/*libcliquary-*.a)
file(GLOB_RECURSE object ${work}/build/*linked.cpp.o)
file(STRINGS ${object} searches REGEX tree_search)
if(searches OR NOT libraries MATCHES "^[^;]*libcliquary-${family}.a;[^;]*libcliquary-searches.a$")
  file(REMOVE_RECURSE ${work})
  message(FATAL_ERROR "Too much was compiled: ${libraries} ${searches}")
endif()
run(${work}/build/measure --benchmark_min_time=0.001)
file(REMOVE_RECURSE ${work})
