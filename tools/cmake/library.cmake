# The layers' objects as one library, static and shared. Programs see the public headers and none of the layers'.
get_property(layers GLOBAL PROPERTY STEPGRAPH_LAYERS)
get_property(libraries GLOBAL PROPERTY STEPGRAPH_LIBRARIES)
list(APPEND libraries fmt::fmt Threads::Threads)
list(REMOVE_DUPLICATES libraries)
# An installation does not ask for these packages. It names their shared libraries instead: see sonames.cmake.
list(TRANSFORM libraries REPLACE .+ "$<BUILD_INTERFACE:\\0>")
list(TRANSFORM layers REPLACE .+ "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)

foreach(kind static shared)
  string(TOUPPER ${kind} keyword)
  add_library(stepgraph_${kind} ${keyword} ${objects})
  target_link_libraries(stepgraph_${kind} PUBLIC stepgraph_headers PRIVATE ${libraries})
  set_target_properties(stepgraph_${kind} PROPERTIES OUTPUT_NAME stepgraph EXPORT_NAME ${kind})
  add_library(stepgraph::${kind} ALIAS stepgraph_${kind})
endforeach()
set(exports ${CMAKE_CURRENT_LIST_DIR}/exports.map)
target_link_options(stepgraph_shared PRIVATE LINKER:--as-needed LINKER:--version-script=${exports})
set_target_properties(stepgraph_shared PROPERTIES LINK_DEPENDS ${exports} VERSION ${PROJECT_VERSION}
                                                  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

add_library(stepgraph INTERFACE)
if(BUILD_SHARED_LIBS)
  target_link_libraries(stepgraph INTERFACE stepgraph_shared)
else()
  target_link_libraries(stepgraph INTERFACE stepgraph_static)
endif()
add_library(stepgraph::stepgraph ALIAS stepgraph)

# Beside the public headers, a front end sees those of these two layers. So it links the static library.
add_library(stepgraph_front_end INTERFACE)
target_include_directories(stepgraph_front_end INTERFACE ${PROJECT_BINARY_DIR}/layers/json
                                                         ${PROJECT_BINARY_DIR}/layers/process)
target_link_libraries(stepgraph_front_end INTERFACE stepgraph_static)

# Tests and the project's own tools see every layer.
add_library(stepgraph_internals INTERFACE)
list(TRANSFORM layers REPLACE ^stepgraph_ ${PROJECT_BINARY_DIR}/layers/ OUTPUT_VARIABLE views)
target_include_directories(stepgraph_internals INTERFACE ${views})
target_link_libraries(stepgraph_internals INTERFACE stepgraph_static fmt::fmt)
