stepgraph_layer(change USES design toolbox_io)
