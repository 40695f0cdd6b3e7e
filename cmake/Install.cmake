# What `cmake --install` and `cpack` deliver.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS portique)
if(TARGET portique-mpi)
  # On request only, so that the package needs no MPI.
  install(TARGETS portique-mpi COMPONENT mpi EXCLUDE_FROM_ALL)
endif()
install(FILES packaging/portique.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/portique.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME portique)
install(FILES packaging/portique.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/portique)
install(DIRECTORY cases docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN "*-results" EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

get_property(layers GLOBAL PROPERTY PORTIQUE_LAYERS)
install(DIRECTORY ${layers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/portique FILES_MATCHING PATTERN "*.hpp"
        REGEX "/wording/(en|fr)$|/report/page$" EXCLUDE)
list(TRANSFORM layers PREPEND portique_)
install(TARGETS portique_all ${layers} EXPORT portique INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/portique)
install(EXPORT portique NAMESPACE portique:: FILE portique-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/portique-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/portique-config.cmake cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/portique-config-version.cmake
        DESTINATION ${package_folder})

# The program needs only the shared libraries that it links. A client of the library needs the packages that build it.
file(STRINGS cmake/packages.txt development REGEX "^build ")
string(REGEX MATCHALL "[^ ;]+-dev" development "${development}")
list(JOIN development ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "Portique" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION "Solves load combinations, modes and spectra from one model file, and checks the members.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
