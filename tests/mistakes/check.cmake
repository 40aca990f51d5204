# Compiles mistakes.txt. Each mistake must give the one error that its comment begins with, and there
# must be no other error.
set(source ${CMAKE_CURRENT_LIST_DIR}/mistakes.txt)
set(every_error -fmax-errors=0)
if(COMPILER MATCHES "clang")
  set(every_error -ferror-limit=0)
endif()
execute_process(
  COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C
          ${COMPILER} -std=c++20 -fsyntax-only ${every_error} -I${INCLUDE} -x c++ ${source}
  ERROR_VARIABLE output)
string(REPLACE "\\'" "'" output "${output}")
string(REGEX REPLACE "[][;]" "" output "${output}")
string(REGEX MATCHALL "error: [^\n]*" errors "${output}")

file(STRINGS ${source} wanted REGEX "^// error: ")
list(TRANSFORM wanted REPLACE "^// error: " "")
foreach(sentence IN LISTS wanted)
  set(given "")
  foreach(error IN LISTS errors)
    string(FIND "${error}" "${sentence}" place)
    if(place GREATER -1)
      set(given "${error}")
    endif()
  endforeach()
  list(FIND errors "${given}" index)
  if(index EQUAL -1)
    message(FATAL_ERROR "No error says: ${sentence}\n${output}")
  endif()
  list(REMOVE_AT errors ${index})
endforeach()
if(errors OR NOT wanted)
  message(FATAL_ERROR "Errors that no comment announces: ${errors}")
endif()
