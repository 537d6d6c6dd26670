stepgraph_layer(links
  USES exchange rdf
  LIBRARIES nlohmann_json::nlohmann_json OpenSSL::Crypto PkgConfig::duktape)
stepgraph_embed(stepgraph_links stepgraph::links::embedded_file ${CMAKE_CURRENT_SOURCE_DIR}/object_model.js)
