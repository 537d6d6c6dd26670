stepgraph_layer(design USES dataset LIBRARIES stepgraph_process)
