stepgraph_layer(validate
  USES model
  LIBRARIES Boost::headers PkgConfig::re2 PkgConfig::xxhash)
