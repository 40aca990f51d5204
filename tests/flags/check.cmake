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

function(check_refused)
  execute_process(COMMAND ${COMPILER} -pthread ${ARGN} -o program WORKING_DIRECTORY ${WORK}
                  RESULT_VARIABLE failed ERROR_VARIABLE said)
  if(NOT failed OR NOT said MATCHES "need_the_same_march_flag")
    message(FATAL_ERROR "The linker should have refused ${ARGN} for their flags: ${said}")
  endif()
endfunction()

compile(unit.cpp plain.o)
compile(unit.cpp native.o -DNATIVE_UNIT -march=native)
compile(eigen_unit.cpp plain_eigen.o)
compile(eigen_unit.cpp native_eigen.o -DNATIVE_UNIT -mavx)

check_works(plain.o native.o)
check_works(native.o plain.o)
check_works(plain_eigen.o native.o plain.o)
check_refused(plain.o native.o plain_eigen.o native_eigen.o)
check_refused(native_eigen.o plain_eigen.o native.o plain.o)
file(REMOVE_RECURSE ${WORK})
