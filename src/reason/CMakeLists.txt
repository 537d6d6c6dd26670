stepgraph_layer(reason
  USES sparql
  LIBRARIES Boost::headers PkgConfig::re2)
