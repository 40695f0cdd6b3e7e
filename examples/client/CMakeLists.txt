cmake_minimum_required(VERSION 3.25)
project(cantilever LANGUAGES CXX)

# Takes an installed Portique, or with -DPORTIQUE_URL=... builds one from that git repository.
if(PORTIQUE_URL)
  include(FetchContent)
  FetchContent_Declare(portique GIT_REPOSITORY ${PORTIQUE_URL} GIT_TAG HEAD)
  FetchContent_MakeAvailable(portique)
else()
  find_package(portique 0.1 REQUIRED)
endif()

add_executable(cantilever cantilever.cpp)
target_link_libraries(cantilever PRIVATE portique::portique)
