stepgraph_layer(convert USES design)
