stepgraph_layer(ids USES sparql toolbox LIBRARIES LibXml2::LibXml2)
