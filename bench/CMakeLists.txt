add_executable(read_only read_only.cpp)
target_link_libraries(read_only PRIVATE stepgraph::stepgraph)
stepgraph_warnings(read_only)
