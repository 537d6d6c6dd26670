stepgraph_layer(io USES exchange json rdf)
