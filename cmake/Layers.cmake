# One library a folder. Each gets an include root of its own that holds only portique/<folder>,
# so a layer can neither include nor link one it does not depend on.

function(portique_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${PORTIQUE_WERROR}>:-Werror>)
endfunction()

# Under PORTIQUE_UNITY each folder is compiled, and linted, as one unit, which saves reading the same headers for
# every file. Clang's analyser follows included sources only from a file with "UnifiedSource" in its name.
function(portique_unify target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PORTIQUE_UNITY} UNITY_BUILD_MODE GROUP
                        UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP UnifiedSource_${folder})
  endforeach()
endfunction()

# portique_layer(<folder> <arguments of target_link_libraries>)
function(portique_layer folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set(root ${PROJECT_BINARY_DIR}/include/${folder})
  file(MAKE_DIRECTORY ${root}/portique)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/portique/${folder} SYMBOLIC)

  add_library(portique_${folder} STATIC ${sources})
  add_library(portique::${folder} ALIAS portique_${folder})
  target_include_directories(portique_${folder} PUBLIC $<BUILD_INTERFACE:${root}>)
  target_compile_features(portique_${folder} PUBLIC cxx_std_20)
  target_compile_definitions(portique_${folder} PRIVATE EIGEN_DONT_PARALLELIZE EIGEN_NO_DEBUG)
  target_link_libraries(portique_${folder} ${ARGN})
  portique_warnings(portique_${folder})
  portique_unify(portique_${folder})
  set_target_properties(portique_${folder} PROPERTIES EXPORT_NAME ${folder})
  set_property(GLOBAL APPEND PROPERTY PORTIQUE_LAYERS ${folder})
endfunction()

# Builds text files into a layer: `#include <name.inc>` expands to the file as a string literal, or to all the files
# of a folder, one after the other.
function(portique_embed folder)
  set(root ${PROJECT_BINARY_DIR}/embedded/${folder})
  foreach(path ${ARGN})
    set(files ${PROJECT_SOURCE_DIR}/${path})
    if(IS_DIRECTORY ${files})
      file(GLOB files CONFIGURE_DEPENDS ${files}/*)
    endif()
    set(text "")
    foreach(file ${files})
      file(READ ${file} part)
      string(APPEND text "${part}")
    endforeach()
    get_filename_component(name ${path} NAME)
    file(CONFIGURE OUTPUT ${root}/${name}.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  endforeach()
  target_include_directories(portique_${folder} PRIVATE ${root})
endfunction()
