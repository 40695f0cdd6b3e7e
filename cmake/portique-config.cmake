# Read by find_package(portique). It gives the target portique::portique.

# Finding HDF5 takes a C compiler.
enable_language(C)
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/portique-targets.cmake)
