# Every dependency is a Debian package; cmake/packages.txt lists them. The installed package reads this file too.

find_package(Threads REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(Boost REQUIRED COMPONENTS program_options)

# Makes the target portique_<name> for a library that ships no CMake package.
function(portique_find name)
  cmake_parse_arguments(ARG "" "HEADER;LIBRARY;FOLDER" "" ${ARGN})
  if(TARGET portique_${name})
    return()
  endif()
  add_library(portique_${name} INTERFACE IMPORTED)
  if(ARG_HEADER)
    find_path(${name}_INCLUDE_DIR ${ARG_HEADER} PATH_SUFFIXES ${ARG_FOLDER} REQUIRED)
    target_include_directories(portique_${name} INTERFACE ${${name}_INCLUDE_DIR})
  endif()
  if(ARG_LIBRARY)
    find_library(${name}_LIBRARY ${ARG_LIBRARY} REQUIRED)
    target_link_libraries(portique_${name} INTERFACE ${${name}_LIBRARY})
  endif()
endfunction()

portique_find(spectra HEADER Spectra/SymEigsSolver.h)
portique_find(cholmod HEADER cholmod.h FOLDER suitesparse LIBRARY cholmod)
portique_find(metis HEADER metis.h LIBRARY metis)
portique_find(openblas HEADER cblas.h FOLDER openblas LIBRARY openblas)
portique_find(mumps HEADER dmumps_c.h)
# Both builds of MUMPS define the same names. A program takes the parallel one by naming it in this property.
find_library(mumps_LIBRARY dmumps_seq REQUIRED)
set_property(TARGET portique_mumps PROPERTY INTERFACE_LINK_LIBRARIES
             "$<IF:$<BOOL:$<TARGET_PROPERTY:PORTIQUE_MUMPS>>,$<TARGET_PROPERTY:PORTIQUE_MUMPS>,${mumps_LIBRARY}>")
# The same goes for a static HDF5.
portique_find(hdf5)
set_property(TARGET portique_hdf5 PROPERTY INTERFACE_LINK_LIBRARIES "$<TARGET_PROPERTY:PORTIQUE_HDF5>" HDF5::HDF5)
portique_find(yaml HEADER yaml.h LIBRARY yaml)
portique_find(csv HEADER csv.h LIBRARY csv)
portique_find(xlsxwriter HEADER xlsxwriter.h LIBRARY xlsxwriter)
portique_find(minizip HEADER minizip/unzip.h LIBRARY minizip)
portique_find(zlib HEADER zlib.h LIBRARY z)
