stepgraph_layer(express
  USES base)
