stepgraph_layer(linking USES loading)
