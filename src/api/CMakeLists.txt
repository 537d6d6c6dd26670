stepgraph_layer(api USES design)
