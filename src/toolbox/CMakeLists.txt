stepgraph_layer(toolbox USES exchange rdf schemas LIBRARIES Eigen3::Eigen)
