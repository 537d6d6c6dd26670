stepgraph_layer(convert USES check design)
