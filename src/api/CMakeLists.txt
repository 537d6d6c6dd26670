stepgraph_layer(api
  SOURCES baseline.cpp check.cpp convert.cpp documents.cpp inputs.cpp knowledge.cpp listings.cpp model.cpp
          ontology.cpp own_rules.cpp query.cpp report.cpp schema.cpp target.cpp
  LIBRARIES stepgraph_sparql stepgraph_toolbox stepgraph_validate nlohmann_json::nlohmann_json PkgConfig::xxhash)
target_compile_definitions(stepgraph_api PRIVATE STEPGRAPH_VERSION="${PROJECT_VERSION}")

# What programs link: the public headers, and none of the layers'.
add_library(stepgraph INTERFACE)
target_link_libraries(stepgraph INTERFACE stepgraph_headers $<LINK_ONLY:stepgraph_api>)
add_library(stepgraph::stepgraph ALIAS stepgraph)
