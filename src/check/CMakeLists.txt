stepgraph_layer(check USES design LIBRARIES nlohmann_json::nlohmann_json)
