cmake_minimum_required(VERSION 3.25)
project(portique VERSION 0.1.0 DESCRIPTION "Stiffness-method solver for 2D and 3D frames" LANGUAGES C CXX)

option(PORTIQUE_WERROR "Treat compiler warnings in the source as errors" OFF)
option(PORTIQUE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PORTIQUE_INSTALL "Make the rules that install and package" ${PROJECT_IS_TOP_LEVEL})
option(PORTIQUE_FUZZ "Build the readers' fuzzer; the fuzz preset sets the compiler and flags" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Assertions guard invariants that results rest on, so they stay in the optimised build.
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

portique_layer(model PUBLIC fmt::fmt PRIVATE Threads::Threads)
portique_layer(elements PUBLIC portique::model PRIVATE Eigen3::Eigen)
portique_layer(solver PUBLIC portique::elements
               PRIVATE Eigen3::Eigen portique_spectra portique_cholmod portique_metis portique_openblas
                       OpenMP::OpenMP_CXX)
portique_layer(validation PUBLIC portique::solver PRIVATE Eigen3::Eigen)
portique_layer(design PUBLIC portique::solver)
portique_layer(io PUBLIC portique::validation portique::design
               PRIVATE portique_yaml portique_csv portique_xlsxwriter HDF5::HDF5)
portique_layer(app PUBLIC portique::io PRIVATE Boost::program_options)

portique_embed(model model/steel-sections.csv)
file(GLOB page_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} io/report/page/* )
portique_embed(io io/wording/en io/wording/fr ${page_files})
file(GLOB starters CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} io/starters/*.yaml)
portique_embed(io ${starters} packaging/portique.schema.json)
target_compile_definitions(portique_io PRIVATE PORTIQUE_VERSION="${PROJECT_VERSION}")

# What a client links: every layer.
add_library(portique_all INTERFACE)
add_library(portique::portique ALIAS portique_all)
set_target_properties(portique_all PROPERTIES EXPORT_NAME portique)
target_link_libraries(portique_all INTERFACE portique::app)

add_executable(portique app/main.cpp)
target_link_libraries(portique PRIVATE portique::app)
portique_warnings(portique)
portique_unify(portique)

if(PORTIQUE_INSTALL)
  include(cmake/Install.cmake)
endif()
if(PORTIQUE_FUZZ)
  add_executable(portique_fuzz fuzz/readers.cpp)
  target_link_libraries(portique_fuzz PRIVATE portique::io -fsanitize=fuzzer)
endif()
if(PORTIQUE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
