add_doctest(lp embedded_test.cpp model_files_test.cpp safe_solver_test.cpp)

foreach(adapter clp highs)
  if(TARGET cliquary::${adapter})
    add_doctest(lp-${adapter} ${adapter}_test.cpp)
    target_link_libraries(test-lp-${adapter} PRIVATE cliquary::${adapter})

    add_test(NAME consumer-${adapter}
      COMMAND ${CMAKE_COMMAND} -DADAPTER=${adapter} -DSOURCE=${PROJECT_SOURCE_DIR}
              -DWORK=${CMAKE_CURRENT_BINARY_DIR}/consumer-${adapter}
              -DCOMPILER=${CMAKE_CXX_COMPILER} -DHIGHS_PREFIX=${CLIQUARY_HIGHS_PREFIX}
              -DHIGHS_PACKAGE=${highs_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/consumer/check.cmake)
    set_tests_properties(consumer-${adapter} PROPERTIES LABELS release-only)
  endif()
endforeach()

find_program(CLIQUARY_CBC cbc)
set(in_ci "$ENV{CI}")
if(CLIQUARY_CBC)
  add_doctest(lp-cbc cbc_test.cpp)
  set_tests_properties(lp-cbc PROPERTIES ENVIRONMENT "CLIQUARY_CBC=${CLIQUARY_CBC}")
elseif(in_ci)
  message(FATAL_ERROR "cbc was not found. On Debian, install coinor-cbc.")
else()
  message(STATUS "cbc was not found, so no test hands it the model files")
endif()
