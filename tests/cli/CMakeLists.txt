set(CLIQUARY_CATALOG ${PROJECT_SOURCE_DIR}/../shared/instances/catalog.tsv
    CACHE FILEPATH "A catalog of public instances, for extra tests")
set(lp_solvers embedded)
foreach(adapter clp highs)
  if(TARGET cliquary::${adapter})
    string(APPEND lp_solvers ,${adapter})
  endif()
endforeach()
set(settings CLIQUARY=$<TARGET_FILE:cliquary-cli> CLIQUARY_CATALOG=${CLIQUARY_CATALOG}
  CLIQUARY_LP_SOLVERS=${lp_solvers})
if(TARGET cliquary-mpi)
  list(APPEND settings CLIQUARY_MPI=$<TARGET_FILE:cliquary-mpi>)
endif()

foreach(name program quadratic family files checkpoint mpi catalog)
  add_test(NAME cli/${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(cli/${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "${settings}")
endforeach()
