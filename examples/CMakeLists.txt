add_executable(list_products list_products.cpp)
target_link_libraries(list_products PRIVATE stepgraph::stepgraph)
stepgraph_warnings(list_products)
