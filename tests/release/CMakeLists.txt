# The guard of the release; README.md in this folder says what it holds.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# The user's program gets none of our warning flags, as it can never be edited to satisfy a newer compiler.
foreach(library stepgraph::stepgraph stepgraph_static stepgraph_shared)
  string(REGEX REPLACE "^stepgraph(::|_)" "" kind ${library})
  add_executable(released_${kind} released.cpp)
  target_link_libraries(released_${kind} PRIVATE ${library})
  target_compile_options(released_${kind} PRIVATE -O0)
  add_dependencies(stepgraph_tests released_${kind})
  add_test(NAME Release.AUsersProgramPrintsTheSame/${kind}
           COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:released_${kind}> -P ${CMAKE_CURRENT_SOURCE_DIR}/released.cmake)
endforeach()

set(guard Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/guard.py)
add_test(NAME Release.CommandsAndRoutesAnswerTheSame COMMAND ${guard} $<TARGET_FILE:stepgraph_cli>)
add_test(NAME Release.TheLossOfAnyFlagIsNoticed COMMAND ${guard} $<TARGET_FILE:stepgraph_cli> --drop-flags)
add_test(NAME Release.TheComparisonAllowsOnlyWhatMayChange
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/comparison_test.py)
