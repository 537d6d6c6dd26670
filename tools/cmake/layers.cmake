# One target for each folder of src/, made of all its sources. A layer's headers are reachable only through a folder
# of links that comes with its target, so including a layer that is not among USES fails to compile.
function(stepgraph_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LIBRARIES")
  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${name} SYMBOLIC)
  list(TRANSFORM arg_USES PREPEND stepgraph_)

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(stepgraph_${name} OBJECT ${sources})
  target_include_directories(stepgraph_${name} PUBLIC ${view})
  target_link_libraries(stepgraph_${name} PUBLIC stepgraph_headers ${arg_USES} PRIVATE ${arg_LIBRARIES})
  stepgraph_warnings(stepgraph_${name})
  stepgraph_unity(stepgraph_${name} ${sources})
  set_property(GLOBAL APPEND PROPERTY STEPGRAPH_LAYERS stepgraph_${name})
  list(FILTER arg_LIBRARIES EXCLUDE REGEX ^stepgraph_)
  set_property(GLOBAL APPEND PROPERTY STEPGRAPH_LIBRARIES ${arg_LIBRARIES})
endfunction()

# Most of a file's compile and lint time goes to the headers, so up to ten files of one folder share a pass over them.
function(stepgraph_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    list(LENGTH files_of_${group} earlier)
    math(EXPR unit "${earlier} / 10")
    list(APPEND files_of_${group} ${source})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group}_${unit})
  endforeach()
endfunction()

function(stepgraph_optimise_only)
  list(TRANSFORM ARGN PREPEND stepgraph_ OUTPUT_VARIABLE optimised)
  get_property(others GLOBAL PROPERTY STEPGRAPH_LAYERS)
  list(REMOVE_ITEM others ${optimised})
  foreach(layer IN LISTS others)
    target_compile_options(${layer} PRIVATE -O0)
  endforeach()
endfunction()

function(stepgraph_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                                           $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>
                                           $<$<BOOL:${STEPGRAPH_WERROR}>:-Werror>)
  # This guesses that any reference which a function returns may point into a temporary argument.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    target_compile_options(${target} PRIVATE -Wno-dangling-reference)
  endif()
endfunction()

# Compiles files into a target, where `std::string_view FUNCTION(std::string_view file_name)` returns their text.
function(stepgraph_embed target function)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
  set(script ${PROJECT_SOURCE_DIR}/tools/cmake/embed.cmake)
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${source} -DFUNCTION=${function} "-DFILES=${ARGN}" -P ${script}
    DEPENDS ${ARGN} ${script}
    VERBATIM)
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
