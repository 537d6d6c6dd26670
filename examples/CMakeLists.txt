# Also a project of its own, for an installed stepgraph: cmake -S examples -B DIR -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.25)
if(NOT TARGET stepgraph::stepgraph)
  project(stepgraph_examples LANGUAGES C CXX)
  find_package(stepgraph REQUIRED)
endif()

foreach(program add_tolerance bill_of_materials list_products)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE stepgraph::stepgraph)
endforeach()

add_executable(make_clock clock/make_clock.cpp)
target_link_libraries(make_clock PRIVATE stepgraph::stepgraph)

if(TARGET stepgraph::redland)
  add_executable(redland_query redland_query.cpp)
  target_link_libraries(redland_query PRIVATE stepgraph::redland)
endif()
