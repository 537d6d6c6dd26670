stepgraph_layer(toolbox USES exchange io rdf schemas LIBRARIES Eigen3::Eigen)
