stepgraph_layer(store
  USES mapping
  LIBRARIES Boost::headers PkgConfig::zstd)
