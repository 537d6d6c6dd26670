stepgraph_layer(model
  USES express)
