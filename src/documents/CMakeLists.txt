stepgraph_layer(documents USES loading toolbox)
