add_executable(list_products list_products.cpp)
target_link_libraries(list_products PRIVATE stepgraph::stepgraph)
stepgraph_warnings(list_products)

if(TARGET stepgraph::redland)
  add_executable(redland_query redland_query.cpp)
  target_link_libraries(redland_query PRIVATE stepgraph::redland)
  stepgraph_warnings(redland_query)
endif()
