# Installs the headers, the CMake package and, if it is built, the program.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/cliquary)

install(DIRECTORY include/cliquary DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/cliquary)
install(TARGETS cliquary EXPORT cliquary-targets)
install(EXPORT cliquary-targets NAMESPACE cliquary:: DESTINATION ${package_dir})

# A later release keeps every earlier interface.
write_basic_package_version_file(${PROJECT_BINARY_DIR}/cliquary-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/cliquary-config.cmake cmake/compiled.cmake cmake/components.cmake
  ${PROJECT_BINARY_DIR}/cliquary-config-version.cmake
  DESTINATION ${package_dir})

foreach(program cliquary-cli cliquary-mpi)
  if(TARGET ${program})
    install(TARGETS ${program} OPTIONAL)
  endif()
endforeach()
