find_package(Catch2 2 REQUIRED)
# Debian's h5py belongs to the system's interpreter, whichever comes first on the PATH.
find_program(PORTIQUE_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(portique_tests ${sources})
portique_unify(portique_tests)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(portique_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(portique_tests PRIVATE PORTIQUE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The time goes into the library, so optimising the tests would only slow the build.
target_compile_options(portique_tests PRIVATE -O0)
target_link_libraries(portique_tests PRIVATE portique::app Catch2::Catch2)

# Keeps the fuzzer and the example compiling, and in the linter's view, under any preset.
add_library(portique_extras OBJECT ../fuzz/readers.cpp ../examples/client/cantilever.cpp)
target_link_libraries(portique_extras PRIVATE portique::portique)


include(Catch)
catch_discover_tests(portique_tests)

file(GLOB scripts CONFIGURE_DEPENDS program/test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME program.${name} COMMAND ${PORTIQUE_PYTHON} -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/program)
  set_tests_properties(program.${name} PROPERTIES ENVIRONMENT PORTIQUE=$<TARGET_FILE:portique>)
endforeach()
