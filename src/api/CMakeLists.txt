stepgraph_layer(api USES design toolbox_io)
