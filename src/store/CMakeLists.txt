stepgraph_layer(store
  SOURCES graph_source.cpp model_source.cpp model_source_names.cpp store.cpp table.cpp terms.cpp
  USES mapping
  LIBRARIES Boost::headers)
