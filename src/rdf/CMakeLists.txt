stepgraph_layer(rdf
  USES base
  LIBRARIES nlohmann_json::nlohmann_json PkgConfig::raptor PkgConfig::serd)
