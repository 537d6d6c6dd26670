# A user's project. It fetches stepgraph if REPOSITORY is set, and otherwise finds it installed.
cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES CXX)

set(WANTED 0.1 CACHE STRING "The version of stepgraph to ask for")
if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(stepgraph GIT_REPOSITORY ${REPOSITORY} GIT_TAG main ${FOLDERS})
  FetchContent_MakeAvailable(stepgraph)
else()
  find_package(stepgraph ${WANTED} REQUIRED)
endif()
add_compile_definitions(DATA="${stepgraph_DATA_DIR}")

add_executable(user user.cpp)
target_link_libraries(user PRIVATE stepgraph::stepgraph)

foreach(kind static shared)
  add_executable(user_${kind} user.cpp)
  target_link_libraries(user_${kind} PRIVATE stepgraph::${kind})
endforeach()
