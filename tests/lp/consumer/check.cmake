# Installs the library without options, then builds and runs the project in this folder against it.

function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(REMOVE_RECURSE ${WORK})
set(configure ${CMAKE_COMMAND} -G Ninja --no-warn-unused-cli -DCMAKE_CXX_COMPILER=${COMPILER})
run(${configure} -S ${SOURCE} -B ${WORK}/library -DCLIQUARY_BUILD_PROGRAM=OFF
    -DCLIQUARY_BUILD_EXAMPLES=OFF -DCLIQUARY_BUILD_TESTS=OFF -DCLIQUARY_BUILD_BENCHMARKS=OFF)
run(${CMAKE_COMMAND} --install ${WORK}/library --prefix ${WORK}/prefix)
run(${configure} -S ${CMAKE_CURRENT_LIST_DIR} -B ${WORK}/build -DCMAKE_PREFIX_PATH=${WORK}/prefix
    -DADAPTER=${ADAPTER} -DCLIQUARY_HIGHS_PREFIX=${HIGHS_PREFIX} -Dhighs_DIR=${HIGHS_PACKAGE})
run(${CMAKE_COMMAND} --build ${WORK}/build)
run(${WORK}/build/consumer)
file(REMOVE_RECURSE ${WORK})
