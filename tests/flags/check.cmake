# Links source files that were compiled for different processors, in both orders.
# cmake -DCOMPILER=<c++> -DINCLUDES=<folders> -DWORK=<folder> [-DLEVEL=-O2] -P check.cmake

if(NOT LEVEL)
  set(LEVEL -O0) # Nothing is inlined, so the files share most.
endif()
list(REMOVE_ITEM INCLUDES "" /usr/include)
list(TRANSFORM INCLUDES PREPEND -I)
file(REMOVE_RECURSE ${WORK})
file(MAKE_DIRECTORY ${WORK})

function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${WORK} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

function(compile source object)
  run(${COMPILER} -std=c++20 ${LEVEL} ${INCLUDES} ${ARGN} -c ${CMAKE_CURRENT_LIST_DIR}/${source} -o ${object})
endfunction()

function(check_works)
  run(${COMPILER} -pthread ${ARGN} -o program)
  run(${WORK}/program)
endfunction()

compile(unit.cpp plain.o)
compile(unit.cpp native.o -DNATIVE_UNIT -march=native)

check_works(plain.o native.o)
check_works(native.o plain.o)
file(REMOVE_RECURSE ${WORK})
