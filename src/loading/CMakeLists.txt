stepgraph_layer(loading USES io links store validate)
