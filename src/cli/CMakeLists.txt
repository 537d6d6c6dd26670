add_executable(stepgraph_cli arguments.cpp commands.cpp main.cpp terminal.cpp)
set_target_properties(stepgraph_cli PROPERTIES OUTPUT_NAME stepgraph RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(stepgraph_cli PRIVATE stepgraph::stepgraph CLI11::CLI11 fmt::fmt)
stepgraph_warnings(stepgraph_cli)
# CLI11 is slow to optimise, and parsing arguments takes no time.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
install(TARGETS stepgraph_cli)
